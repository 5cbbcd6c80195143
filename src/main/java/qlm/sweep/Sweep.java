package qlm.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import qlm.Internal;
import qlm.job.Job;
import qlm.solver.Solver;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;

/** Solves chunks of a job, and streams their rows in the order of point, l and n. One for each thread. */
@Internal
public final class Sweep {
    /** How many points, spread over the grid, are asked whether their spectrum ends. */
    private static final int PROBED_POINTS = 17;

    /** With {@code n: all}, a chunk starts with this many points at a time, and grows them by this factor. */
    private static final int CAUTIOUS_POINTS = 16;

    /** The fractional part of the golden ratio, whose multiples fill the unit interval evenly at every stage. */
    private static final double GOLDEN = 0.6180339887498949;

    private final Job job;
    private final Plan plan;
    private final Runner runner;
    private int pointsAtOnce;

    public Sweep(Job job) {
        this(job, true);
    }

    private Sweep(Job job, boolean warmStarts) {
        this.job = job;
        this.plan = Plan.of(job);
        this.runner = job.isScattering() ? new ScatteringRunner(job) : new BoundStateRunner(job, warmStarts);
    }

    /** A sweep without warm starts. */
    public static Sweep cold(Job job) {
        return new Sweep(job, false);
    }

    /**
     * Makes the checks that reading a job cannot, as they need the columns or the solver.
     *
     * @throws qlm.job.input.InputException if a parameter's name is taken, or all of an endless spectrum is asked for
     */
    public static void check(Job job) {
        Tables.of(job);
        if (job.selection().n().isPresent() || job.selection().below().isPresent()) {
            return;
        }
        Problems problems = new Problems(job, job.equation().potential());
        long probes = Math.min(PROBED_POINTS, job.grid().points());
        double[] values = new double[job.grid().names().size()];
        for (long i = 0; i < probes; i++) {
            job.grid().values(i * (job.grid().points() - 1) / Math.max(1, probes - 1), values);
            if (job.faultAt(values) == null && Solver.hasEndlessSpectrum(problems.at(values, Problems.l(job, 0)))) {
                throw job.refusal(
                        "n",
                        "this potential has endlessly many bound states, so 'all' needs an energy to stop at;"
                                + " add 'below: E' (--below E), or give n as a range");
            }
        }
    }

    /**
     * Solves one chunk of the job's {@link Plan}.
     *
     * @throws InterruptedIOException at the end of a run, if the thread has been interrupted
     */
    public void run(int chunk, RowSink sink) throws IOException {
        begin();
        for (long index = plan.firstRun(chunk); index < plan.firstRun(chunk + 1); index++) {
            solve(plan.run(index), sink);
        }
        flush(sink);
    }

    public void runAll(RowSink sink) throws IOException {
        for (int chunk = 0; chunk < plan.chunks(); chunk++) {
            run(chunk, sink);
        }
    }

    /**
     * Solves one run of a sample, cut short at about {@code states}. The runs numbered 0, 1, 2 and so on spread evenly
     * over the job, however many are taken.
     *
     * @return the share of {@link Plan#totalWeight} that was solved
     */
    public long runSample(int number, int states, RowSink sink) throws IOException {
        Run run = plan.run((long) ((0.5 + number * GOLDEN) % 1 * plan.runs()));
        boolean all = job.selection().n().isEmpty();
        Run head = run.head(all ? Math.max(states, run.nCount()) : states);
        begin();
        solve(head, sink);
        flush(sink);
        return head.states();
    }

    static void stopIfInterrupted() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the sweep was interrupted");
        }
    }

    private void flush(RowSink sink) throws IOException {
        for (RowBuffer<?> buffer : runner.buffers()) {
            buffer.flush(sink);
        }
    }

    private void begin() {
        runner.buffers().forEach(RowBuffer::clear);
        pointsAtOnce = job.selection().n().isPresent() ? Integer.MAX_VALUE : CAUTIOUS_POINTS;
    }

    /**
     * With {@code n: all} the plan only guessed how many states a point has, so the run is solved in parts, each sized
     * by the rows of the one before. That bounds memory, and depends on nothing outside the chunk.
     */
    private void solve(Run run, RowSink sink) throws IOException {
        for (int done = 0; done < run.points(); ) {
            stopIfInterrupted();
            int points = Math.min(pointsAtOnce, run.points() - done);
            long rows = runner.solve(run.part(done, points), sink);
            done += points;
            if (job.selection().n().isEmpty()) {
                long fitting = Math.max(1, (long) Plan.RUN_STATES * points / rows);
                pointsAtOnce = (int) Math.min(fitting, (long) pointsAtOnce * CAUTIOUS_POINTS);
            }
        }
    }
}
