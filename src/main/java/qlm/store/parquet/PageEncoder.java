package qlm.store.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;

/**
 * Turns one column of successive batches into Parquet data pages: version 1, PLAIN, Snappy.
 *
 * <p>Parquet's own writers take a value at a time through several layers, which costs more than solving a state. Here
 * each type has one loop over a primitive array. A page is its {@link NestingLevels}, then the values that are not null.
 */
final class PageEncoder {
    private final Column column;
    private final ColumnDescriptor descriptor;
    private final NestingLevels levels;
    private final BitSet booleans = new BitSet();
    private ByteBuffer values = ByteBuffer.allocate(0);
    private Statistics<?> statistics;
    private int booleanCount;
    private int rows;

    PageEncoder(Column column, ColumnDescriptor descriptor) {
        this.column = column;
        this.descriptor = descriptor;
        this.levels = new NestingLevels(descriptor);
        this.statistics = Statistics.createStats(descriptor.getPrimitiveType());
    }

    /** A compressed page. {@code entries} counts nulls and lists' elements too. */
    record EncodedPage(int rows, int entries, int plainSize, BytesInput compressed, Statistics<?> statistics) {
        void writeTo(ParquetFileWriter file) throws IOException {
            file.writeDataPage(
                    entries, plainSize, compressed, statistics, rows, Encoding.RLE, Encoding.RLE, Encoding.PLAIN);
        }
    }

    void append(RowBatch batch, int index) {
        int size = batch.size();
        reserve(size * Long.BYTES);
        switch (column.type()) {
            case INT32 -> appendInts(batch.ints(index), size);
            case INT64 -> appendLongs(batch.longs(index), size);
            case DOUBLE -> appendDoubles(batch.doubles(index), size);
            case BOOLEAN -> appendBooleans(batch.booleans(index), size);
            case STRING -> appendStrings(batch.strings(index), size);
            case DOUBLE_LIST -> appendLists(batch.lists(index), size);
        }
        rows += size;
    }

    int rows() {
        return rows;
    }

    int bytes() {
        return values.position();
    }

    /** The page of all that was appended since the last one. */
    EncodedPage takePage(PageCompressor compressor) throws IOException {
        if (booleanCount > 0) {
            byte[] bits = Arrays.copyOf(booleans.toByteArray(), (booleanCount + Byte.SIZE - 1) / Byte.SIZE);
            reserve(bits.length);
            values.put(bits);
        }
        statistics.incrementNumNulls(levels.nulls());
        int entries = levels.entries();
        byte[] head = levels.take();
        int plainSize = head.length + values.position();
        byte[] compressed = compressor.compress(head, values.flip());
        EncodedPage page = new EncodedPage(rows, entries, plainSize, BytesInput.from(compressed), statistics);
        values.clear();
        booleans.clear();
        booleanCount = 0;
        rows = 0;
        statistics = Statistics.createStats(descriptor.getPrimitiveType());
        return page;
    }

    private void appendInts(int[] source, int size) {
        int min = Integer.MAX_VALUE;
        int max = Integer.MIN_VALUE;
        for (int row = 0; row < size; row++) {
            int value = source[row];
            if (value == RowBatch.NULL_INT) {
                levels.markNull(row);
            } else {
                values.putInt(value);
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        levels.advance(size);
        if (min <= max) {
            statistics.updateStats(min);
            statistics.updateStats(max);
        }
    }

    private void appendLongs(long[] source, int size) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int row = 0; row < size; row++) {
            long value = source[row];
            if (value == RowBatch.NULL_LONG) {
                levels.markNull(row);
            } else {
                values.putLong(value);
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        levels.advance(size);
        if (min <= max) {
            statistics.updateStats(min);
            statistics.updateStats(max);
        }
    }

    private void appendDoubles(double[] source, int size) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < size; row++) {
            double value = source[row];
            if (Double.isNaN(value)) {
                levels.markNull(row);
            } else {
                values.putDouble(value);
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        levels.advance(size);
        if (min <= max) {
            // Parquet's rule, so that a reader which tells the two zeros apart skips no page that has either.
            statistics.updateStats(min == 0 ? -0.0 : min);
            statistics.updateStats(max == 0 ? 0.0 : max);
        }
    }

    private void appendBooleans(boolean[] source, int size) {
        int trues = 0;
        for (int row = 0; row < size; row++) {
            if (source[row]) {
                booleans.set(booleanCount + row);
                trues++;
            }
        }
        booleanCount += size;
        levels.advance(size);
        if (size > 0) {
            statistics.updateStats(trues == size);
            statistics.updateStats(trues > 0);
        }
    }

    private void appendStrings(@Nullable String[] source, int size) {
        String previous = null;
        byte[] encoded = {};
        for (int row = 0; row < size; row++) {
            String value = source[row];
            if (value == null) {
                levels.markNull(row);
                continue;
            }
            if (!value.equals(previous)) {
                previous = value;
                encoded = value.getBytes(UTF_8);
                statistics.updateStats(Binary.fromConstantByteArray(encoded));
            }
            reserve(Integer.BYTES + encoded.length);
            values.putInt(encoded.length).put(encoded);
        }
        levels.advance(size);
    }

    private void appendLists(double[] @Nullable [] source, int size) {
        for (int row = 0; row < size; row++) {
            double[] list = source[row];
            levels.startList(list);
            if (list != null) {
                reserve(list.length * Double.BYTES);
                appendDoubles(list, list.length);
            }
        }
    }

    private void reserve(int bytes) {
        if (values.remaining() < bytes) {
            int capacity = Math.max(2 * values.capacity(), values.position() + bytes);
            values = ByteBuffer.allocate(capacity).order(LITTLE_ENDIAN).put(values.flip());
        }
    }
}
