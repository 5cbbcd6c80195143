package qlm.potential.eval;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import qlm.potential.program.Landmark;
import qlm.potential.program.Landmark.Kind;
import qlm.potential.program.Program;
import qlm.potential.program.Step;
import qlm.potential.program.Step.Degree;
import qlm.potential.program.Watch;

/**
 * Finds a potential's landmarks from its formula rather than from its values, so that neither a small width nor a small
 * amplitude hides one.
 *
 * <p>Whatever is narrow or sharp in a formula sits where some part of it (a denominator, the argument of {@code exp} or
 * {@code abs}: a {@link Watch}) passes zero or comes closest to it. Those parts are tamer than V itself. They are
 * searched from the inside out, and each find adds places to the grid on which the next part is searched.
 */
final class LandmarkFinder {
    /** A dip of |g| counts if g recovers by this share on both sides; less may be rounding on a plateau. */
    private static final double PROMINENCE = 1e-9;

    /** Where a periodic function's argument moves more than this between two places, the grid does not resolve it. */
    private static final double RESOLVED_PHASE = 1;

    /** A feature narrower than this share of its position is a break seen through rounding. */
    private static final double NARROWEST = 0x1p-44;

    private static final int MAX_EVALUATIONS = 400;
    private static final int ZOOM_CELLS = 16;

    /** Each zoom gains a factor of 8, so this many reach the last bit. */
    private static final int ZOOMS = 18;

    private final Program program;
    private final ArrayEvaluator evaluator;

    LandmarkFinder(Program program, ArrayEvaluator evaluator) {
        this.program = program;
        this.evaluator = evaluator;
    }

    /** The landmarks, in no order; some may lie outside the grid's interval. The grid gains places around them. */
    List<Landmark> find(SampleGrid grid) {
        List<Landmark> found = new ArrayList<>();
        for (Watch watch : program.watches) {
            int known = found.size();
            if (watch.kind() == Kind.KNOT) {
                Step step = program.steps[watch.step()];
                for (double knot : step.curve().knots()) {
                    report(found, watch, Kind.KNOT, affineRoot(step.a, knot), 0);
                }
            } else if (program.degree[watch.step()] == Degree.AFFINE) {
                double width = watch.kind() == Kind.FEATURE ? 1 / Math.abs(affineSlope(watch.step())) : 0;
                report(found, watch, watch.kind(), affineRoot(watch.step(), 0), width);
            } else {
                scan(watch, grid, found);
            }
            for (int i = known; i < found.size(); i++) {
                grid.surround(found.get(i));
            }
        }
        return found;
    }

    /** Where a break has moved to, now that the parameters have changed a little; NaN if it is not near. */
    double follow(Landmark landmark, double lastPosition) {
        int step = landmark.source();
        if (landmark.kind() == Kind.KNOT || evaluator.valueOf(step, lastPosition) == 0) {
            return lastPosition;
        }
        if (program.degree[step] == Degree.AFFINE) {
            return affineRoot(step, 0);
        }
        for (double reach = 0x1p-50; reach < 0.1; reach *= 32) {
            double below = lastPosition - reach * Math.abs(lastPosition);
            double above = lastPosition + reach * Math.abs(lastPosition);
            if (evaluator.valueOf(step, below) * evaluator.valueOf(step, above) <= 0) {
                return root(step, below, above);
            }
        }
        return Double.NaN;
    }

    /** How far the periodic functions' arguments move from each place to the next, at most. */
    double[] phaseSteps(double[] x) {
        double[] steps = new double[x.length];
        double[] phase = new double[x.length];
        for (int index : program.phases) {
            evaluator.valuesOf(index, x, phase, 0, x.length);
            for (int i = 0; i + 1 < x.length; i++) {
                double step = Math.abs(phase[i + 1] - phase[i]);
                steps[i] = step > steps[i] ? step : steps[i];
            }
        }
        return steps;
    }

    private static void report(List<Landmark> found, Watch watch, Kind kind, double position, double width) {
        boolean hasWidth = Double.isFinite(width) && width > NARROWEST * Math.abs(position);
        if (Double.isFinite(position) && (kind != Kind.FEATURE || hasWidth)) {
            found.add(new Landmark(position + 0.0, kind == Kind.FEATURE ? width : 0, kind, watch.step()));
        }
    }

    private double affineSlope(int step) {
        return (evaluator.valueOf(step, SampleGrid.FARTHEST) - evaluator.valueOf(step, 0)) / SampleGrid.FARTHEST;
    }

    private double affineRoot(int step, double level) {
        double slope = affineSlope(step);
        double root = (level - evaluator.valueOf(step, 0)) / slope;
        return root + (level - evaluator.valueOf(step, root)) / slope;
    }

    private void scan(Watch watch, SampleGrid grid, List<Landmark> found) {
        double[] x = grid.places();
        double[] g = new double[x.length];
        evaluator.valuesOf(watch.step(), x, g, 0, x.length);
        double[] phaseSteps = program.oscillates[watch.step()] ? phaseSteps(x) : new double[x.length];
        // The lowest |g| since |g| began to fall, or -1 while it rises. An end of the interval can be a dip's bottom.
        int bottom = Double.isFinite(grid.from()) ? 0 : -1;
        double top = 0;
        for (int i = 1; i < x.length; i++) {
            double size = Math.abs(g[i]);
            if (phaseSteps[i - 1] > RESOLVED_PHASE || Double.isNaN(size) || Double.isNaN(g[i - 1])) {
                bottom = -1;
                top = 0;
            } else if (g[i] < 0 != g[i - 1] < 0) {
                reportZero(watch, root(watch.step(), x[i - 1], x[i]), x[i] - x[i - 1], found);
                bottom = -1;
                top = size;
            } else if (bottom < 0) {
                top = size > top ? size : top;
                bottom = size < top * (1 - PROMINENCE) ? i : -1;
            } else if (size < Math.abs(g[bottom])) {
                bottom = i;
            } else if (size > Math.abs(g[bottom]) * (1 + PROMINENCE)) {
                examineDip(watch, bottom == 0 ? grid.from() : x[bottom - 1], x[bottom], x[i], found);
                bottom = -1;
                top = size;
            }
        }
        if (bottom > 0 && Double.isFinite(grid.to())) {
            examineDip(watch, x[bottom - 1], x[bottom], grid.to(), found);
        }
    }

    /** Zooms in on the bottom of a dip of |g|, where g may touch zero, cross it twice, or miss it. */
    private void examineDip(Watch watch, double from, double guess, double to, List<Landmark> found) {
        int step = watch.step();
        double sign = evaluator.valueOf(step, guess) < 0 ? -1 : 1;
        double best = from <= 0 && to >= 0 && sign * evaluator.valueOf(step, 0) <= sign * evaluator.valueOf(step, guess)
                ? 0
                : lowest(step, sign, from, guess, to);
        double least = sign * evaluator.valueOf(step, best);
        if (least < 0) {
            reportZero(watch, root(step, from, best), to - from, found);
            reportZero(watch, root(step, best, to), to - from, found);
        } else if (least == 0) {
            reportZero(watch, best, to - from, found);
        } else if (watch.kind() == Kind.FEATURE || watch.kind() == Kind.POLE) {
            double change = watch.kind() == Kind.POLE ? least : 1;
            double width = width(step, best, change, to - from);
            boolean touches = watch.kind() == Kind.POLE && width <= NARROWEST * Math.abs(best);
            report(found, watch, touches ? Kind.POLE : Kind.FEATURE, best, width);
        } else {
            report(found, watch, Kind.HINT, best, 0);
        }
    }

    private double lowest(int step, double sign, double from, double guess, double to) {
        double[] x = new double[ZOOM_CELLS];
        double[] g = new double[ZOOM_CELLS];
        double best = guess;
        double least = sign * evaluator.valueOf(step, guess);
        double start = from;
        double end = to;
        for (int zoom = 0; zoom < ZOOMS && least > 0; zoom++) {
            double spacing = (end - start) / (ZOOM_CELLS - 1);
            for (int i = 0; i < ZOOM_CELLS; i++) {
                x[i] = Math.min(end, start + i * spacing);
            }
            evaluator.valuesOf(step, x, g, 0, ZOOM_CELLS);
            double highest = least;
            for (int i = 0; i < ZOOM_CELLS; i++) {
                highest = Math.max(highest, sign * g[i]);
                if (sign * g[i] < least) {
                    least = sign * g[i];
                    best = x[i];
                }
            }
            if (highest < least * (1 + PROMINENCE)) {
                break;
            }
            start = Math.max(from, best - spacing);
            end = Math.min(to, best + spacing);
        }
        return best;
    }

    private void reportZero(Watch watch, double position, double spacing, List<Landmark> found) {
        double width = watch.kind() == Kind.FEATURE ? width(watch.step(), position, 1, spacing) : 0;
        report(found, watch, watch.kind(), position, width);
    }

    /** The distance from {@code centre}, within a factor of 2, at which the step has changed by {@code change}. */
    private double width(int step, double centre, double change, double guess) {
        double middle = evaluator.valueOf(step, centre);
        double distance = guess;
        while (distance < SampleGrid.FARTHEST && !changes(step, centre, distance, middle, change)) {
            distance *= 16;
        }
        while (distance > 1 / SampleGrid.FARTHEST && changes(step, centre, distance / 2, middle, change)) {
            distance /= 2;
        }
        return distance < SampleGrid.FARTHEST && distance > 1 / SampleGrid.FARTHEST ? 0.75 * distance : Double.NaN;
    }

    private boolean changes(int step, double centre, double distance, double middle, double change) {
        return Math.abs(evaluator.valueOf(step, centre + distance) - middle) > change
                || Math.abs(evaluator.valueOf(step, centre - distance) - middle) > change;
    }

    /** The double nearest to where the step changes its sign. */
    private double root(int step, double from, double to) {
        if (from <= 0 && to >= 0 && !(Math.abs(evaluator.valueOf(step, 0)) > 0)) {
            return 0;
        }
        double root;
        try {
            root = new BrentSolver(0x1p-53, Double.MIN_NORMAL, 0)
                    .solve(MAX_EVALUATIONS, x -> bounded(evaluator.valueOf(step, x)), from, to);
        } catch (MathRuntimeException noSignChange) {
            return Double.NaN;
        }
        double best = root;
        for (int ulps = -4; ulps <= 4; ulps++) {
            double x = root + ulps * Math.ulp(root);
            best = Math.abs(evaluator.valueOf(step, x)) < Math.abs(evaluator.valueOf(step, best)) ? x : best;
        }
        return best;
    }

    /** Brent's interpolation cannot take an infinite value. */
    private static double bounded(double value) {
        return Math.max(-1e100, Math.min(1e100, value));
    }
}
