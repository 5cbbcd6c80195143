package qlm.sweep;

import java.io.IOException;
import qlm.job.Job;

/** Gathers rows, and hands them to a sink a batch at a time. */
final class RowBuffer {
    private final ResultColumns columns;
    private final RowBatch batch;
    private final Row[] rows = new Row[RowBatch.CAPACITY];
    private int count;

    RowBuffer(Job job) {
        this.columns = new ResultColumns(job);
        this.batch = new RowBatch(columns.table());
    }

    void add(Row row, RowSink sink) throws IOException {
        rows[count++] = row;
        if (count == rows.length) {
            flush(sink);
        }
    }

    void flush(RowSink sink) throws IOException {
        if (count > 0) {
            columns.fill(rows, count, batch);
            count = 0;
            sink.accept(batch);
        }
    }

    /** Drops what an earlier failure left behind. */
    void clear() {
        count = 0;
    }
}
