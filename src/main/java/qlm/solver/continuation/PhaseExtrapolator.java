package qlm.solver.continuation;

import java.util.Arrays;
import qlm.math.ArrayMath;

/** The last few values of an array along a path, from which the next is extrapolated by a polynomial in the index. */
final class PhaseExtrapolator {
    /** The most values that are used. With more, what a QLM step leaves of an error would grow from point to point. */
    static final int DEPTH = 3;

    /** Row m extrapolates from m values, newest first: the signed binomial coefficients. */
    private static final double[][] WEIGHTS = {{}, {1}, {2, -1}, {3, -3, 1}};

    private final ArrayMath math;

    /** Newest first. */
    private final double[][] values = new double[DEPTH][0];

    PhaseExtrapolator(ArrayMath math) {
        this.math = math;
    }

    void add(double[] latest, int count) {
        double[] oldest = values[DEPTH - 1];
        for (int k = DEPTH - 1; k > 0; k--) {
            values[k] = values[k - 1];
        }
        values[0] = oldest.length < ArrayMath.padded(count) ? Arrays.copyOf(oldest, latest.length) : oldest;
        System.arraycopy(latest, 0, values[0], 0, count);
    }

    /** Extrapolates from the last {@code used} values. */
    void predict(int used, double[] out, int count) {
        math.weightedSum(WEIGHTS[used], values, out, ArrayMath.padded(count));
    }
}
