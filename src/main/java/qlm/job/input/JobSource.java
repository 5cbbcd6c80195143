package qlm.job.input;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import qlm.Internal;

/** A job as it travels: the bytes of its file and of the files that it names. No record, since Kryo fails on those. */
@Internal
public final class JobSource implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String jobFile;
    private final byte[] content;
    private final TreeMap<String, byte[]> attachments;

    private JobSource(String jobFile, byte[] content, Map<String, byte[]> attachments) {
        this.jobFile = jobFile;
        this.content = content;
        this.attachments = new TreeMap<>(attachments);
    }

    /** The arrays are shared, not copied: nobody may change them afterwards. */
    public static JobSource of(String jobFile, byte[] content, Map<String, byte[]> attachments) {
        return new JobSource(jobFile, content, attachments);
    }

    /** The job file's location as the user gave it. */
    public String jobFile() {
        return jobFile;
    }

    public byte[] content() {
        return content;
    }

    /** The content, decoded. */
    public String text() {
        return TextDecoder.decode(jobFile, content);
    }

    /** The files that the job names, by those names. */
    public Map<String, byte[]> attachments() {
        return Collections.unmodifiableMap(attachments);
    }

    public InputStream openAttachment(String name) throws NoSuchFileException {
        byte[] bytes = attachments.get(name);
        if (bytes == null) {
            throw new NoSuchFileException(name);
        }
        return new ByteArrayInputStream(bytes);
    }
}
