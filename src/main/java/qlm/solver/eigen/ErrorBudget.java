package qlm.solver.eigen;

import qlm.solver.Problem;

/** How a problem's tolerance is shared out. */
public final class ErrorBudget {
    /** The share that may be used, allowing for the error of the kinetic energy itself. */
    public static final double USABLE_SHARE = 0.95;

    /** The share of {@link #aim} that Newton's iteration may leave. */
    public static final double ITERATION_SHARE = 0.004;

    /** A result that uses more than this share is worth a finer try, so that its mesh can serve its neighbours too. */
    static final double COMFORTABLE_SHARE = 0.3;

    /** The half-width of the bracket that settles a state among others as close as the tolerance. */
    static final double BRACKET_SHARE = 0.2;

    /** The iteration converges too fast for a looser aim to save much. */
    private static final double LOOSEST_AIM = 1e-11;

    private ErrorBudget() {}

    /** The error in ε that the iteration aims at, for a state with this ε and 2m⟨T⟩. */
    public static double aim(Problem problem, double epsilon, double kinetic) {
        return Math.min(problem.tolerance(), LOOSEST_AIM) * Math.max(Math.abs(epsilon), kinetic);
    }
}
