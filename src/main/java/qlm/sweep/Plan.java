package qlm.sweep;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.grid.WholeNumbers;
import qlm.sweep.task.Run;
import qlm.sweep.task.Task;

/**
 * How a job is cut into chunks, and chunks into runs. The cut follows from the job's meaning alone, never from the
 * number of cores: warm starts begin anew with each run, so that is what makes the bits the same on every cluster.
 * Runs, and so chunks, follow each other in the order of point, l and n. States that are left out keep their
 * place in the plan, so a chunk may have no rows.
 */
@Internal
public final class Plan {
    /** The most states of a run, which are in memory together. */
    static final int RUN_STATES = 100_000;

    /** A point with more states is cut into several runs. */
    static final int WHOLE_POINT_STATES = RUN_STATES / 2;

    /** The most points of a run; by then its cold first point is about 2% of its cost. */
    private static final int RUN_POINTS = 2048;

    /** The most values of n in a run, where a single point is too large for one. */
    private static final int SLICE_STATES = 4096;

    /** What {@code n: all} is taken to mean, for want of solving. */
    private static final int GUESSED_LEVELS = 16;

    /** A cold state's cost, in warm ones: the unit of the two amounts of work below. */
    private static final int COLD_COST = 40;

    /** A chunk of less work would be mostly the overhead of its task and its file. */
    private static final double LEAST_CHUNK_WORK = 8000;

    private static final double USUAL_CHUNK_WORK = 250_000;

    /** A job is cut this finely before its chunks grow, so that uneven costs even out over the cores. */
    private static final int BALANCING_CHUNKS = 64;

    /** A folder of more files slows its readers; only chunks of the largest size go past it. */
    private static final int USUAL_MOST_CHUNKS = 4096;

    private static final double MOST_CHUNK_STATES = 4e6;

    /** Cuts {@code total} things into {@code parts} whose sizes differ by one at most. */
    private record Cut(long total, long parts) {
        static Cut intoPartsOf(long total, long most) {
            return new Cut(total, (total + most - 1) / most);
        }

        boolean isSound() {
            return 0 < parts && parts <= total;
        }

        long start(long part) {
            return part * (total / parts) + Math.min(part, total % parts);
        }

        int size(long part) {
            return (int) (start(part + 1) - start(part));
        }
    }

    private static final Pattern DESCRIPTION = Pattern.compile(
            "(\\d{1,9}) chunks of \\d+ runs; lines of \\d+ points in (\\d{1,13}) parts, l in (\\d{1,9}), n in (\\d{1,9})");

    private final boolean counted;
    private final Cut line;
    private final Cut ls;
    private final Cut ns;
    private final Cut chunks;

    private Plan(Job job, Cut line, Cut ls, Cut ns, long mostChunks) {
        long runs = job.grid().points() / line.total() * line.parts() * ls.parts() * ns.parts();
        this.counted =
                job.selection().n().isPresent() && job.selection().where().isEmpty();
        this.line = line;
        this.ls = ls;
        this.ns = ns;
        this.chunks = new Cut(runs, Math.min(runs, mostChunks));
    }

    public static Plan of(Job job) {
        int lCount = job.selection().lCount();
        int nCount = levelCount(job);
        long perPoint = (long) lCount * nCount;
        boolean sliced = perPoint > WHOLE_POINT_STATES;
        double cost = stateCost(job);
        long runPoints = Math.max(1, Math.min(RUN_POINTS, (long) (RUN_STATES / cost) / perPoint));
        Cut line = Cut.intoPartsOf(job.grid().lineLength(), sliced ? 1 : runPoints);
        double coldShare = job.grid().hasSmoothLines() ? (double) line.parts() / line.total() : 1;
        double states = (double) job.grid().points() * perPoint;
        return new Plan(
                job,
                line,
                Cut.intoPartsOf(lCount, sliced ? 1 : lCount),
                Cut.intoPartsOf(nCount, sliced ? SLICE_STATES : nCount),
                chunkCount(states, states * (cost + COLD_COST * coldShare)));
    }

    /** The plan that has this {@link #description}; empty if no plan of the job has. */
    public static Optional<Plan> of(Job job, String description) {
        Matcher numbers = DESCRIPTION.matcher(description);
        if (!numbers.matches()) {
            return Optional.empty();
        }
        long chunks = Long.parseLong(numbers.group(1));
        Cut line = new Cut(job.grid().lineLength(), Long.parseLong(numbers.group(2)));
        Cut ls = new Cut(job.selection().lCount(), Long.parseLong(numbers.group(3)));
        Cut ns = new Cut(levelCount(job), Long.parseLong(numbers.group(4)));
        // Rows come in order only if a run has all of l and n, or else is one point with all of n or one l.
        boolean ordered = (ls.parts() == 1 && ns.parts() == 1)
                || (line.parts() == line.total() && (ns.parts() == 1 || ls.parts() == ls.total()));
        return chunks > 0 && ordered && Stream.of(line, ls, ns).allMatch(Cut::isSound)
                ? Optional.of(new Plan(job, line, ls, ns, chunks))
                        .filter(plan -> plan.description().equals(description))
                : Optional.empty();
    }

    /** About what a row of the job's results costs, in warm states. */
    static double stateCost(Job job) {
        return Task.of(job).stateCost(job, (double) job.selection().lCount() * levelCount(job));
    }

    private static int levelCount(Job job) {
        return job.selection().n().map(WholeNumbers::size).orElse(GUESSED_LEVELS);
    }

    public int chunks() {
        return (int) chunks.parts();
    }

    public long firstPoint(int chunk) {
        return run(firstRun(chunk)).firstPoint();
    }

    /** The chunk's last point, which the next chunk shares if one point has very many states. */
    public long lastPoint(int chunk) {
        Run last = run(firstRun(chunk + 1) - 1);
        return last.firstPoint() + last.points() - 1;
    }

    /** Empty for {@code n: all}, and for a job with {@code where}. */
    public OptionalLong rows(int chunk) {
        return counted ? OptionalLong.of(weight(chunk)) : OptionalLong.empty();
    }

    /** The chunk's share of {@link #totalWeight}: its states before any is left out, or a guess at them. */
    public long weight(int chunk) {
        return weightBefore(firstRun(chunk + 1)) - weightBefore(firstRun(chunk));
    }

    public long totalWeight() {
        return weightBefore(runs());
    }

    /** Two plans of one job with equal descriptions have equal chunks. */
    public String description() {
        return chunks.parts() + " chunks of " + runs() + " runs; lines of " + line.total() + " points in "
                + line.parts() + " parts, l in " + ls.parts() + ", n in " + ns.parts();
    }

    /** Whether the states of each point are solved together. */
    public boolean keepsPointsWhole() {
        return ls.parts() == 1 && ns.parts() == 1;
    }

    long runs() {
        return chunks.total();
    }

    long firstRun(int chunk) {
        return chunks.start(chunk);
    }

    Run run(long index) {
        long nPart = index % ns.parts();
        long lPart = index / ns.parts() % ls.parts();
        long stretch = index / ns.parts() / ls.parts();
        long linePart = stretch % line.parts();
        return new Run(
                stretch / line.parts() * line.total() + line.start(linePart),
                line.size(linePart),
                (int) ls.start(lPart),
                ls.size(lPart),
                (int) ns.start(nPart),
                ns.size(nPart));
    }

    private long weightBefore(long runIndex) {
        Run run = run(runIndex);
        return (run.firstPoint() * ls.total() + run.firstL()) * ns.total() + run.firstN();
    }

    private static long chunkCount(double states, double work) {
        double wanted = Math.max(Math.min(BALANCING_CHUNKS, work / LEAST_CHUNK_WORK), work / USUAL_CHUNK_WORK);
        return (long) Math.ceil(Math.min(wanted, Math.max(USUAL_MOST_CHUNKS, states / MOST_CHUNK_STATES)));
    }
}
