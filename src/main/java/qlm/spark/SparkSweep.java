package qlm.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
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
import qlm.sweep.Plan;

/** Runs a job on Spark in two stages, with a task for each chunk: check the files that exist, then solve the rest. */
@Internal
public final class SparkSweep {
    private static final long POLL_MILLIS = 20;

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
     * Completes the claimed folder, and returns the counts of all its rows.
     *
     * @param verify whether to check each byte of the finished files, wherever they are
     */
    public Tally run(Claim claim, boolean verify, SweepListener listener) throws IOException {
        try (JavaSparkContext spark = startSpark()) {
            List<Integer> begun = claim.begunChunks();
            List<PartLabel> finished = soundChunks(spark, begun, claim.parts(verify));
            Set<Integer> damaged = new TreeSet<>(begun);
            finished.forEach(label -> damaged.remove(label.chunk()));
            List<Integer> missing = claim.resume(finished, damaged);
            if (!begun.isEmpty()) {
                listener.resumed(finished.size(), damaged.size(), claim.plan().chunks());
            }
            List<PartLabel> doubtful = finished.stream()
                    .filter(label -> label.provenance().isDoubtful())
                    .toList();
            if (!doubtful.isEmpty()) {
                listener.keptDoubtful(Tally.of(doubtful).total());
            }
            if (!missing.isEmpty()) {
                finished.addAll(solve(spark, missing, claim, listener));
            }
            claim.complete(finished);
            return Tally.of(finished);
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
    private List<PartLabel> soundChunks(JavaSparkContext spark, List<Integer> begun, Parts parts) throws IOException {
        List<PartLabel> sound = new ArrayList<>();
        if (!begun.isEmpty()) {
            for (PartLabel label : await(submit(spark, begun, new Inspect(new ShippedJob(job), parts)), () -> {})) {
                if (label != null) {
                    sound.add(label);
                }
            }
        }
        return sound;
    }

    private List<PartLabel> solve(JavaSparkContext spark, List<Integer> chunks, Claim claim, SweepListener listener)
            throws IOException {
        listener.started(chunks.stream().mapToLong(claim.plan()::weight).sum());
        Counters counters = new Counters(spark);
        return await(
                submit(spark, chunks, new Solve(new ShippedJob(job), claim.parts(), counters)),
                () -> counters.tell(listener));
    }

    private static <T extends @Nullable Object> Future<List<T>> submit(
            JavaSparkContext spark, List<Integer> chunks, Function<Integer, T> task) {
        return spark.parallelize(chunks, chunks.size()).map(task).collectAsync();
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

    private record Solve(ShippedJob job, Parts parts, Counters counters) implements Function<Integer, PartLabel> {
        @Override
        public PartLabel call(Integer chunk) throws IOException {
            PartLabel label = parts.compute(job.get(), chunk);
            counters.count(parts.plan(job.get()).weight(chunk), label.tally());
            return label;
        }
    }
}
