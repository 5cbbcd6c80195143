package qlm.sweep.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gathers rows, and hands them to a sink a batch at a time. */
public final class RowBuffer<R extends Located> {
    /** A batch holds no more than this many entries of lists, or else one row. */
    private static final int MAX_LIST_ENTRIES = 1 << 18;

    private final ColumnList<R> columns;
    private final RowBatch batch;
    private final int capacity;
    private final List<R> rows = new ArrayList<>();

    /** {@code listLength} is that of a row's longest list, or 0. */
    public RowBuffer(ColumnList<R> columns, int listLength) {
        this.columns = columns;
        this.batch = new RowBatch(columns.table());
        this.capacity = Math.min(RowBatch.CAPACITY, 1 + MAX_LIST_ENTRIES / Math.max(1, listLength));
    }

    public void add(R row, RowSink sink) throws IOException {
        rows.add(row);
        if (rows.size() == capacity) {
            flush(sink);
        }
    }

    public void flush(RowSink sink) throws IOException {
        if (!rows.isEmpty()) {
            columns.fill(rows, batch);
            rows.clear();
            sink.accept(batch);
        }
    }

    /** Drops what an earlier failure left behind. */
    public void clear() {
        rows.clear();
    }
}
