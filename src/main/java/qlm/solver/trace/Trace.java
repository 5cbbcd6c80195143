package qlm.solver.trace;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import qlm.Internal;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/**
 * The iteration for one state as Krivec and Mandelzweig run it, with every iterate kept.
 *
 * <pre>
 * κχ/χ' = -tan u,   κ = √(2m|E|),   du/d(κr) = -1 + (1 - Q/κ²) sin²u
 * </pre>
 *
 * One solution runs out from the left end and one in from the right end, where u is lower by nπ. The energy is the
 * solver's, so they meet. Unlike the solver's own iteration, this one has the same scale κ everywhere and a plain first
 * guess, and each step covers a whole side. As in the solver, an even potential is treated on x ≥ 0 alone.
 *
 * @param kappa √(2m|E|), unless E is 0: then π over the width of the domain
 * @param matchingPoint where the sides meet, in the potential's coordinate
 * @param mismatch the difference of the two exact solutions there
 */
@Internal
public record Trace(
        Problem problem, State state, double kappa, double matchingPoint, double mismatch, Side left, Side right) {
    /** The iterate u₀ of a side. */
    public enum FirstGuess {
        /** The value at the side's end; the paper's u = 0. */
        CONSTANT,
        /** That value, falling with slope -1; the paper's u = -κr. */
        LINEAR,
        /** tan u = ±κ/√(-Q), which holds deep in a barrier. */
        LOCAL_WKB,
        /** Straight lines between exact values at the ends of the panels: for a state that no plain guess reaches. */
        POLYGON
    }

    /**
     * The u of one solution, at rising positions.
     *
     * @param exact from the linear Schrödinger equation
     * @param iterates u₀, u₁ and so on, as many as the other side has; NaN once they have diverged
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Side(
            double[] positions, double[] exact, List<double[]> iterates, FirstGuess guess, boolean converged) {
        /** |uₖ - uₖ₋₁|. */
        public double[] step(int k) {
            return distance(iterates.get(k), iterates.get(k - 1));
        }

        /** |uₖ - exact|. */
        public double[] error(int k) {
            return distance(iterates.get(k), exact);
        }

        private static double[] distance(double[] a, double[] b) {
            double[] distance = new double[a.length];
            Arrays.setAll(distance, i -> Math.abs(a[i] - b[i]));
            return distance;
        }
    }

    /**
     * Solves for state n and traces it.
     *
     * @param scaledMatchingPoint κ times the matching point, as the paper gives it; by default the solver's
     * @throws IllegalArgumentException if the state has no energy or too many nodes, or the point is outside its domain
     */
    public static Trace of(Problem problem, int n, OptionalDouble scaledMatchingPoint) {
        State state = new Solver().solve(problem, n);
        if (state.status() != Status.OK) {
            throw new IllegalArgumentException(
                    "state n = " + n + " is " + state.status().label() + ": " + state.message());
        }
        return new Tracer(problem, state).trace(scaledMatchingPoint);
    }

    /** Whether κ is √(2m|E|). It is not if E is 0, to within its error. */
    public boolean hasPapersScale() {
        return hasPapersScale(state);
    }

    static boolean hasPapersScale(State state) {
        return Math.abs(state.energy()) > state.energyError();
    }

    public List<Side> sides() {
        return List.of(left, right);
    }

    /** The index of the last iterate. */
    public int steps() {
        return left.iterates().size() - 1;
    }

    public boolean isConverged() {
        return left.converged() && right.converged();
    }

    /** The largest |uₖ - uₖ₋₁| anywhere. */
    public double largestStep(int k) {
        return Math.max(largest(left.step(k)), largest(right.step(k)));
    }

    /** The largest |uₖ - exact| anywhere. */
    public double largestError(int k) {
        return Math.max(largest(left.error(k)), largest(right.error(k)));
    }

    private static double largest(double[] sizes) {
        return Arrays.stream(sizes).max().orElse(0);
    }
}
