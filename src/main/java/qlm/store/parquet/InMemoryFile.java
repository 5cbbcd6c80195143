package qlm.store.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file whose bytes have been read already. */
public final class InMemoryFile implements InputFile {
    private final byte[] content;

    public InMemoryFile(byte[] content) {
        this.content = content;
    }

    @Override
    public long getLength() {
        return content.length;
    }

    @Override
    public SeekableInputStream newStream() {
        ByteArrayInputStream bytes = new ByteArrayInputStream(content);
        return new DelegatingSeekableInputStream(bytes) {
            @Override
            public long getPos() {
                return (long) content.length - bytes.available();
            }

            @Override
            public void seek(long position) throws IOException {
                bytes.reset();
                bytes.skipNBytes(position);
            }
        };
    }

    /** Parquet's messages name the file by this. */
    @Override
    public String toString() {
        return "the file";
    }
}
