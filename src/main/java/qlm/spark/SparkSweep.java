package qlm.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.solver.Solver;
import qlm.store.Claim;
import qlm.store.Location;
import qlm.store.PartLabel;
import qlm.store.Parts;
import qlm.store.Tally;
import qlm.store.reuse.Reuse;
import qlm.sweep.Plan;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Task;
import qlm.sweep.task.WorkPiece;

/**
 * Runs a job on Spark in stages, with a task for each chunk: check the files that exist, then write the rest. To reuse
 * another run, its files are checked too, and their rows are shuffled to the tasks that write.
 */
@Internal
public final class SparkSweep {
    private static final long POLL_MILLIS = 20;

    /** More points than this make enough chunks to keep the executors busy, and each chunk is kept as it finishes. */
    private static final int FEW_POINTS = 64;

    private static final int MOST_PIECE_TASKS = 1024;

    private final Job job;
    private final String master;

    /**
     * @param master a Spark master's URL; null for the one that spark-submit set, or else all local cores
     * @throws InputException if that is no master's URL
     */
    public SparkSweep(Job job, @Nullable String master) {
        this.job = job;
        this.master = Contexts.master(master);
    }

    /** The output folder of that name. A cluster throws its driver's working folder away, so none may lie there. */
    public static Location outputFolder(String name) {
        if (Submission.isClusterMode() && Location.isRelative(name)) {
            throw new InputException("in cluster mode '" + name + "' would lie in the driver's temporary folder."
                    + " Give --out a URI such as hdfs:///sweeps/a, or an absolute path on a shared mount.");
        }
        return Location.of(name);
    }

    /**
     * How a run came out.
     *
     * @param states the counts of all the folder's rows
     * @param copied how many states this run copied from another
     * @param solved how many it solved
     */
    public record Outcome(Tally states, long copied, long solved) {}

    /**
     * Completes the claimed folder.
     *
     * @param verify whether to check each byte of the finished files, wherever they are
     * @param reuse a run whose rows need not be solved again
     */
    public Outcome run(Claim claim, boolean verify, @Nullable Reuse reuse, SweepListener listener) throws IOException {
        try (JavaSparkContext spark = startSpark()) {
            List<Integer> begun = claim.begunChunks();
            List<PartLabel> finished = soundChunks(spark, begun, new Inspect(new ShippedJob(job), claim.parts(verify)));
            Set<Integer> damaged = new TreeSet<>(begun);
            finished.forEach(label -> damaged.remove(label.chunk()));
            List<Integer> missing = claim.resume(finished, damaged);
            if (!begun.isEmpty()) {
                listener.resumed(finished.size(), damaged.size(), claim.plan().chunks());
            }
            if (doubtfulStates(finished) > 0) {
                listener.keptDoubtful(doubtfulStates(finished));
            }
            List<PartLabel> written = missing.isEmpty() ? List.of() : write(spark, missing, claim, reuse, listener);
            finished.addAll(written);
            claim.complete(finished);
            long copied = written.stream()
                    .mapToLong(label -> label.provenance().copied())
                    .sum();
            return new Outcome(Tally.of(finished), copied, Tally.of(written).total() - copied);
        }
    }

    private JavaSparkContext startSpark() throws IOException {
        boolean worthRehearsing = Contexts.isLocal(master)
                && Plan.of(job).chunks() > 1
                && Runtime.getRuntime().availableProcessors() > 1;
        Optional<Future<?>> rehearsal = worthRehearsing ? Optional.of(JitWarmUp.start(job)) : Optional.empty();
        try {
            return Contexts.start(master, "qlm " + job.name());
        } finally {
            rehearsal.ifPresent(running -> running.cancel(true));
        }
    }

    /** Has the executors check an earlier run's files. */
    private static List<PartLabel> soundChunks(
            JavaSparkContext spark, List<Integer> begun, Function<Integer, @Nullable PartLabel> check)
            throws IOException {
        List<PartLabel> sound = new ArrayList<>();
        if (!begun.isEmpty()) {
            for (PartLabel label : await(tasks(spark, begun).map(check).collectAsync(), () -> {})) {
                if (label != null) {
                    sound.add(label);
                }
            }
        }
        return sound;
    }

    private static long doubtfulStates(List<PartLabel> chunks) {
        return chunks.stream()
                .filter(label -> label.provenance().isDoubtful())
                .mapToLong(label -> label.tally().total())
                .sum();
    }

    /** The chunks of the reused run that may be copied from. */
    private static List<PartLabel> sources(JavaSparkContext spark, Reuse reuse, SweepListener listener)
            throws IOException {
        List<Integer> begun = reuse.begunChunks();
        List<PartLabel> sound = soundChunks(spark, begun, new InspectSource(reuse));
        listener.checkedSource(begun.size() - sound.size(), doubtfulStates(sound));
        sound.removeIf(label -> label.provenance().isDoubtful());
        return sound;
    }

    private List<PartLabel> write(
            JavaSparkContext spark, List<Integer> chunks, Claim claim, @Nullable Reuse reuse, SweepListener listener)
            throws IOException {
        ShippedJob shipped = new ShippedJob(job);
        Parts parts = claim.parts();
        List<PartLabel> sources = reuse == null ? List.of() : sources(spark, reuse, listener);
        JavaRDD<PartLabel> written = reuse == null || sources.isEmpty()
                ? tasks(spark, chunks).map(new Solve(shipped, parts, solvePieces(spark, chunks, claim.plan())))
                : ReuseShuffle.of(spark, shipped, parts, reuse, sources, chunks);
        listener.started(chunks.stream().mapToLong(claim.plan()::weight).sum());
        Counters counters = new Counters(spark);
        return await(written.map(new Count(shipped, parts, counters)).collectAsync(), () -> counters.tell(listener));
    }

    /** Spreads the {@link Task#pieces} of a few points over the executors, which the chunks alone would leave idle. */
    private Map<WorkPiece, double[]> solvePieces(JavaSparkContext spark, List<Integer> chunks, Plan plan)
            throws IOException {
        int each = Task.of(job).pieces(job);
        List<WorkPiece> pieces = chunks.stream()
                .flatMapToLong(chunk -> LongStream.rangeClosed(plan.firstPoint(chunk), plan.lastPoint(chunk)))
                .limit(each > 1 ? FEW_POINTS + 1 : 0)
                .boxed()
                .flatMap(point -> IntStream.range(0, each).mapToObj(index -> new WorkPiece(point, index)))
                .toList();
        Map<WorkPiece, double[]> solved = new HashMap<>();
        if (!pieces.isEmpty() && pieces.size() <= FEW_POINTS * each) {
            JavaRDD<WorkPiece> spread = spark.parallelize(pieces, Math.min(pieces.size(), MOST_PIECE_TASKS));
            List<double[]> results =
                    await(spread.map(new SolvePiece(new ShippedJob(job))).collectAsync(), () -> {});
            pieces.forEach(piece -> solved.put(piece, results.get(solved.size())));
        }
        return solved;
    }

    private static JavaRDD<Integer> tasks(JavaSparkContext spark, List<Integer> chunks) {
        return spark.parallelize(chunks, chunks.size());
    }

    /** Waits for a stage, calling {@code poll} meanwhile and once more at its end. */
    private static <T> T await(Future<T> stage, Runnable poll) throws IOException {
        try {
            while (!stage.isDone()) {
                poll.run();
                Thread.sleep(POLL_MILLIS);
            }
            poll.run();
            return stage.get();
        } catch (ExecutionException e) {
            throw new IOException(reason(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** The task's own words if it has any, since Spark wraps them in a stack trace. */
    private static String reason(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof IOException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String words = cause instanceof IOException ? String.valueOf(cause.getMessage()) : cause.toString();
        return words.lines().findFirst().orElse(words);
    }

    /** Spark adds a task's counts when it succeeds, once for each chunk however many attempts that took. */
    private static final class Counters implements Serializable {
        private static final long serialVersionUID = 1;

        private final LongAccumulator work;
        private final LongAccumulator states;
        private final LongAccumulator scalarTasks;
        private transient boolean toldOfScalar;

        Counters(JavaSparkContext spark) {
            work = spark.sc().longAccumulator();
            states = spark.sc().longAccumulator("states");
            scalarTasks = spark.sc().longAccumulator();
        }

        void count(long chunkWork, Tally tally) {
            work.add(chunkWork);
            states.add(tally.total());
            scalarTasks.add(Solver.isVectorized() ? 0 : 1);
        }

        void tell(SweepListener listener) {
            if (scalarTasks.sum() > 0 && !toldOfScalar) {
                toldOfScalar = true;
                listener.lacksVectorModule();
            }
            listener.advanced(work.sum(), states.sum());
        }
    }

    /** Tasks are named classes: Spark searches the bytecode of a lambda's class before it ships one. */
    private record Inspect(ShippedJob job, Parts parts) implements Function<Integer, @Nullable PartLabel> {
        @Override
        public @Nullable PartLabel call(Integer chunk) throws IOException {
            return parts.inspect(job.get(), chunk).orElse(null);
        }
    }

    private record InspectSource(Reuse reuse) implements Function<Integer, @Nullable PartLabel> {
        @Override
        public @Nullable PartLabel call(Integer chunk) throws IOException {
            return reuse.inspect(chunk).orElse(null);
        }
    }

    private record SolvePiece(ShippedJob job) implements Function<WorkPiece, double[]> {
        @Override
        public double[] call(WorkPiece piece) {
            return Task.of(job.get()).solvePiece(job.get(), piece);
        }
    }

    private record Solve(ShippedJob job, Parts parts, Map<WorkPiece, double[]> solved)
            implements Function<Integer, PartLabel> {
        @Override
        public PartLabel call(Integer chunk) throws IOException {
            return parts.compute(job.get(), chunk, Demand.ALL.withSolved(solved));
        }
    }

    private record Count(ShippedJob job, Parts parts, Counters counters) implements Function<PartLabel, PartLabel> {
        @Override
        public PartLabel call(PartLabel label) {
            counters.count(parts.plan(job.get()).weight(label.chunk()), label.tally());
            return label;
        }
    }
}
