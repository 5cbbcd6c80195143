package qlm.solver.scattering;

import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.PotentialProfile;
import qlm.solver.eigen.ErrorEstimator;
import qlm.solver.shooting.BoundaryValue;
import qlm.solver.shooting.Branch;
import qlm.solver.shooting.DomainTruncation;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.PruferIntegrator;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;
import qlm.solver.spectral.OscillatoryPanel;
import qlm.solver.spectral.Panels;

/** Follows the regular solution of a radial problem out from the origin, at an energy at which nothing holds it in. */
final class RegularSolution {
    /** The work of one march is bounded by this many panels tried. */
    private static final long MAX_ATTEMPTS = 500_000;

    /** Where a march ends: θ = {@code turns}·π + {@code theta} at this scale, with |theta| ≤ π/2 and its error bound. */
    record Edge(double radius, double scale, double turns, double theta, double error, int panels) {}

    private final EffectivePotential equation;
    private final Shot shot;
    private final PruferIntegrator marcher;
    private final ErrorEstimator audit;

    RegularSolution(EffectivePotential equation, Kernel kernel) {
        this.equation = equation;
        this.shot = new Shot(equation, kernel);
        this.marcher = new PruferIntegrator(equation, kernel, new OscillatoryPanel(kernel), shot.left);
        this.audit = new ErrorEstimator(shot, kernel);
    }

    /**
     * Marches to this radius; null if that fails. The finest precision is marched in careful arithmetic.
     *
     * @param epsilon measured from V's limit
     */
    @Nullable
    Edge march(DomainAnalysis survey, Asymptote limit, double epsilon, double radius, Precision precision) {
        equation.turnTo(survey.problem);
        survey.resolve(survey.bottom(), survey.problem.from(), radius);
        BoundaryValue start = start(survey, survey.threshold + epsilon, radius, precision.depth());
        if (limit.limit() != 0 || precision.isFinest()) {
            equation.measureFrom(limit, 1);
        }
        Branch branch = shot.left;
        shot.epsilon = epsilon;
        marcher.beginUnbound(branch, start, survey.landmarks(), precision, epsilon, radius);
        if (!(start.position() < radius) || !marcher.reach(radius, marcher.attempts() + MAX_ATTEMPTS)) {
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
                audit.phaseError(branch, survey),
                panels.count);
    }

    /** As for a bound state whose first well begins where the wave is first allowed, or else at the radius. */
    private BoundaryValue start(DomainAnalysis survey, double epsilon, double radius, double depth) {
        PotentialProfile terrain = survey.terrain();
        int first = 0;
        while (first + 1 < terrain.size && terrain.x[first + 1] < radius && !(terrain.w[first] < epsilon)) {
            first++;
        }
        DomainTruncation descent = new DomainTruncation(equation, survey, epsilon, depth);
        if (survey.left().kind() == Boundary.Kind.SINGULAR) {
            return descent.towards(survey.left(), first, terrain.x[first]);
        }
        BoundaryValue deep = descent.within(first, 0, terrain.x[first]);
        return deep != null ? deep : BoundaryValue.exact(survey.left().position(), Double.POSITIVE_INFINITY);
    }
}
