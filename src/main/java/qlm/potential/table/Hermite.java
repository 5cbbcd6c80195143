package qlm.potential.table;

import java.util.Arrays;

/** The polynomial of degree 7 that has a given value and three derivatives at each end of a piece. */
final class Hermite {
    /** The Taylor coefficients given at an end: the value, and up to the third derivative. */
    static final int ORDERS = 4;

    /** Row k turns what the Taylor cubic of a piece's left end misses at its right end into the term t^(4+k). */
    private static final double[][] TERMS = {{35, -15, 5, -1}, {-84, 39, -14, 3}, {70, -34, 13, -3}, {-20, 10, -4, 1}};

    private Hermite() {}

    /** The coefficients, in rising powers of the distance from the left end. */
    static double[] piece(double[] leftTaylor, double[] rightTaylor, double width) {
        double[] a = scaled(leftTaylor, width);
        double[] b = scaled(rightTaylor, width);
        double[] missed = {
            (b[0] - a[0]) - a[1] - a[2] - a[3], b[1] - a[1] - 2 * a[2] - 3 * a[3], b[2] - a[2] - 3 * a[3], b[3] - a[3]
        };
        double[] terms = Arrays.copyOf(leftTaylor, 2 * ORDERS);
        for (int k = 0; k < ORDERS; k++) {
            for (int j = 0; j < ORDERS; j++) {
                terms[ORDERS + k] += TERMS[k][j] * missed[j];
            }
            terms[ORDERS + k] /= StrictMath.pow(width, ORDERS + k);
        }
        return terms;
    }

    /** Taylor coefficients in the variable t that runs from 0 to 1 across a piece. */
    private static double[] scaled(double[] terms, double width) {
        return new double[] {terms[0], terms[1] * width, terms[2] * width * width, terms[3] * width * width * width};
    }
}
