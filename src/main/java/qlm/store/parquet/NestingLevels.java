package qlm.store.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.apache.parquet.column.ColumnDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The repetition and definition levels of one page, by which Parquet records where lists start and what is null.
 *
 * <p>The definition level is at its maximum for a value, one less for a null, two less for an empty list and 0 for a
 * null list. The repetition level is 0 at the start of a row and 1 within a list. Both are written as runs, so a
 * stretch without nulls costs nothing a value.
 */
final class NestingLevels {
    private final ColumnDescriptor column;
    private final Runs repetition = new Runs();
    private final Runs definition = new Runs();
    private int entries;
    private int nulls;
    /** How many values of the current array have their definition level. */
    private int marked;

    NestingLevels(ColumnDescriptor column) {
        this.column = column;
    }

    /** Notes a null at an index of the current array. Indices ascend; those left out hold values. */
    void markNull(int index) {
        int defined = column.getMaxDefinitionLevel();
        if (defined == 0) {
            throw new IllegalStateException("a null in a column that has none: " + column);
        }
        definition.add(defined, index - marked);
        definition.add(defined - 1, 1);
        marked = index + 1;
        nulls++;
    }

    /** Ends the current array, which has this size. */
    void advance(int size) {
        definition.add(column.getMaxDefinitionLevel(), size - marked);
        marked = 0;
        entries += size;
    }

    /** Starts a row of a list column. The list's elements follow as an array. */
    void startList(double @Nullable [] list) {
        repetition.add(0, 1);
        if (list != null && list.length > 0) {
            repetition.add(1, list.length - 1);
        } else {
            definition.add(list == null ? 0 : column.getMaxDefinitionLevel() - 2, 1);
            entries++;
            nulls++;
        }
    }

    int entries() {
        return entries;
    }

    int nulls() {
        return nulls;
    }

    /** The head of the page. The next page starts here. */
    byte[] take() {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        byte[] repeated = repetition.take();
        byte[] defined = definition.take();
        if (column.getMaxRepetitionLevel() > 0) {
            head.writeBytes(repeated);
        }
        if (column.getMaxDefinitionLevel() > 0) {
            head.writeBytes(defined);
        }
        entries = 0;
        nulls = 0;
        return head.toByteArray();
    }

    /** Parquet's RLE encoding for levels below 256: the size in bytes, then each run's doubled length and its level. */
    private static final class Runs {
        private static final int VARINT_BITS = 7;
        private static final int VARINT_MORE = 1 << VARINT_BITS;

        private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        private int level;
        private int length;

        void add(int nextLevel, int count) {
            if (count > 0 && nextLevel != level) {
                endRun();
                level = nextLevel;
            }
            length += count;
        }

        byte[] take() {
            endRun();
            ByteBuffer bytes =
                    ByteBuffer.allocate(Integer.BYTES + encoded.size()).order(LITTLE_ENDIAN);
            bytes.putInt(encoded.size()).put(encoded.toByteArray());
            encoded.reset();
            return bytes.array();
        }

        private void endRun() {
            if (length > 0) {
                int header = length << 1;
                for (; header >= VARINT_MORE; header >>>= VARINT_BITS) {
                    encoded.write(header | VARINT_MORE);
                }
                encoded.write(header);
                encoded.write(level);
                length = 0;
            }
        }
    }
}
