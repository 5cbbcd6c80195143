package qlm.potential.proof;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.potential.program.Program;
import qlm.potential.program.Step;
import qlm.potential.program.Watch;

/**
 * Finds every place where a {@link Watch} passes one of its levels, however close two of them lie. A cell is dropped once
 * the step's enclosure holds no level, and given to a root finder once the step is shown to be monotonic on it. The inner
 * watches come first, so that each step is analytic between the places found so far.
 */
final class BreakpointFinder {
    /** The most breakpoints; each ends a panel. */
    private static final int MAX_BREAKPOINTS = 1 << 14;

    /** The most cells for one watch: on the whole interval, beside a few for each place known, and on a part of it. */
    private static final int CELLS_AT_ONCE = 4000;

    private static final int CELLS_ON_DEMAND = 100_000;

    /** A cell is all rounding once its range is no more than this many times that of a single value. */
    private static final double NOISE = 16;

    private static final int MAX_EVALUATIONS = 400;
    private static final int TRIMMING_STEPS = 48;

    private final PotentialBounds bounds;
    private final Watch watch;
    private final int step;
    private final List<Breakpoint> found = new ArrayList<>();

    /** Runs of cells where the step cannot be told from a level, as at a double root: their two ends and the level. */
    private final List<double[]> clusters = new ArrayList<>();

    private final List<Double> hiddenEnds = new ArrayList<>();

    /** Cells in which the step overflows, so that its sign is not known. */
    private final List<Enclosure> unsearched = new ArrayList<>();

    /**
     * Where earlier watches may change branch, so that no piece of V holds across: their breakpoints, and the ends of each
     * stretch in which they were hidden and not searched.
     */
    private final NavigableSet<Double> cuts;

    private int cellsLeft;

    private BreakpointFinder(PotentialBounds bounds, Watch watch, NavigableSet<Double> cuts, int cells) {
        this.cuts = cuts;
        this.bounds = bounds;
        this.watch = watch;
        this.step = watch.step();
        this.cellsLeft = cells;
    }

    /** Those of the watches that are settled on the whole interval at little cost. */
    static Breakpoints find(PotentialBounds bounds, double from, double to) {
        return Objects.requireNonNull(find(bounds, from, to, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
    }

    /** Those too, and all others from {@code partFrom} to {@code partTo}; null if they are too many. */
    static @Nullable Breakpoints find(PotentialBounds bounds, double from, double to, double partFrom, double partTo) {
        List<Breakpoint> all = List.of();
        List<Enclosure> unsearched = new ArrayList<>();
        NavigableSet<Double> cuts = new TreeSet<>();
        boolean complete = true;
        boolean[] open = new boolean[bounds.program.steps.length];
        for (Watch watch : bounds.program.watches) {
            BreakpointFinder finder = new BreakpointFinder(bounds, watch, cuts, CELLS_AT_ONCE + 8 * all.size());
            if (!finder.searchWhole(from, to, !open[watch.step()])) {
                complete = false;
                markReaders(bounds.program, watch.step(), open, null);
                finder = new BreakpointFinder(bounds, watch, cuts, CELLS_ON_DEMAND);
                if (partFrom <= partTo && !finder.searchPart(partFrom, partTo)) {
                    return null;
                }
            }
            all.forEach(known -> cuts.remove(known.position()));
            all = merged(all, finder.found);
            all.forEach(known -> cuts.add(known.position()));
            cuts.addAll(finder.hiddenEnds);
            unsearched.addAll(finder.unsearched);
        }
        return new Breakpoints(
                bounds,
                from,
                to,
                all,
                unsearched,
                complete ? Double.NEGATIVE_INFINITY : partFrom,
                complete ? Double.POSITIVE_INFINITY : partTo);
    }

    /** Marks the steps that read this one, at any depth. With {@code values}, one that is constant hides it. */
    private static void markReaders(Program program, int watched, boolean[] marks, Enclosure @Nullable [] values) {
        for (int index : program.varyingSteps) {
            Step step = program.steps[index];
            boolean reads = step.a == watched
                    || step.b == watched
                    || step.c == watched
                    || marks[step.a]
                    || marks[step.b]
                    || marks[step.c];
            marks[index] |=
                    reads && (values == null || !(AnalyticPiece.radius(values[index]) < PotentialBounds.UNDERFLOW));
        }
    }

    /** Leaves out the two ends of the part as far as V does not feel the step there, as under a Gaussian. */
    private boolean searchPart(double from, double to) {
        double start = hiddenUntil(from, to);
        return search(start, hiddenUntil(to, start));
    }

    private double hiddenUntil(double end, double other) {
        Program program = bounds.program;
        double reached = end;
        double beyond = other;
        for (int k = 0; k < TRIMMING_STEPS && (k < 3 || reached != end); k++) {
            double middle = reached + (beyond - reached) / 2;
            boolean[] felt = new boolean[program.steps.length];
            markReaders(
                    program,
                    step,
                    felt,
                    AnalyticPiece.anyBranch(bounds)
                            .steps(program.result, Enclosure.of(Math.min(reached, middle), Math.max(reached, middle))));
            if (felt[program.result]) {
                beyond = middle;
            } else {
                reached = middle;
                hiddenEnds.add(middle);
            }
        }
        return reached;
    }

    private boolean searchWhole(double from, double to, boolean allKnown) {
        boolean plain = bounds.program.degree[step] == Step.Degree.AFFINE && watch.levels() != null;
        boolean endless = (bounds.program.oscillates[step] || watch.levels() == null) && Double.isInfinite(to - from);
        if (plain || (allKnown && !endless)) {
            return search(from, to);
        }
        Enclosure range = AnalyticPiece.anyBranch(bounds)
                .enclose(step, Enclosure.of(Bisection.clipped(from), Bisection.clipped(to)));
        return !holdsLevel(range);
    }

    private static List<Breakpoint> merged(List<Breakpoint> known, List<Breakpoint> more) {
        if (more.isEmpty()) {
            return known;
        }
        List<Breakpoint> sorted = new ArrayList<>(known);
        sorted.addAll(more);
        sorted.sort(Comparator.comparingDouble(Breakpoint::position));
        List<Breakpoint> distinct = new ArrayList<>();
        for (Breakpoint next : sorted) {
            int last = distinct.size() - 1;
            if (last < 0 || !Breakpoints.coincide(distinct.get(last).position(), next.position())) {
                distinct.add(next);
            } else if (next.isPole() || distinct.get(last).kind() == Watch.Kind.KNOT) {
                distinct.set(last, next);
            }
        }
        return distinct;
    }

    /** Returns false if it runs out of cells. */
    private boolean search(double from, double to) {
        double first = Bisection.clipped(from);
        double last = Bisection.clipped(to);
        if (bounds.program.degree[step] == Step.Degree.AFFINE) {
            return solveAffine(first, last);
        }
        double start = first;
        while (start < last) {
            Double cut = cuts.higher(start + 0.0);
            double end = cut == null ? last : Math.min(last, cut);
            if (!isolate(bounds.pieceAt(Bisection.middle(start, end)), start, end)) {
                return false;
            }
            reportClusters(start, end);
            start = end;
        }
        return true;
    }

    /** A root that misses an end by a rounding counts as inside. */
    private boolean solveAffine(double from, double to) {
        AnalyticPiece piece = AnalyticPiece.anyBranch(bounds);
        double atZero = value(piece, 0);
        double slope = (value(piece, Bisection.FARTHEST) - atZero) / Bisection.FARTHEST;
        double slack = 0x1p-48 * (Math.abs(atZero) + Math.abs(slope) * Math.min(Math.abs(from), Math.abs(to)));
        double lowest = Math.min(atZero + slope * from, atZero + slope * to);
        double highest = Math.max(atZero + slope * from, atZero + slope * to);
        highest += slack + 0x1p-48 * Math.abs(highest);
        if (slope == 0 || !Double.isFinite(slope)) {
            return true;
        }
        for (double level = watch.levelFrom(lowest - slack - 0x1p-48 * Math.abs(lowest));
                level <= highest;
                level = watch.levelFrom(Math.nextUp(level))) {
            double root = (level - atZero) / slope;
            root += step == Program.COORDINATE ? 0 : (level - value(piece, root)) / slope;
            if ((root >= from && root <= to) || Breakpoints.coincide(from, root) || Breakpoints.coincide(to, root)) {
                report(root, level);
            }
            if (found.size() > MAX_BREAKPOINTS || (Math.abs(level) > 0x1p52 && watch.levels() == null)) {
                return false;
            }
        }
        return true;
    }

    private boolean holdsLevel(Enclosure range) {
        double level = watch.levelFrom(range.lo());
        return level <= range.hi() && level < Double.POSITIVE_INFINITY;
    }

    private boolean isolate(AnalyticPiece piece, double a, double b) {
        if (--cellsLeft < 0 || found.size() > MAX_BREAKPOINTS) {
            return false;
        }
        Enclosure range = piece.enclose(step, Enclosure.of(a, b));
        if (!holdsLevel(range) || range.hi() - range.lo() < PotentialBounds.UNDERFLOW || isSettledFarOut(piece, a, b)) {
            return true;
        }
        Enclosure atA = piece.enclose(step, Enclosure.of(a));
        Enclosure atB = piece.enclose(step, Enclosure.of(b));
        if (!atA.isBounded() && !atB.isBounded() && piece.overflows(piece.steps(step, Enclosure.of(a, b)))[step]) {
            if (watch.kind() != Watch.Kind.POLE && holdsLevel(piece.encloseFarOut(step, a, b))) {
                unsearched.add(Enclosure.of(a, b));
            }
            return true;
        }
        double blur = Math.max(atA.hi() - atA.lo(), atB.hi() - atB.lo());
        Enclosure ends = atA.hull(atB);
        if (ends.isBounded() && Bisection.isNarrow(a, b)) {
            double bend = piece.bend(step, a, b);
            range = range.within(ends.lo() - bend / 8, ends.hi() + bend / 8);
            if (!holdsLevel(range)) {
                return true;
            }
            if (ends.hi() - ends.lo() - 2 * blur > bend / 2) {
                return solveMonotonic(piece, a, b, atA, atB);
            }
        }
        if ((range.hi() - range.lo() <= NOISE * blur && range.isBounded()) || Bisection.isLeast(a, b)) {
            addToCluster(a, b, watch.levelFrom(Math.max(range.lo(), -Double.MAX_VALUE)));
            return true;
        }
        double middle = Bisection.middle(a, b);
        return isolate(piece, a, middle) && isolate(piece, middle, b);
    }

    private boolean isSettledFarOut(AnalyticPiece piece, double a, double b) {
        if (!Bisection.spansOctave(a, b) || Math.max(-a, b) < Bisection.FARTHEST) {
            return false;
        }
        SeriesExpansion far =
                SeriesExpansion.onCell(piece, Math.copySign(Double.POSITIVE_INFINITY, a), a, b, SeriesExpansion.SHORT);
        AsymptoticSeries series = far.of(step);
        return series.isZero() || !holdsLevel(far.range(series));
    }

    private boolean solveMonotonic(AnalyticPiece piece, double a, double b, Enclosure atA, Enclosure atB) {
        Enclosure ends = atA.hull(atB);
        for (double level = watch.levelFrom(ends.lo());
                level <= ends.hi();
                level = watch.levelFrom(Math.nextUp(level))) {
            report(holds(atA, level) ? a : holds(atB, level) ? b : root(piece, a, b, level), level);
            if (found.size() > MAX_BREAKPOINTS) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(Enclosure range, double level) {
        return range.lo() <= level && level <= range.hi();
    }

    /** The double nearest to where the step passes the level. */
    private double root(AnalyticPiece piece, double a, double b, double level) {
        double scale = Math.max(Math.abs(value(piece, a) - level), Math.abs(value(piece, b) - level));
        double root = Bisection.isLeast(a, b)
                ? a
                : new BrentSolver(0x1p-53, Double.MIN_NORMAL, 0)
                        .solve(MAX_EVALUATIONS, x -> aboveUnderflow((value(piece, x) - level) / scale), a, b);
        double best = root;
        double least = Math.abs(value(piece, root) - level);
        for (int ulps = -3; ulps <= 3 && least > 0; ulps++) {
            double x = root + ulps * Math.ulp(root);
            double miss = Math.abs(value(piece, x) - level);
            best = miss < least ? x : best;
            least = Math.min(least, miss);
        }
        return best;
    }

    /** Brent's method compares signs by multiplying two values. */
    private static double aboveUnderflow(double value) {
        return Math.signum(value) * Math.max(Math.abs(value), 0x1p-500);
    }

    private double value(AnalyticPiece piece, double x) {
        Enclosure value = piece.enclose(step, Enclosure.of(x));
        return value.lo() / 2 + value.hi() / 2;
    }

    private void addToCluster(double a, double b, double level) {
        double[] last = clusters.isEmpty() ? null : clusters.get(clusters.size() - 1);
        if (last != null && last[1] == a) {
            last[1] = b;
        } else {
            clusters.add(new double[] {a, b, level});
        }
    }

    /** A cluster is one breakpoint, unless the step has merely come to rest on its level far away. */
    private void reportClusters(double start, double end) {
        for (double[] cluster : clusters) {
            double a = cluster[0];
            double b = cluster[1];
            if (Math.max(-a, b) < Bisection.FARTHEST) {
                report(a <= 0 && b >= 0 ? 0 : a == start ? a : b == end ? b : shortestDecimal(a, b), cluster[2]);
            }
        }
        clusters.clear();
    }

    private static double shortestDecimal(double a, double b) {
        BigDecimal middle = new BigDecimal(a + (b - a) / 2);
        for (int digits = 1; digits < 8; digits++) {
            double rounded = middle.round(new MathContext(digits)).doubleValue();
            if (rounded >= a && rounded <= b) {
                return rounded;
            }
        }
        return middle.doubleValue();
    }

    private void report(double position, double level) {
        found.add(new Breakpoint(position + 0.0, watch.kind(), step, level));
    }
}
