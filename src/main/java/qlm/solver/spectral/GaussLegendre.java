package qlm.solver.spectral;

import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/**
 * The 16 Gauss-Legendre nodes of a panel, on [0, 1], and the linear maps on the polynomial through them. A matrix is
 * stored by columns: entry {@code j * NODES + i} takes node j to node i.
 */
@SuppressWarnings("MutablePublicArray") // the kernels read them in their inner loops, and nothing writes them
public final class GaussLegendre {
    public static final int NODES = 16;

    /** Rounding keeps a function's {@link #tail} above this share of it. */
    public static final double LEAST_TAIL = 1e-14;

    public static final double[] PLACES = new double[NODES];
    public static final double[] WEIGHTS = new double[NODES];

    /** To the integral from 0. */
    static final double[] INTEGRAL = new double[NODES * NODES];

    public static final double[] DERIVATIVE = new double[NODES * NODES];

    /** To the values at the nodes of [0, ½] and of [½, 1]. */
    public static final double[] FIRST_HALF = new double[NODES * NODES];

    public static final double[] SECOND_HALF = new double[NODES * NODES];

    /** Rows: to the values at 0 and at 1. */
    public static final double[] AT_START = new double[NODES];

    public static final double[] AT_END = new double[NODES];

    /** Row k: to the coefficient of the Legendre polynomial Pₖ. */
    private static final double[][] COEFFICIENT = new double[NODES][NODES];

    static {
        double[] z = new LegendreRuleFactory().getRule(NODES).getFirst();
        for (int j = 0; j < NODES; j++) {
            double slope = slopes(legendre(z[j]))[NODES];
            PLACES[j] = (1 + z[j]) / 2;
            WEIGHTS[j] = 1 / ((1 - z[j]) * (1 + z[j]) * slope * slope);
            double[] p = legendre(z[j]);
            for (int k = 0; k < NODES; k++) {
                COEFFICIENT[k][j] = (2 * k + 1) * WEIGHTS[j] * p[k];
            }
        }
        for (int i = 0; i < NODES; i++) {
            double[] p = legendre(z[i]);
            setRow(INTEGRAL, i, NODES, integrals(p), 0.5);
            setRow(DERIVATIVE, i, NODES, slopes(p), 2);
            setRow(FIRST_HALF, i, NODES, legendre((z[i] - 1) / 2), 1);
            setRow(SECOND_HALF, i, NODES, legendre((z[i] + 1) / 2), 1);
        }
        setRow(AT_START, 0, 1, legendre(-1), 1);
        setRow(AT_END, 0, 1, legendre(1), 1);
    }

    private GaussLegendre() {}

    /** Writes the row of the map that takes each Pₖ to {@code factor * image[k]}. */
    private static void setRow(double[] matrix, int row, int stride, double[] image, double factor) {
        for (int j = 0; j < NODES; j++) {
            double sum = 0;
            for (int k = 0; k < NODES; k++) {
                sum += image[k] * COEFFICIENT[k][j];
            }
            matrix[j * stride + row] = factor * sum;
        }
    }

    /** P₀(z) to P₁₆(z). */
    private static double[] legendre(double z) {
        double[] p = new double[NODES + 1];
        p[0] = 1;
        p[1] = z;
        for (int k = 1; k < NODES; k++) {
            p[k + 1] = ((2 * k + 1) * z * p[k] - k * p[k - 1]) / (k + 1);
        }
        return p;
    }

    private static double[] slopes(double[] p) {
        double[] slope = new double[NODES + 1];
        slope[1] = 1;
        for (int k = 1; k < NODES; k++) {
            slope[k + 1] = slope[k - 1] + (2 * k + 1) * p[k];
        }
        return slope;
    }

    /** From -1. */
    private static double[] integrals(double[] p) {
        double[] integral = new double[NODES];
        integral[0] = p[1] + 1;
        for (int k = 1; k < NODES; k++) {
            integral[k] = (p[k + 1] - p[k - 1]) / (2 * k + 1);
        }
        return integral;
    }

    /** A row times the panel's values, which start at {@code at}. */
    public static double dot(double[] row, double[] values, int at) {
        double even = 0;
        double odd = 0;
        for (int j = 0; j < NODES; j += 2) {
            even = Math.fma(row[j], values[at + j], even);
            odd = Math.fma(row[j + 1], values[at + j + 1], odd);
        }
        return even + odd;
    }

    public static double mean(double[] values, int at) {
        return dot(WEIGHTS, values, at);
    }

    /** The size of the last two Legendre coefficients; two, since a symmetry can cancel either. */
    public static double tail(double[] values, int at) {
        return Math.abs(dot(COEFFICIENT[NODES - 1], values, at)) + Math.abs(dot(COEFFICIENT[NODES - 2], values, at));
    }
}
