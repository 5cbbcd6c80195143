package qlm.store.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import qlm.Internal;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Encodes rows as a run would, and only counts the bytes. */
@Internal
public final class ParquetSize implements RowSink {
    private final PartWriter writer;
    private long bytes;

    public ParquetSize(Table table) throws IOException {
        writer = new PartWriter(table, new OutputStream() {
            @Override
            public void write(int value) {
                bytes++;
            }

            @Override
            public void write(byte[] values, int offset, int length) {
                bytes += length;
            }
        });
    }

    @Override
    public void accept(RowBatch batch) throws IOException {
        writer.accept(batch);
    }

    /** The size of a file of all the rows. */
    public long finish() throws IOException {
        writer.finish(Map.of());
        return bytes;
    }
}
