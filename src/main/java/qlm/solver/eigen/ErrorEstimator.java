package qlm.solver.eigen;

import static qlm.math.Rounding.ROUNDING;

import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Verdict;
import qlm.solver.domain.WorkBudget;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.Shot;
import qlm.solver.shooting.TruncationProof;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;
import qlm.solver.spectral.Panels.Kind;

/**
 * Measures the error of a shot's energy.
 *
 * <pre>
 * δε = (δθ_left + w δθ_right)/∫χ²
 * </pre>
 *
 * for amplitude 1 at the matching point, where w brings the right branch's phase to the left one's scale.
 */
public final class ErrorEstimator {
    /**
     * Errors in ε. Each is infinite or NaN if the mesh does not fit the problem.
     *
     * @param shift what ε gains if each jump of V is moved from the nearest double to its true place
     * @param largestShift a bound on the shift at neighbouring problems, where the jumps are rounded differently
     * @param kinetic 2m times the mean kinetic energy
     * @param fragile whether errors of this size could change the phase somewhere beyond recognition. Another state is
     *     then as close as the error, and a first-order estimate cannot tell which of the two this is
     */
    public record Report(
            double mesh,
            double truncation,
            double rounding,
            double shift,
            double largestShift,
            double kinetic,
            boolean fragile) {
        public static final Report UNFIT = new Report(Double.POSITIVE_INFINITY, 0, 0, 0, 0, 0, false);

        /** The error of ε as it stands. */
        public double total() {
            return afterShift() + Math.abs(shift);
        }

        /** What rounding may do to a neighbouring problem. */
        public double anyRounding() {
            return rounding + largestShift;
        }

        double afterShift() {
            return mesh + truncation + rounding;
        }
    }

    private final PhaseErrorEstimator phases;

    public ErrorEstimator(Kernel kernel) {
        this.phases = new PhaseErrorEstimator(kernel);
    }

    public Report of(Shot shot, DomainAnalysis domain, WorkBudget budget) {
        double epsilon = shot.absoluteEpsilon();
        TruncationProof proof = new TruncationProof(domain, epsilon, budget);
        if (!(epsilon <= domain.threshold)
                || !fits(shot.left, domain, budget)
                || !fits(shot.right, domain, budget)
                || proof.of(shot.left).and(() -> proof.of(shot.right)) != Verdict.PROVED) {
            return Report.UNFIT;
        }
        PhaseErrorEstimator.Errors left = phases.of(shot.left, domain, shot.potential(), shot.epsilon());
        PhaseErrorEstimator.Errors right = phases.of(shot.right, domain, shot.potential(), shot.epsilon());
        double weight = shot.rightWeight();
        double mesh = (left.mesh() + weight * right.mesh()) / shot.rate();
        double rounding =
                (left.rounding() + weight * right.rounding()) / shot.rate() + ROUNDING * Math.abs(shot.epsilon());
        double shaken = (mesh + rounding) * Math.max(largestRate(shot.left), largestRate(shot.right));
        return new Report(
                mesh,
                (left.truncation() + weight * right.truncation()) / shot.rate(),
                rounding + 4 * ROUNDING * Math.abs(epsilon), // on the way from ε to E
                -(left.kick() + weight * right.kick()) / shot.rate(),
                (left.largestKick() + weight * right.largestKick()) / shot.rate(),
                shot.kinetic(),
                left.isFragile(shaken) || right.isFragile(shaken));
    }

    private static double largestRate(Branch branch) {
        double rate = branch.endRate;
        for (int p = 0; p < branch.panels.count; p++) {
            rate = Math.max(rate, branch.rate(p));
        }
        return rate;
    }

    /** Whether the branch starts as its end demands, and no panel straddles a breakpoint. */
    private static boolean fits(Branch branch, DomainAnalysis domain, WorkBudget budget) {
        Panels panels = branch.panels;
        Boundary end = domain.end(-branch.direction);
        domain.cover(panels.from[0], panels.to[branch.last()], budget);
        boolean fits =
                switch (branch.start().kind()) {
                    case EXACT -> panels.from[0] == end.position() && end.kind() != Boundary.Kind.SINGULAR;
                    case POWER -> end.kind() == Boundary.Kind.SINGULAR;
                    default -> true;
                };
        for (int p = 0; p < panels.count && fits; p++) {
            fits = panels.kind[p] == Kind.GAP
                    || domain.breakpoints().next(panels.from[p], panels.to[p]) == panels.to[p];
        }
        return fits && domain.fault() == null;
    }
}
