package qlm.store.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;

/**
 * A row on its way into a new chunk.
 *
 * @param offset the place of its unit in that chunk
 * @param source its point in the old run. A list may repeat a value, and then two sources offer the same unit
 * @param sequence its number in its old file, which keeps the rows of one unit in order
 * @param table the index of its table
 * @param cells its cells, with the new point
 */
record PackedRow(int offset, long source, int sequence, int table, byte[] cells) {
    static final Comparator<PackedRow> ORDER = Comparator.comparingInt(PackedRow::offset)
            .thenComparingLong(PackedRow::source)
            .thenComparingInt(PackedRow::sequence);

    private static final int NULL_LENGTH = -1;

    /** The cells of a row, as they would be at that point. */
    static byte[] pack(RowBatch batch, int row, long point) {
        List<Column> columns = batch.table().columns();
        ByteBuffer out = ByteBuffer.allocate(mostBytes(batch, row)).putLong(point);
        for (int column = 1; column < columns.size(); column++) {
            switch (columns.get(column).type()) {
                case INT32 -> out.putInt(batch.ints(column)[row]);
                case INT64 -> out.putLong(batch.longs(column)[row]);
                case DOUBLE -> out.putDouble(batch.doubles(column)[row]);
                case BOOLEAN -> out.put((byte) (batch.booleans(column)[row] ? 1 : 0));
                case STRING, DOUBLE_LIST -> putSized(out, batch, column, row);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Adds this row to a batch of its table. */
    void addTo(RowBatch batch) {
        List<Column> columns = batch.table().columns();
        ByteBuffer in = ByteBuffer.wrap(cells);
        int row = batch.addRow();
        for (int column = 0; column < columns.size(); column++) {
            switch (columns.get(column).type()) {
                case INT32 -> batch.ints(column)[row] = in.getInt();
                case INT64 -> batch.longs(column)[row] = in.getLong();
                case DOUBLE -> batch.doubles(column)[row] = in.getDouble();
                case BOOLEAN -> batch.booleans(column)[row] = in.get() != 0;
                case STRING, DOUBLE_LIST -> getSized(in, batch, column, row);
            }
        }
    }

    int bytes() {
        return 4 * Integer.BYTES + Long.BYTES + cells.length;
    }

    void writeTo(ByteBuffer parcel) {
        parcel.putInt(offset).putLong(source).putInt(sequence).putInt(table);
        parcel.putInt(cells.length).put(cells);
    }

    static PackedRow readFrom(ByteBuffer parcel) {
        PackedRow row = new PackedRow(
                parcel.getInt(), parcel.getLong(), parcel.getInt(), parcel.getInt(), new byte[parcel.getInt()]);
        parcel.get(row.cells);
        return row;
    }

    private static int mostBytes(RowBatch batch, int row) {
        List<Column> columns = batch.table().columns();
        int bytes = columns.size() * Long.BYTES;
        for (int column = 0; column < columns.size(); column++) {
            Column.Type type = columns.get(column).type();
            if (type == Column.Type.STRING || type == Column.Type.DOUBLE_LIST) {
                Object cell = batch.get(column, row);
                bytes += cell instanceof String text ? 3 * text.length() : 0;
                bytes += cell instanceof double[] list ? Double.BYTES * list.length : 0;
            }
        }
        return bytes;
    }

    private static void putSized(ByteBuffer out, RowBatch batch, int column, int row) {
        Object cell = batch.get(column, row);
        if (cell instanceof String text) {
            byte[] encoded = text.getBytes(UTF_8);
            out.putInt(encoded.length).put(encoded);
        } else if (cell instanceof double[] list) {
            out.putInt(list.length);
            Arrays.stream(list).forEachOrdered(out::putDouble);
        } else {
            out.putInt(NULL_LENGTH);
        }
    }

    private static void getSized(ByteBuffer in, RowBatch batch, int column, int row) {
        int length = in.getInt();
        if (length == NULL_LENGTH) {
            batch.setNull(column, row);
        } else if (batch.table().columns().get(column).type() == Column.Type.STRING) {
            byte[] encoded = new byte[length];
            in.get(encoded);
            batch.strings(column)[row] = new String(encoded, UTF_8);
        } else {
            double[] list = new double[length];
            Arrays.setAll(list, i -> in.getDouble());
            batch.lists(column)[row] = list;
        }
    }
}
