package qlm.solver.scattering;

import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.PotentialProfile;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.PhaseErrorEstimator;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.DomainTruncation;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.PruferIntegrator;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.Panels;

/** Follows the regular solution of a radial problem out from the origin, at an energy at which nothing holds it in. */
final class RegularSolution {
    /** The work of one integration is bounded by this many panels tried. */
    private static final long MAX_ATTEMPTS = 500_000;

    /** Where a shot ends: θ = {@code turns}·π + {@code theta} at this scale, with |theta| ≤ π/2 and its error bound. */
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

        domain.resolve(domain.bottom(), domain.problem.from(), radius);
        BoundaryValue start = start(domain, domain.threshold + epsilon, radius, precision.depth());
        EffectivePotential potential = limit.limit() != 0 || precision.isFinest()
                ? domain.potential().measuredFrom(limit, 1)
                : domain.potential();
        Integration setting = new Integration(domain, potential, precision, new WorkBudget(MAX_ATTEMPTS));
        PruferIntegrator.Scales scales = PruferIntegrator.Scales.unbound(radius - start.position(), precision);
        if (!(start.position() < radius)
                || !new PruferIntegrator(branch, start, setting, scales, epsilon).reach(radius)) {
            return null;
        }
        branch.settle(epsilon);
        Panels panels = branch.panels;
        double turns = Series.halfTurns(branch.endPhase);
        return new Edge(
                radius,
                panels.scale[branch.last()],
                panels.turns[branch.last()] + turns,
                Series.lessHalfTurns(branch.endPhase, turns),
                estimator.of(branch, domain, potential, epsilon).total(),
                panels.count);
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
