package qlm.potential.function;

import static qlm.math.Rounding.ROUNDING;

import java.util.Arrays;

/** Polynomials between knots. The first and the last also serve beyond the knots. */
public final class PiecewisePolynomial {
    private final double[] knots;
    private final double[][] coefficients;

    /** Piece {@code i} lies between knots {@code i} and {@code i + 1}, in rising powers of {@code x - knots[i]}. */
    public PiecewisePolynomial(double[] knots, double[][] coefficients) {
        if (coefficients.length < 1 || coefficients.length != knots.length - 1) {
            throw new IllegalArgumentException(knots.length + " knots for " + coefficients.length + " pieces");
        }
        this.knots = knots.clone();
        this.coefficients = Arrays.stream(coefficients).map(double[]::clone).toArray(double[][]::new);
    }

    public double[] knots() {
        return knots.clone();
    }

    public double value(double x) {
        int piece = pieceAt(x);
        double[] terms = coefficients[piece];
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = Math.fma(sum, x - knots[piece], terms[k]);
        }
        return sum;
    }

    public double slope(double x) {
        int piece = pieceAt(x);
        double[] terms = coefficients[piece];
        double sum = 0;
        for (int k = terms.length - 1; k >= 1; k--) {
            sum = Math.fma(sum, x - knots[piece], k * terms[k]);
        }
        return sum;
    }

    /** A bound on the error of {@link #value}: term k is rounded k + 1 times, and its power k times more. */
    public double rounding(double x) {
        int piece = pieceAt(x);
        double[] terms = coefficients[piece];
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = Math.fma(sum, Math.abs(x - knots[piece]), (2 * k + 1) * Math.abs(terms[k]));
        }
        return ROUNDING * sum;
    }

    private int pieceAt(double x) {
        int found = Arrays.binarySearch(knots, x);
        return Math.max(0, Math.min(coefficients.length - 1, found >= 0 ? found : -found - 2));
    }
}
