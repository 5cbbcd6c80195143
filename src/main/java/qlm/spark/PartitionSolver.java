package qlm.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.input.JobSource;
import qlm.store.JobLoader;
import qlm.sweep.Plan;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;

/** Solves a DataFrame's partition. Its rows are taken in groups, and each group is swept as a small job's points. */
final class PartitionSolver implements MapPartitionsFunction<Row, Row> {
    private static final long serialVersionUID = 1;

    /** Enough rows to pay for the cold start of the first. */
    private static final int GROUP_ROWS = 2048;

    private final JobSource source;
    private final List<String> supplied;
    private final int[] suppliedColumns;
    private final int[] addedColumns;

    PartitionSolver(Job job, StructType input, List<Column> added) {
        source = job.source();
        supplied = List.copyOf(job.supplied());
        suppliedColumns = supplied.stream().mapToInt(input::fieldIndex).toArray();
        addedColumns =
                added.stream().mapToInt(Tables.results(job).columns()::indexOf).toArray();
    }

    @Override
    public Iterator<Row> call(Iterator<Row> points) {
        return new States(JobLoader.reader().read(source, supplied), points);
    }

    private double[][] parameters(List<Row> rows) {
        return Arrays.stream(suppliedColumns)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> number(row.get(column)))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Holds one chunk's rows at a time. */
    private final class States implements Iterator<Row> {
        private final Job job;
        private final Iterator<Row> points;
        private final List<Row> group = new ArrayList<>();
        private final Queue<Row> ready = new ArrayDeque<>();
        private Job groupJob;
        private int nextChunk;
        private int chunks;

        States(Job job, Iterator<Row> points) {
            this.job = job;
            this.points = points;
            this.groupJob = job;
        }

        @Override
        public boolean hasNext() {
            while (ready.isEmpty() && (nextChunk < chunks || takeGroup())) {
                try {
                    new Sweep(groupJob).run(nextChunk++, this::addRows);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return !ready.isEmpty();
        }

        @Override
        public Row next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return ready.remove();
        }

        private boolean takeGroup() {
            group.clear();
            // With no column to tell rows apart, each row is the job's whole grid.
            int size = supplied.isEmpty() ? 1 : GROUP_ROWS;
            while (group.size() < size && points.hasNext()) {
                group.add(points.next());
            }
            if (group.isEmpty()) {
                return false;
            }
            groupJob = supplied.isEmpty() ? job : job.withSupplied(parameters(group));
            chunks = Plan.of(groupJob).chunks();
            nextChunk = 0;
            return true;
        }

        private void addRows(RowBatch batch) {
            long[] gridPoints = batch.longs(batch.table().indexOf("point"));
            for (int row = 0; row < batch.size(); row++) {
                Row point = group.get(supplied.isEmpty() ? 0 : groupJob.suppliedRow(gridPoints[row]));
                @Nullable Object[] values = new Object[point.size() + addedColumns.length];
                for (int i = 0; i < point.size(); i++) {
                    values[i] = point.get(i);
                }
                for (int i = 0; i < addedColumns.length; i++) {
                    values[point.size() + i] = batch.get(addedColumns[i], row);
                }
                ready.add(RowFactory.create(values));
            }
        }
    }
}
