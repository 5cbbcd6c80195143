package qlm.accuracy;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * The polynomial in t, from -1 to 1, through a function's values at the Chebyshev extreme points of a stretch. These
 * include both ends, so no kink or jump can hide beside an end.
 */
final class Fit {
    static final int DEGREE = 24;

    /** Below this share of the values, a coefficient is rounding noise. */
    private static final double NOISE = 1e-30;

    private static final DD[] COSINES = cosines();
    private static final double[][] CHEBYSHEV_POWERS = chebyshevPowers();

    private final DD[] values = new DD[DEGREE + 1];
    private final DD[] powers = new DD[DEGREE + 1];
    private final double[] roundedPowers = new double[DEGREE + 1];
    private final double min;
    private final double max;
    private final double error;
    private boolean expanded;

    Fit(UnaryOperator<DD> function, DD from, DD to) {
        DD centre = Precise.midpoint(from, to);
        DD radius = to.subtract(from).scalb(-1);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j <= DEGREE; j++) {
            values[j] = function.apply(centre.add(radius.multiply(COSINES[j])));
            least = Math.min(least, values[j].hi());
            greatest = Math.max(greatest, values[j].hi());
        }
        min = least;
        max = greatest;
        double last = 0;
        for (int k = DEGREE - 2; k <= DEGREE; k++) {
            last += Math.abs(chebyshevCoefficient(k).hi());
        }
        error = Math.max(0, last - NOISE * Math.max(-min, max));
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    /** How far the polynomial may be from the function; NaN if some value was not finite. */
    double error() {
        return error;
    }

    /** The coefficient of t^k. */
    DD power(int k) {
        expand();
        return powers[k];
    }

    double[] roundedPowers() {
        expand();
        return roundedPowers;
    }

    /** Put off until needed, since half of all fits are too poor to use. */
    private void expand() {
        if (expanded) {
            return;
        }
        Arrays.fill(powers, DD.ZERO);
        for (int k = 0; k <= DEGREE; k++) {
            DD coefficient = chebyshevCoefficient(k);
            if (Math.abs(coefficient.hi()) > NOISE * Math.max(-min, max)) {
                for (int j = k; j >= 0; j -= 2) {
                    powers[j] = powers[j].add(coefficient.multiply(CHEBYSHEV_POWERS[k][j]));
                }
            }
        }
        Arrays.setAll(roundedPowers, k -> powers[k].hi());
        expanded = true;
    }

    private DD chebyshevCoefficient(int k) {
        DD sum = DD.ZERO;
        for (int j = 0; j <= DEGREE / 2; j++) {
            DD pair = k % 2 == 0 ? values[j].add(values[DEGREE - j]) : values[j].subtract(values[DEGREE - j]);
            DD term = pair.multiply(COSINES[j * k % (2 * DEGREE)]);
            sum = sum.add(j == 0 || j == DEGREE / 2 ? term.scalb(-1) : term);
        }
        return sum.divide(k == 0 || k == DEGREE ? DEGREE : DEGREE / 2.0);
    }

    private static DD[] cosines() {
        DD[] cosines = new DD[2 * DEGREE];
        Arrays.setAll(cosines, j -> Precise.cos(Precise.PI.multiply(j).divide(DEGREE)));
        return cosines;
    }

    /** Row k holds the coefficients of the Chebyshev polynomial T_k: whole numbers, exact in a double. */
    private static double[][] chebyshevPowers() {
        double[][] rows = new double[DEGREE + 1][DEGREE + 1];
        rows[0][0] = 1;
        rows[1][1] = 1;
        for (int k = 2; k <= DEGREE; k++) {
            for (int j = 0; j <= k; j++) {
                rows[k][j] = (j == 0 ? 0 : 2 * rows[k - 1][j - 1]) - rows[k - 2][j];
            }
        }
        return rows;
    }
}
