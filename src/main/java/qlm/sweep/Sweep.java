package qlm.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import qlm.Internal;
import qlm.job.Job;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Run;
import qlm.sweep.task.Runner;
import qlm.sweep.task.Task;

/** Solves chunks of a job, and streams their rows in the order of point, l and n. One for each thread. */
@Internal
public final class Sweep {
    /** With {@code n: all}, a chunk starts with this many points at a time, and grows them by this factor. */
    private static final int CAUTIOUS_POINTS = 16;

    /** The fractional part of the golden ratio, whose multiples fill the unit interval evenly at every stage. */
    private static final double GOLDEN = 0.6180339887498949;

    /** How many runs are asked what their warm starts follow. */
    private static final int ASKED_RUNS = 16;

    private final Job job;
    private final Plan plan;
    private final Runner runner;

    /** Where the present chunk stands: its next run, how many points of that are done, and the run after its last. */
    private long nextRun;

    private int pointsDone;
    private long endRun;
    private int pointsAtOnce;

    public Sweep(Job job) {
        this(job, Demand.ALL);
    }

    public Sweep(Job job, Demand demand) {
        this(job, Plan.of(job), demand);
    }

    public Sweep(Job job, Plan plan, Demand demand) {
        this.job = job;
        this.plan = plan;
        this.runner = Task.of(job).runner(job, demand);
    }

    /** A sweep without warm starts. */
    public static Sweep cold(Job job) {
        return new Sweep(job, Demand.ALL.withoutWarmStarts());
    }

    /**
     * Makes the checks that reading a job cannot, as they need the columns or the solver.
     *
     * @throws qlm.job.input.InputException if a name is taken or unknown, or the task cannot be done
     */
    public static void check(Job job) {
        Tables.of(job);
        if (job.derived().usesLevels() && !Plan.of(job).keepsPointsWhole()) {
            throw job.refusal(
                    "derived",
                    "level(...) needs a point's states together, and they are past the limit of "
                            + Plan.WHOLE_POINT_STATES + " for that; take fewer values of l and n");
        }
        Task.of(job).check(job);
    }

    /**
     * Solves one chunk of the {@link Plan}.
     *
     * @throws InterruptedIOException at the end of a run, if the thread has been interrupted
     */
    public void run(int chunk, RowSink sink) throws IOException {
        begin(chunk);
        while (nextRun < endRun) {
            step(sink);
        }
        flush(sink);
    }

    public void runAll(RowSink sink) throws IOException {
        for (int chunk = 0; chunk < plan.chunks(); chunk++) {
            run(chunk, sink);
        }
    }

    /** Starts on a chunk, for a caller that pulls its rows with {@link #advance}. They are those of {@link #run}. */
    public void begin(int chunk) {
        reset();
        nextRun = plan.firstRun(chunk);
        endRun = plan.firstRun(chunk + 1);
    }

    /** Gives the sink the rows, if any, of the chunk's next run or part of one. False if nothing was left to solve. */
    public boolean advance(RowSink sink) throws IOException {
        if (nextRun == endRun) {
            return false;
        }
        step(sink);
        flush(sink);
        return true;
    }

    /**
     * Solves one run of a sample, cut short at about {@code states}. The runs numbered 0, 1, 2 and so on spread evenly
     * over the job, however many are taken.
     *
     * @return the share of {@link Plan#totalWeight} that was solved
     */
    public long runSample(int number, int states, RowSink sink) throws IOException {
        Run run = sampledRun(number);
        Run head = run.head(isOpenEnded() ? Math.max(states, run.nCount()) : states);
        reset();
        while (pointsDone < head.points()) {
            solvePart(head, sink);
        }
        flush(sink);
        return head.states();
    }

    /** What warm starts run along: one axis, none, or several if the runs differ in that. */
    public List<String> warmStartAxes() {
        Set<String> axes = new LinkedHashSet<>();
        for (int number = 0; number < Math.min(ASKED_RUNS, 2 * plan.runs()); number++) {
            Run run = sampledRun(number);
            int cautious = isOpenEnded() ? Math.min(CAUTIOUS_POINTS, run.points()) : 0;
            if (cautious < run.points()) {
                runner.warmStartAxis(run.part(cautious, run.points() - cautious))
                        .ifPresent(axes::add);
            }
            if (cautious > 0) {
                runner.warmStartAxis(run.part(0, cautious)).ifPresent(axes::add);
            }
        }
        return List.copyOf(axes);
    }

    private Run sampledRun(int number) {
        return plan.run((long) ((0.5 + number * GOLDEN) % 1 * plan.runs()));
    }

    private boolean isOpenEnded() {
        return job.selection().n().isEmpty();
    }

    private void flush(RowSink sink) throws IOException {
        for (RowBuffer<?> buffer : runner.buffers()) {
            buffer.flush(sink);
        }
    }

    private void reset() {
        runner.buffers().forEach(RowBuffer::clear);
        nextRun = endRun;
        pointsDone = 0;
        pointsAtOnce = isOpenEnded() ? CAUTIOUS_POINTS : Integer.MAX_VALUE;
    }

    private void step(RowSink sink) throws IOException {
        Run run = plan.run(nextRun);
        solvePart(run, sink);
        if (pointsDone == run.points()) {
            nextRun++;
            pointsDone = 0;
        }
    }

    /**
     * With {@code n: all} the plan only guessed how many states a point has, so a run is solved in parts, each sized by
     * the states of the one before. That bounds memory, and depends on nothing outside the chunk.
     */
    private void solvePart(Run run, RowSink sink) throws IOException {
        Runner.stopIfInterrupted();
        int points = Math.min(pointsAtOnce, run.points() - pointsDone);
        long states = runner.solve(run.part(pointsDone, points), sink);
        pointsDone += points;
        if (isOpenEnded() && states > 0) {
            long fitting = Math.max(1, (long) Plan.RUN_STATES * points / states);
            pointsAtOnce = (int) Math.min(fitting, (long) pointsAtOnce * CAUTIOUS_POINTS);
        }
    }
}
