package qlm.solver.domain;

import java.util.Arrays;
import qlm.potential.eval.PotentialEvaluator;

/**
 * A table of U over the whole domain. It serves to lay out a shot and to guess energies, never to compute one, and it
 * may miss a well: it learns of those from the proof that goes with each shot.
 *
 * <p>Beside U it holds W = U + 1/(4d²), with d the distance to each wall (Langer's correction). By Hardy's inequality a
 * solution does not oscillate where W > ε, so the wells of W are the ones that count, and they have a bottom even where
 * U falls to -∞ at a wall.
 */
public final class PotentialProfile {
    /** A little over 1/4, so that W stays above rounding noise where U is exactly -1/(4d²). */
    static final double LANGER = 0.25 * (1 + 1e-9);

    /** A dip is resolved once ΔW h² across its cells is under this: far less than its zero-point energy. */
    private static final double RESOLVED_DIP = 0.02;

    /** Each round makes a dip's cells four times finer, so this many reach the last bit. */
    private static final int MAX_ZOOMS = 30;

    /** A change of U with ΔU h² under this cannot matter to the layout. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A value whose error bound exceeds this share of it is computed again in extended precision, or left out. */
    private static final double UNTRUSTED = 0.01;

    /** An error under this share of a value is ordinary rounding. */
    private static final double FINE = 1e-14;

    /** Places, rising, with U and W there. */
    public double[] x = {};

    public double[] u = {};
    public double[] w = {};
    public int size;

    /** A place where V is not a number, or NaN if there is none. */
    double undefinedAt = Double.NaN;

    private final EffectivePotential potential;
    private final double leftLimit;
    private final double rightLimit;

    /** The limits are V's at the two ends; a value that only rounding tells from one is made equal to it. */
    PotentialProfile(EffectivePotential potential, SampleGrid grid, double leftLimit, double rightLimit) {
        this.potential = potential;
        this.leftLimit = leftLimit;
        this.rightLimit = rightLimit;
        learn(grid.places());
    }

    /** Takes in more places, rising, and closes in on the lowest dip. Returns whether any was new and could be trusted. */
    boolean learn(double[] places) {
        int before = size;
        add(
                size == 0
                        ? places
                        : Arrays.stream(places)
                                .filter(place -> Arrays.binarySearch(x, 0, size, place) < 0)
                                .toArray());
        for (int zoom = 0; zoom < MAX_ZOOMS && size > before && Double.isNaN(undefinedAt); zoom++) {
            double[] finer = placesInLowestDip();
            if (finer.length == 0) {
                break;
            }
            add(finer);
        }
        return size > before;
    }

    /** 1/(4d²), summed over the walls. */
    public double langer(double place) {
        double left = place - potential.problem().from();
        double right = potential.problem().to() - place;
        return (Double.isFinite(left) ? LANGER / (left * left) : 0)
                + (Double.isFinite(right) ? LANGER / (right * right) : 0);
    }

    /** Merges these rising places into the table, less those where V cannot be trusted. */
    private void add(double[] places) {
        double[] v = new double[places.length];
        double[] error = new double[places.length];
        potential.evaluator().valuesWithErrors(places, false, v, error, places.length);
        double[] oldX = x;
        double[] oldU = u;
        double[] oldW = w;
        int oldSize = size;
        x = new double[oldSize + places.length];
        u = new double[x.length];
        w = new double[x.length];
        size = 0;
        int old = 0;
        for (int i = 0; i <= places.length; i++) {
            for (; old < oldSize && (i == places.length || oldX[old] < places[i]); old++) {
                append(oldX[old], oldU[old], oldW[old]);
            }
            if (i < places.length) {
                double value = potential.u(places[i], trusted(places, i, v[i], error[i]));
                if (!Double.isNaN(value)) {
                    append(places[i], value, value + langer(places[i]));
                }
            }
        }
    }

    private void append(double place, double atU, double atW) {
        x[size] = place;
        u[size] = atU;
        w[size++] = atW;
    }

    /** V at {@code places[i]}, or NaN. */
    private double trusted(double[] places, int i, double value, double error) {
        double limit = places[i] < 0 ? leftLimit : rightLimit;
        if (Math.abs(value - limit) <= error && error < 1e-12 * Math.max(1, Math.abs(limit))) {
            return limit;
        }
        if (error <= FINE * Math.abs(value)) {
            return value;
        }
        // Beside a singular wall, the profile's values bound the error of the start, and need all their digits.
        double strength = potential.twoMass() * Math.abs(value) * LANGER / langer(places[i]);
        boolean besideWall = strength > 1e-6 && strength < 100 && error * strength > FINE * Math.abs(value);
        if (error <= UNTRUSTED * Math.abs(value) && !besideWall) {
            return value;
        }
        double spacing = places[Math.min(i + 1, places.length - 1)] - places[Math.max(i - 1, 0)];
        double harmless = NEGLIGIBLE / (potential.twoMass() * spacing * spacing);
        if (error <= harmless && !besideWall && !Double.isNaN(value)) {
            return value;
        }
        PotentialEvaluator.Estimate extended = potential.evaluator().carefulValue(places[i], 0);
        if (extended.isUndefined() && !(Math.abs(undefinedAt) < Math.abs(places[i]))) {
            undefinedAt = places[i];
        }
        boolean good = extended.error() <= Math.max(harmless, UNTRUSTED * Math.abs(extended.value()));
        return good ? extended.value() : Double.NaN;
    }

    /** New places in the two cells beside the least W, if they could hide a deeper one. */
    private double[] placesInLowestDip() {
        int i = 0;
        for (int k = 1; k < size; k++) {
            i = w[k] < w[i] ? k : i;
        }
        double[] places = new double[6];
        int count = 0;
        for (int cell = i - 1; cell <= i && i > 0 && i + 1 < size && isCoarse(i); cell++) {
            for (int quarter = 1; quarter < 4; quarter++) {
                double place = x[cell] + (x[cell + 1] - x[cell]) * quarter / 4;
                if (place > x[cell] && place < x[cell + 1] && (count == 0 || place > places[count - 1])) {
                    places[count++] = place;
                }
            }
        }
        return Arrays.copyOf(places, count);
    }

    private boolean isCoarse(int i) {
        double rise = Math.max(w[i - 1], w[i + 1]) - w[i];
        double h = Math.max(x[i + 1] - x[i], x[i] - x[i - 1]);
        boolean flatSide = w[i] == w[i - 1] || w[i] == w[i + 1];
        boolean plateau = flatSide && (w[Math.max(i - 2, 0)] == w[i] || w[Math.min(i + 2, size - 1)] == w[i]);
        return !plateau && rise * h * h > RESOLVED_DIP && rise > 64 * Math.ulp(w[i]);
    }

    /**
     * Drops the places that add nothing, which are most of those that crowd towards a point where U is smooth.
     *
     * @param threshold changes are also judged against the depth below this, so that the weakest well keeps its shape
     */
    void thin(double threshold) {
        int kept = 1;
        for (int i = 1; i < size; i++) {
            double change = Math.abs(w[i] - w[kept - 1]);
            double h = x[Math.min(i + 1, size - 1)] - x[kept - 1];
            boolean smooth = i + 1 < size && Math.abs(w[i + 1] - w[i]) * h * h < NEGLIGIBLE;
            if (!smooth || change * h * h >= NEGLIGIBLE || !(change < 1e-3 * Math.abs(w[i] - threshold))) {
                x[kept] = x[i];
                u[kept] = u[i];
                w[kept++] = w[i];
            }
        }
        size = Math.min(size, kept);
    }

    /** The least W. No state lies below it. */
    double bottom() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            least = w[i] < least ? w[i] : least;
        }
        return least;
    }

    /** The index of the first place that is not less than this one. */
    public int indexOf(double place) {
        int found = Arrays.binarySearch(x, 0, size, place);
        return found >= 0 ? found : -found - 1;
    }

    /** ∫√(ε - W) over the allowed part of cell i, with W linear in it. */
    public double action(int i, double epsilon) {
        double high = epsilon - Math.min(w[i], w[i + 1]);
        double low = epsilon - Math.max(w[i], w[i + 1]);
        double h = x[i + 1] - x[i];
        if (low <= 0) {
            return high <= 0 ? 0 : 2.0 / 3 * h * Math.sqrt(high) * high / (high - low);
        }
        double a = Math.sqrt(high);
        double b = Math.sqrt(low);
        return 2.0 / 3 * h * (high + a * b + low) / (a + b);
    }

    /** ∫√(ε - W) wherever that is real. */
    double action(double epsilon) {
        double sum = 0;
        for (int i = 0; i + 1 < size; i++) {
            if (w[i] < epsilon || w[i + 1] < epsilon) {
                sum += action(i, epsilon);
            }
        }
        return sum;
    }
}
