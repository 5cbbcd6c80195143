package qlm.solver.spectral;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.function.IntToDoubleFunction;

/** The polynomial through values at a panel's nodes, by the barycentric formula. */
public final class NodalPolynomial {
    private static final double[] BARYCENTRIC = new double[NODES];

    static {
        for (int j = 0; j < NODES; j++) {
            double t = GaussLegendre.PLACES[j];
            BARYCENTRIC[j] = (j % 2 == 0 ? 1 : -1) * Math.sqrt(t * (1 - t) * GaussLegendre.WEIGHTS[j]);
        }
    }

    private final double[] values = new double[NODES];

    public NodalPolynomial(IntToDoubleFunction valueAtNode) {
        for (int j = 0; j < NODES; j++) {
            values[j] = valueAtNode.applyAsDouble(j);
        }
    }

    /** The integral of these values from the panel's start to node i. */
    public static double integral(double[] values, int i) {
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            sum = Math.fma(GaussLegendre.INTEGRAL[j * NODES + i], values[j], sum);
        }
        return sum;
    }

    public double at(double t) {
        double above = 0;
        double below = 0;
        for (int j = 0; j < NODES; j++) {
            if (t == GaussLegendre.PLACES[j]) {
                return values[j];
            }
            double weight = BARYCENTRIC[j] / (t - GaussLegendre.PLACES[j]);
            above = Math.fma(weight, values[j], above);
            below += weight;
        }
        return above / below;
    }
}
