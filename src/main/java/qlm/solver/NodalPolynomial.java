package qlm.solver;

import static qlm.solver.Gauss.NODES;

import java.util.function.IntToDoubleFunction;

/** The polynomial through values at a panel's nodes, by the barycentric formula. */
final class NodalPolynomial {
    private static final double[] BARYCENTRIC = new double[NODES];

    static {
        for (int j = 0; j < NODES; j++) {
            double t = Gauss.PLACES[j];
            BARYCENTRIC[j] = (j % 2 == 0 ? 1 : -1) * Math.sqrt(t * (1 - t) * Gauss.WEIGHTS[j]);
        }
    }

    private final double[] values = new double[NODES];

    NodalPolynomial(IntToDoubleFunction valueAtNode) {
        for (int j = 0; j < NODES; j++) {
            values[j] = valueAtNode.applyAsDouble(j);
        }
    }

    /** The integral of these values from the panel's start to node i. */
    static double integral(double[] values, int i) {
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            sum = Math.fma(Gauss.INTEGRAL[j * NODES + i], values[j], sum);
        }
        return sum;
    }

    double at(double t) {
        double above = 0;
        double below = 0;
        for (int j = 0; j < NODES; j++) {
            if (t == Gauss.PLACES[j]) {
                return values[j];
            }
            double weight = BARYCENTRIC[j] / (t - Gauss.PLACES[j]);
            above = Math.fma(weight, values[j], above);
            below += weight;
        }
        return above / below;
    }
}
