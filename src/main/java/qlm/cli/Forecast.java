package qlm.cli;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import qlm.job.Job;
import qlm.solver.Status;
import qlm.store.Tally;
import qlm.store.parquet.ParquetSize;
import qlm.sweep.Plan;
import qlm.sweep.Stopwatch;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Task;

/**
 * What a job will cost, from solving and encoding runs spread over its grid for a few seconds. A job small enough is
 * simply solved whole.
 *
 * @param coreSeconds the whole job's time on one core that has nothing else to do, start-up aside
 * @param sample the statuses of the rows that were solved
 * @param messages for each status but ok that occurred, its first message
 */
record Forecast(double states, double coreSeconds, double bytes, Tally sample, Map<Status, String> messages) {
    private static final int SMALL_JOB_STATES = 200;

    private static final double MOST_WARM_UP_SECONDS = 7;
    private static final double TIMED_SECONDS = 1.5;

    /** Runs are cut short at first, and grow while they take less than this, so that slow states cannot stall us. */
    private static final double RUN_SECONDS = 0.1;

    private static final int FIRST_RUN_STATES = 16;
    private static final int LONGEST_RUN_STATES = 1 << 17;

    static Forecast of(Job job) throws IOException {
        long weight = Plan.of(job).totalWeight();
        Sampler sampler = new Sampler(job);
        if (weight <= (Task.of(job).pieces(job) > 0 ? 1 : SMALL_JOB_STATES)) {
            return sampler.forecast(1, Stopwatch.processorTime(() -> sampler.sweep.runAll(sampler)));
        }
        Stopwatch.warmUp(sampler::solveRun, MOST_WARM_UP_SECONDS);
        long before = sampler.solvedWeight;
        double seconds = Stopwatch.processorTime(() -> Stopwatch.repeat(sampler::solveRun, TIMED_SECONDS));
        return sampler.forecast(
                (double) weight / sampler.solvedWeight, seconds * weight / (sampler.solvedWeight - before));
    }

    /** Solves runs, and does with their rows what a task would. */
    private static final class Sampler implements RowSink {
        private final Sweep sweep;
        private final Map<String, ParquetSize> sizes = new HashMap<>();
        private final Tally tally = new Tally();
        private final Map<Status, String> messages = new EnumMap<>(Status.class);
        private int runs;
        private int runStates = FIRST_RUN_STATES;
        private long solvedWeight;

        Sampler(Job job) throws IOException {
            this.sweep = new Sweep(job);
            for (Table table : Tables.of(job)) {
                sizes.put(table.name(), new ParquetSize(table));
            }
        }

        void solveRun() throws IOException {
            if (Stopwatch.processorTime(() -> solvedWeight += sweep.runSample(runs++, runStates, this)) < RUN_SECONDS) {
                runStates = Math.min(LONGEST_RUN_STATES, 2 * runStates);
            }
        }

        @Override
        public void accept(RowBatch batch) throws IOException {
            Objects.requireNonNull(sizes.get(batch.table().name())).accept(batch);
            if (!batch.table().name().equals(Table.RESULTS)) {
                return;
            }
            tally.add(batch);
            for (Status status : Status.values()) {
                if (status != Status.OK && tally.count(status) > 0 && !messages.containsKey(status)) {
                    messages.put(status, firstMessage(batch, status));
                }
            }
        }

        Forecast forecast(double scale, double coreSeconds) throws IOException {
            double bytes = 0;
            for (ParquetSize size : sizes.values()) {
                bytes += size.finish();
            }
            return new Forecast(scale * tally.total(), coreSeconds, scale * bytes, tally, messages);
        }

        private static String firstMessage(RowBatch batch, Status status) {
            int row = 0;
            while (!status.label().equals(batch.get(batch.table().indexOf("status"), row))) {
                row++;
            }
            String key = batch.table().indexOf("n") < 0 ? "l" : "n";
            int column = batch.table().indexOf(key);
            return "point " + batch.get(batch.table().indexOf("point"), row)
                    + (column < 0 ? "" : ", " + key + " = " + batch.get(column, row)) + ": "
                    + batch.get(batch.table().indexOf("message"), row);
        }
    }
}
