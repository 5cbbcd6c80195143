package qlm.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import qlm.Internal;
import qlm.job.Job;
import qlm.solver.Status;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;

/**
 * Times a sweep on one thread. Each repetition starts from the job's text and ends with rows in their batches, with a
 * new job, a newly compiled formula and a new solver: only the JIT's work carries over.
 */
@Internal
public final class Benchmark {
    /**
     * What was measured. The times are in microseconds a state, over the repetitions.
     *
     * @param sampled whether the job was so large that the counts and times are those of a sample of it
     */
    public record Result(long states, long ok, boolean sampled, int repetitions, double median, double best) {}

    /** A larger job is timed on runs spread over its grid that come to this many plain states. */
    private static final int MOST_STATES = 2_000_000;

    private static final double MOST_WARM_UP_SECONDS = 20;
    private static final double TIMED_SECONDS = 1.5;
    private static final int LEAST_REPETITIONS = 3;

    private final Supplier<Job> reader;
    private final boolean cold;
    private long states;
    private long ok;
    private boolean sampled;

    private Benchmark(Supplier<Job> reader, boolean cold) {
        this.reader = reader;
        this.cold = cold;
    }

    /** Times the job that {@code reader} reads anew at each call; {@code cold} turns warm starts off. */
    public static Result run(Supplier<Job> reader, boolean cold) throws IOException {
        Benchmark benchmark = new Benchmark(reader, cold);
        Stopwatch.warmUp(benchmark::sweep, MOST_WARM_UP_SECONDS);
        return benchmark.measure();
    }

    private Result measure() throws IOException {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < TIMED_SECONDS || times.size() < LEAST_REPETITIONS; ) {
            double seconds = Stopwatch.time(this::sweep);
            times.add(1e6 * seconds / Math.max(1, states));
            total += seconds;
        }
        Collections.sort(times);
        return new Result(states, ok, sampled, times.size(), times.get(times.size() / 2), times.get(0));
    }

    private void sweep() throws IOException {
        states = 0;
        ok = 0;
        Job job = reader.get();
        Sweep sweep = cold ? Sweep.cold(job) : new Sweep(job);
        double most = MOST_STATES / Plan.stateCost(job);
        Plan plan = Plan.of(job);
        sampled = plan.totalWeight() > most;
        if (sampled) {
            for (int run = 0; states < most && run < plan.runs(); run++) {
                sweep.runSample(run, Plan.RUN_STATES, this::count);
            }
        } else {
            sweep.runAll(this::count);
        }
    }

    private void count(RowBatch batch) {
        if (!batch.table().name().equals(Table.RESULTS)) {
            return;
        }
        int status = batch.table().indexOf("status");
        states += batch.size();
        for (int row = 0; row < batch.size(); row++) {
            ok += Status.OK.label().equals(batch.strings(status)[row]) ? 1 : 0;
        }
    }
}
