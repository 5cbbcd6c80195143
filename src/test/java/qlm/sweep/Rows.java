package qlm.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qlm.job.Job;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;

/** Keeps a sweep's rows, for tests. */
final class Rows implements RowSink {
    final List<Map<String, Object>> all = new ArrayList<>();

    static Rows of(Job job) {
        return of(new Sweep(job));
    }

    static Rows of(Sweep sweep) {
        Rows rows = new Rows();
        try {
            sweep.runAll(rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    @Override
    public void accept(RowBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            Map<String, Object> cells = new HashMap<>();
            for (int column = 0; column < batch.table().columns().size(); column++) {
                cells.put(batch.table().columns().get(column).name(), batch.get(column, row));
            }
            all.add(cells);
        }
    }

    List<Object> column(String name) {
        return all.stream().map(row -> row.get(name)).toList();
    }

    /** NaN where the cell is null. */
    double[] numbers(String name) {
        return column(name).stream()
                .mapToDouble(cell -> cell == null ? Double.NaN : ((Number) cell).doubleValue())
                .toArray();
    }
}
