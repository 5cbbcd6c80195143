package qlm.solver.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tunes the points of an axis between two that are tuned already.
 *
 * <p>A few nodes are tuned first, by secant steps that each solve all of them warm. The polynomials through their values
 * and slopes predict the points between, mostly to all digits, so that one warm pass over those only confirms them. A
 * point is accepted once its energy is within its own error of the target. Its slope turns that into the value's error,
 * with a margin: a slope that was wrong by as much would not have led there. At the threshold there is no state to
 * continue, and the prediction only saves the search.
 */
final class AxisTuning {
    private static final int NODES = 33;

    /** The nodes that a prediction goes through. */
    private static final int STENCIL = 10;

    private static final int NODE_PASSES = 10;
    private static final int POINT_PASSES = 3;

    /** A slope is read over this share of the value, or of the values' spread. */
    private static final double PROBE = 1e-6;

    /** A change of the energy gives a slope if it is this many times its error. */
    private static final double READABLE = 1000;

    /** The slope at a point counts as known to this factor, if its two nodes' slopes agree to the next. */
    private static final double MARGIN = 2;

    private static final double STEADY = 1.5;

    private final List<PointTuning> points;
    private final Trials trials;
    private final int n;
    private final int[] nodes;

    /** For each point: the value to try next, the excess's slope there, the last trial, and how many it has had. */
    private final double[] values;

    private final double[] slopes;
    private final Trial[] latest;
    private final int[] counts;

    /** The first and the last of these points have their values. */
    AxisTuning(List<PointTuning> points, Trials trials, int n) {
        int size = points.size();
        int cells = Math.min(NODES, size) - 1;
        this.points = points;
        this.trials = trials;
        this.n = n;
        this.nodes = IntStream.rangeClosed(0, cells)
                .map(k -> (int) Math.round((size - 1.0) * k / cells))
                .toArray();
        this.values = new double[size];
        this.slopes = new double[size];
        this.latest = new Trial[size];
        this.counts = new int[size];
    }

    /** Finishes as many points as it can. Returns whether the nodes could all be tuned. */
    boolean run() {
        boolean atThreshold = points.get(0).family.energy().isEmpty();
        if (!(atThreshold ? tuneNodesAtThreshold() : tuneNodes())) {
            return false;
        }
        int[] open = predict();
        if (atThreshold) {
            Arrays.stream(open).forEach(i -> points.get(i).tryNear(values[i]));
            return true;
        }
        for (int pass = 0; pass < POINT_PASSES && open.length > 0; pass++) {
            pass(open, false);
            open = Arrays.stream(open).filter(i -> !accepts(i) && steps(i)).toArray();
        }
        return true;
    }

    private boolean tuneNodesAtThreshold() {
        for (int i : nodes) {
            values[i] = points.get(i).result().value();
            slopes[i] = 1;
        }
        return Arrays.stream(nodes).allMatch(i -> points.get(i).result().isOk());
    }

    private boolean tuneNodes() {
        int last = points.size() - 1;
        double start = points.get(0).result().value();
        double end = points.get(last).result().value();
        for (int i : nodes) {
            if (points.get(i).isDone() && !points.get(i).result().isOk()) {
                return false;
            }
            double share = (double) i / last;
            values[i] = within(
                    i, start * end > 0 ? start * StrictMath.pow(end / start, share) : start + share * (end - start));
        }
        Arrays.fill(slopes, Double.NaN);
        pass(nodes, false);
        probe(Math.abs(end - start));
        for (int pass = 0; pass < NODE_PASSES && Arrays.stream(nodes).allMatch(this::steps); pass++) {
            pass(nodes, true);
            if (Arrays.stream(nodes).allMatch(this::hits)) {
                Arrays.stream(nodes).forEach(this::accepts);
                return Arrays.stream(nodes).allMatch(this::steps);
            }
        }
        return false;
    }

    /** Reads the nodes' slopes a little way off their last trials. */
    private void probe(double spread) {
        for (int i : nodes) {
            values[i] += PROBE * Math.max(Math.abs(values[i]), spread);
        }
        pass(nodes, true);
    }

    /** Tries these points at their values. A secant that {@code learns} ends on a short step, and so on the true slope. */
    private void pass(int[] indices, boolean learns) {
        List<Family> families = new ArrayList<>(indices.length);
        double[] tried = new double[indices.length];
        for (int i : indices) {
            tried[families.size()] = values[i];
            families.add(points.get(i).family);
        }
        Trial[] found = trials.along(families, n, tried);
        for (int k = 0; k < indices.length; k++) {
            int i = indices[k];
            Trial before = latest[i];
            if (learns
                    && Math.abs(found[k].excess() - before.excess()) > READABLE * (found[k].error() + before.error())) {
                slopes[i] = before.slopeTo(found[k]);
            }
            latest[i] = found[k];
            counts[i]++;
        }
    }

    private double within(int i, double value) {
        return Math.max(points.get(i).from(), Math.min(points.get(i).to(), value));
    }

    private double newton(int i) {
        return latest[i].value() - latest[i].excess() / slopes[i];
    }

    /** Takes Newton's step, if the last trial allows one. */
    private boolean steps(int i) {
        values[i] = within(i, newton(i));
        return !latest[i].missing() && Double.isFinite(values[i]);
    }

    private boolean hits(int i) {
        Trial trial = latest[i];
        return !trial.missing()
                && Math.abs(trial.excess()) <= trial.error() + Math.abs(slopes[i]) * Math.ulp(trial.value());
    }

    private boolean accepts(int i) {
        double value = newton(i);
        if (!hits(i) || value != within(i, value) || points.get(i).isDone()) {
            return false;
        }
        double error = MARGIN * (Math.abs(latest[i].excess()) + latest[i].error()) / Math.abs(slopes[i]);
        points.get(i).accept(Tuned.found(value, error + Math.ulp(value)), counts[i]);
        return true;
    }

    /** Gives the open points between the nodes a value and a slope, and returns those that got them. */
    private int[] predict() {
        IntStream.Builder open = IntStream.builder();
        int count = Math.min(STENCIL, nodes.length);
        double[] places = new double[count];
        for (int cell = 0; cell + 1 < nodes.length; cell++) {
            int first = Math.max(0, Math.min(nodes.length - count, cell + 1 - count / 2));
            Arrays.setAll(places, k -> nodes[first + k]);
            double[] ofValues = dividedDifferences(places, values);
            double[] ofSlopes = dividedDifferences(places, slopes);
            double reference = slopes[nodes[cell]];
            for (int i = nodes[cell] + 1; i < nodes[cell + 1] && agree(reference, slopes[nodes[cell + 1]]); i++) {
                slopes[i] = polynomial(places, ofSlopes, i);
                if (!points.get(i).isDone() && agree(reference, slopes[i])) {
                    values[i] = within(i, polynomial(places, ofValues, i));
                    open.add(i);
                }
            }
        }
        return open.build().toArray();
    }

    private static boolean agree(double slope, double other) {
        return other / slope < STEADY && other / slope > 1 / STEADY;
    }

    private static double[] dividedDifferences(double[] places, double[] ofPoints) {
        double[] differences =
                Arrays.stream(places).map(place -> ofPoints[(int) place]).toArray();
        for (int order = 1; order < places.length; order++) {
            for (int k = places.length - 1; k >= order; k--) {
                differences[k] = (differences[k] - differences[k - 1]) / (places[k] - places[k - order]);
            }
        }
        return differences;
    }

    /** Newton's form. */
    private static double polynomial(double[] places, double[] differences, double place) {
        double sum = 0;
        for (int k = places.length - 1; k >= 0; k--) {
            sum = sum * (place - places[k]) + differences[k];
        }
        return sum;
    }
}
