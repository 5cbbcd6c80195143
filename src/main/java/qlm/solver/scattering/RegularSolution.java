package qlm.solver.scattering;

import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.PotentialProfile;
import qlm.solver.domain.Verdict;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.PhaseErrorEstimator;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.DomainTruncation;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.PruferIntegrator;
import qlm.solver.shooting.TruncationProof;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;

/** Follows the regular solution of a radial problem out from the origin, at an energy at which nothing holds it in. */
final class RegularSolution {
    /** The work of one integration, of which an answer takes up to four. */
    private static final long MAX_WORK = WorkBudget.PER_STATE / 3;

    /** Where a shot ends: θ = {@code turns}·π + {@code theta} at this scale, with |theta| ≤ π/2 and its error bound. That is infinite if rounding decides which way the solution leaves a barrier. */
    record Edge(double radius, double scale, double turns, double theta, double error, int panels) {}

    private final Branch branch;
    private final PhaseErrorEstimator estimator;

    RegularSolution(Kernel kernel) {
        this.branch = new Branch(1, kernel);
        this.estimator = new PhaseErrorEstimator(kernel);
    }

    /**
     * Integrates to this radius; null if that fails. The finest precision is integrated in extended precision.
     *
     * @param epsilon measured from V's limit
     */
    @Nullable
    Edge integrate(DomainAnalysis domain, Asymptote limit, double epsilon, double radius, Precision precision) {

        WorkBudget budget = new WorkBudget(MAX_WORK);
        TruncationProof proof = new TruncationProof(domain, domain.threshold + epsilon, budget);
        BoundaryValue start = provedStart(domain, domain.threshold + epsilon, radius, precision.depth(), budget);
        if (start == null) {
            return null;
        }
        EffectivePotential potential = limit.limit() != 0 || precision.isFinest()
                ? domain.potential().measuredFrom(limit, 1)
                : domain.potential();
        Integration setting = new Integration(domain, potential, precision, budget);
        PruferIntegrator.Scales scales = PruferIntegrator.Scales.unbound(radius - start.position(), precision);
        if (!(start.position() < radius)
                || !new PruferIntegrator(branch, start, setting, scales, epsilon).reach(radius)) {
            return null;
        }
        if (proof.of(branch) != Verdict.PROVED) {
            return null;
        }
        double moved = branch.settle(epsilon);
        PhaseErrorEstimator.Errors errors = estimator.of(branch, domain, potential, epsilon);
        Panels panels = branch.panels;
        double turns = Series.halfTurns(branch.endPhase);
        return new Edge(
                radius,
                panels.scale[branch.last()],
                panels.turns[branch.last()] + turns,
                Series.lessHalfTurns(branch.endPhase, turns),
                errors.isFragile(moved) ? Double.POSITIVE_INFINITY : errors.total(),
                panels.count);
    }

    /** A start before which no well lies, with all the breakpoints after it found; null if that cannot be shown. */
    private static @Nullable BoundaryValue provedStart(
            DomainAnalysis domain, double epsilon, double radius, double depth, WorkBudget budget) {
        while (domain.fault() == null && !budget.isSpent()) {
            BoundaryValue start = start(domain, epsilon, radius, depth);
            Verdict verdict = new TruncationProof(domain, epsilon, budget)
                    .beyond(start, domain.left().position())
                    .and(() -> domain.cover(start.position(), radius, budget));
            if (verdict == Verdict.PROVED) {
                return start;
            }
        }
        return null;
    }

    /** As for a bound state whose first well begins where the wave is first allowed, or else at the radius. */
    private static BoundaryValue start(DomainAnalysis domain, double epsilon, double radius, double depth) {
        PotentialProfile profile = domain.profile();
        int first = 0;
        while (first + 1 < profile.size && profile.x[first + 1] < radius && !(profile.w[first] < epsilon)) {
            first++;
        }
        DomainTruncation truncation = new DomainTruncation(domain, epsilon, depth);
        if (domain.left().kind() == Boundary.Kind.SINGULAR) {
            return truncation.towards(domain.left(), first, profile.x[first]);
        }
        BoundaryValue deep = truncation.within(first, 0, profile.x[first]);
        return deep != null ? deep : BoundaryValue.exact(domain.left().position(), Double.POSITIVE_INFINITY);
    }
}
