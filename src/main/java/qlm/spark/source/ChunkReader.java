package qlm.spark.source;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.sweep.Sweep;
import qlm.sweep.table.RowBatch;
import qlm.sweep.task.Demand;

/** Solves a chunk one run at a time, as Spark asks for its rows. */
final class ChunkReader implements PartitionReader<InternalRow> {
    private final Sweep sweep;
    private final String table;
    private final List<String> columns;

    /** The present row, and those after it that have been solved. */
    private final Queue<InternalRow> rows = new ArrayDeque<>();

    ChunkReader(Job job, Demand demand, int chunk, String table, List<String> columns) {
        this.sweep = new Sweep(job, demand);
        this.table = table;
        this.columns = columns;
        sweep.begin(chunk);
    }

    @Override
    public boolean next() throws IOException {
        rows.poll();
        boolean more = true;
        while (rows.isEmpty() && more) {
            more = sweep.advance(this::add);
        }
        return !rows.isEmpty();
    }

    @Override
    public InternalRow get() {
        return rows.element();
    }

    @Override
    public void close() {
        rows.clear();
    }

    private void add(RowBatch batch) {
        if (!batch.table().name().equals(table)) {
            return;
        }
        int[] places = columns.stream().mapToInt(batch.table()::indexOf).toArray();
        for (int row = 0; row < batch.size(); row++) {
            @Nullable Object[] cells = new Object[places.length];
            for (int i = 0; i < places.length; i++) {
                cells[i] = internal(batch.get(places[i], row));
            }
            rows.add(new GenericInternalRow(cells));
        }
    }

    /** In a list too, NaN stands for null. */
    private static @Nullable Object internal(@Nullable Object cell) {
        if (cell instanceof double[] list) {
            return new GenericArrayData(Arrays.stream(list)
                    .mapToObj(value -> Double.isNaN(value) ? null : (Object) value)
                    .toArray());
        }
        return cell instanceof String text ? UTF8String.fromString(text) : cell;
    }
}
