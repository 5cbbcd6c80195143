package qlm.store.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A checksum of a whole Parquet file, kept inside it so that one rename commits both:
 *
 * <pre>  pages and indexes | CRC-32C of all other bytes | footer | footer's length | "PAR1"</pre>
 *
 * Readers find everything by offsets from the footer, so they never look at the four bytes before it. Parquet's own
 * page checksums would leave out the page headers and the footer.
 */
public final class Seal implements OutputFile {
    /** The footer's length and the magic number. */
    private static final int TRAILER_BYTES = 8;

    /** A part's footer has some hundred bytes for each column of each row group. */
    private static final int LONGEST_FOOTER = 1 << 26;

    private static final int BUFFER_BYTES = 1 << 16;

    private final OutputStream file;
    private final Checksum checksum = new CRC32C();
    private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
    private OutputStream destination;

    /** Seals what Parquet writes to this. The caller closes {@code file}. */
    Seal(OutputStream file) {
        this.file = file;
        this.destination = new CheckedOutputStream(file, checksum);
    }

    /** Runs the step that writes the footer, and puts the checksum before it. */
    void finish(FooterWriter footerWriter) throws IOException {
        destination = tail;
        footerWriter.write();
        byte[] bytes = tail.toByteArray();
        int footerAt = bytes.length - TRAILER_BYTES - intAt(bytes, bytes.length - TRAILER_BYTES);
        sortEncodings(bytes, footerAt);
        checksum.update(bytes);
        file.write(bytes, 0, footerAt);
        file.write(ByteBuffer.allocate(Integer.BYTES)
                .order(LITTLE_ENDIAN)
                .putInt((int) checksum.getValue())
                .array());
        file.write(bytes, footerAt, bytes.length - footerAt);
    }

    /** Parquet lists a column's encodings in hash order, which would make the same rows give different files. */
    private static void sortEncodings(byte[] bytes, int footerAt) throws IOException {
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, footerAt, bytes.length - footerAt));
        for (RowGroup group : footer.getRow_groups()) {
            group.getColumns()
                    .forEach(column -> column.getMeta_data().getEncodings().sort(null));
        }
        ByteArrayOutputStream sorted = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, sorted);
        ByteBuffer.wrap(bytes).put(footerAt, sorted.toByteArray());
    }

    /** Reads a whole file, and tells whether it is as it was sealed. */
    public static boolean isIntact(InputFile file) throws IOException {
        long length = file.getLength();
        try (SeekableInputStream in = file.newStream()) {
            long footerAt = footerAt(in, length);
            if (footerAt < 0) {
                return false;
            }
            Checksum actual = new CRC32C();
            in.seek(0);
            digest(in, footerAt - Integer.BYTES, actual);
            int expected = readInt(in);
            digest(in, length - footerAt, actual);
            return expected == (int) actual.getValue();
        }
    }

    /** Where the footer of a file of that length starts; negative if the file does not end with one. */
    static long footerAt(SeekableInputStream in, long length) throws IOException {
        if (length < TRAILER_BYTES) {
            return -1;
        }
        in.seek(length - TRAILER_BYTES);
        int footerBytes = readInt(in);
        long footerAt = length - TRAILER_BYTES - footerBytes;
        boolean plausible = footerBytes > 0 && footerBytes <= LONGEST_FOOTER && footerAt >= Integer.BYTES;
        return plausible && readInt(in) == intAt(ParquetFileWriter.MAGIC, 0) ? footerAt : -1;
    }

    private static void digest(SeekableInputStream in, long count, Checksum checksum) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long left = count; left > 0; left -= buffer.length) {
            int size = (int) Math.min(left, buffer.length);
            in.readFully(buffer, 0, size);
            checksum.update(buffer, 0, size);
        }
    }

    private static int readInt(SeekableInputStream in) throws IOException {
        byte[] bytes = new byte[Integer.BYTES];
        in.readFully(bytes);
        return intAt(bytes, 0);
    }

    private static int intAt(byte[] bytes, int offset) {
        return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt(offset);
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
        return new PositionOutputStream() {
            private long position;

            @Override
            public long getPos() {
                return position;
            }

            @Override
            public void write(int value) throws IOException {
                destination.write(value);
                position++;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                destination.write(bytes, offset, length);
                position += length;
            }
        };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
        return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
        return false;
    }

    @Override
    public long defaultBlockSize() {
        return 0;
    }

    /** The last step of writing a Parquet file. */
    interface FooterWriter {
        void write() throws IOException;
    }
}
