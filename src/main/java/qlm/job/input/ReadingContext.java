package qlm.job.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the readers of one job's parts share: the outside world, and what they have to tell the user. */
public final class ReadingContext {
    /** With its text and its numbers beside it, a file of this size still fits a heap of 256 MB. */
    private static final int MAX_TABLE_MEBIBYTES = 32;

    public final ParquetDecoder parquet;
    public final List<String> offered;
    public final Map<String, byte[]> attachments = new HashMap<>();
    public final List<String> warnings = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    private final JobFiles files;

    public ReadingContext(JobFiles files, ParquetDecoder parquet, List<String> offered) {
        this.files = files;
        this.parquet = parquet;
        this.offered = offered;
    }

    /** A context for looking ahead, whose warnings and notes go nowhere. */
    public ReadingContext silent() {
        return new ReadingContext(files, parquet, offered);
    }

    /** The content of the file that a setting names, which from now on travels with the job. */
    public byte[] attach(Setting fileName) {
        String name = fileName.text();
        try {
            return attachments.computeIfAbsent(name, absent -> bytes(name, files, MAX_TABLE_MEBIBYTES));
        } catch (InputException e) {
            throw fileName.error(e);
        }
    }

    public static byte[] bytes(String name, JobFiles files, int maxMebibytes) {
        int limit = maxMebibytes << 20;
        try (InputStream in = files.open(name)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new InputException(name + " is larger than the limit of " + maxMebibytes + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new InputException(
                    "there is no file " + name + "; check the path (inside a job, it is relative to the job file)", e);
        } catch (AccessDeniedException e) {
            throw new InputException("cannot read " + name + ": permission denied", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }
}
