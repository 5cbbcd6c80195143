package qlm.solver.eigen;

import qlm.Decimals;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;

/**
 * A state's ε with a bound on its error.
 *
 * @param converged whether Newton's iteration gave it. Otherwise a bracket did, and the shot holds only a trial beside it
 */
public record Eigenvalue(double epsilon, double error, ErrorEstimator.Report report, boolean converged) {
    /** A state bound by less than this share of its kinetic energy may be one exactly at the threshold. */
    private static final double BARELY_BOUND = 1e-9;

    /** The error that the problem's tolerance allows. */
    double allowed(Problem problem) {
        return problem.tolerance() * Math.max(Math.abs(epsilon), report.kinetic());
    }

    /** Whether only a count of the states can tell one at this ε and 2m⟨T⟩ from one exactly at the threshold. */
    public static boolean isBarelyBound(DomainAnalysis domain, double epsilon, double kinetic) {
        return !domain.endless && !(domain.threshold - epsilon > BARELY_BOUND * kinetic + 64 * Math.ulp(epsilon));
    }

    /** The message of a state whose error is too large. */
    String whyNotEnough(Problem problem) {
        String cause = report.rounding() >= report.mesh() + report.truncation()
                ? "rounding"
                : report.mesh() >= report.truncation()
                        ? "a roughness of V that the mesh cannot resolve"
                        : "a singular end";
        double twoMass = 2 * problem.mass();
        String estimate = "best estimate " + Decimals.text(epsilon / twoMass);
        if (!Double.isFinite(error)) {
            return estimate + ", but its error could not be bounded";
        }
        return estimate + " ± " + Decimals.text(error / twoMass, 2) + ", limited by " + cause + ". A `tolerance` of "
                + Decimals.text(2 * error / allowed(problem) * problem.tolerance(), 1) + " would accept it";
    }
}
