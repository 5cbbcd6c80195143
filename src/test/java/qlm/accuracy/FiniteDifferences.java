package qlm.accuracy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Counts the levels under an energy on a dense even grid between walls, by the nodes of Numerov's
 * three-point recurrence. It is told nothing of V's features. It sees a wrong state, if not wrong digits.
 */
final class FiniteDifferences {
    private final double[] v;
    private final double kinetic;
    private final double bottom;

    FiniteDifferences(DoubleUnaryOperator potential, double mass, double from, double to, int cells) {
        double h = (to - from) / cells;
        v = new double[cells - 1];
        double[] plain = new double[cells - 1];
        Arrays.setAll(plain, i -> potential.applyAsDouble(from + (i + 1) * h));
        Arrays.setAll(v, i -> jumpsNear(plain, i) ? mean(potential, from + (i + 0.5) * h, h) : plain[i]);
        kinetic = 1 / (2 * mass * h * h);
        bottom = Arrays.stream(v).min().orElseThrow();
    }

    /** Where the grid itself shows a jump, a cell gets its mean, or the jump would count as at the nearest cell's edge. */
    private static boolean jumpsNear(double[] v, int i) {
        return i > 1
                && i + 2 < v.length
                && Math.abs(v[i + 1] - v[i - 1])
                        > 1e-3 + 3 * (Math.abs(v[i + 2] - v[i + 1]) + Math.abs(v[i - 1] - v[i - 2]));
    }

    private static double mean(DoubleUnaryOperator potential, double from, double width) {
        return IntStream.range(0, 256)
                .mapToDouble(j -> potential.applyAsDouble(from + (j + 0.5) / 256 * width))
                .average()
                .orElseThrow();
    }

    private double curvature(double excess) {
        double g = excess / kinetic;
        return g < 6 ? g / (1 - g / 12) : 2 * g;
    }

    double bottom() {
        return bottom;
    }

    /** The levels under each of two energies. The recurrence is for χᵢ₊₁/χᵢ - 1, which keeps its digits. */
    int[] levelsUnder(double lower, double upper) {
        int[] nodes = new int[2];
        double a = 1;
        double b = 1;
        for (double value : v) {
            a += curvature(value - lower);
            b += curvature(value - upper);
            nodes[0] += a < -1 ? 1 : 0;
            nodes[1] += b < -1 ? 1 : 0;
            a /= 1 + a;
            b /= 1 + b;
        }
        return nodes;
    }
}
