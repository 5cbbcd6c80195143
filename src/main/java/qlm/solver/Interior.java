package qlm.solver;

import org.jspecify.annotations.Nullable;
import qlm.math.Series;
import qlm.potential.Asymptote;

/** Follows the regular solution of a radial problem out from the origin, at an energy at which nothing holds it in. */
final class Interior {
    /** The work of one march is bounded by this many panels tried. */
    private static final long MAX_ATTEMPTS = 500_000;

    /** Where a march ends: θ = {@code turns}·π + {@code theta} at this scale, with |theta| ≤ π/2 and its error bound. */
    record Edge(double radius, double scale, double turns, double theta, double error, int panels) {}

    private final Equation equation;
    private final Shot shot;
    private final Marcher marcher;
    private final Audit audit;

    Interior(Equation equation, Kernel kernel) {
        this.equation = equation;
        this.shot = new Shot(equation, kernel);
        this.marcher = new Marcher(equation, kernel, new WavePanel(kernel), shot.left);
        this.audit = new Audit(shot, kernel);
    }

    /**
     * Marches to this radius; null if that fails. The finest precision is marched in careful arithmetic.
     *
     * @param epsilon measured from V's limit
     */
    @Nullable
    Edge march(Survey survey, Asymptote limit, double epsilon, double radius, Precision precision) {
        equation.turnTo(survey.problem);
        survey.resolve(survey.bottom(), survey.problem.from(), radius);
        Start start = start(survey, survey.threshold + epsilon, radius, precision.depth());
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
    private Start start(Survey survey, double epsilon, double radius, double depth) {
        Terrain terrain = survey.terrain();
        int first = 0;
        while (first + 1 < terrain.size && terrain.x[first + 1] < radius && !(terrain.w[first] < epsilon)) {
            first++;
        }
        Descent descent = new Descent(equation, survey, epsilon, depth);
        if (survey.left().kind() == End.Kind.SINGULAR) {
            return descent.towards(survey.left(), first, terrain.x[first]);
        }
        Start deep = descent.within(first, 0, terrain.x[first]);
        return deep != null ? deep : Start.exact(survey.left().position(), Double.POSITIVE_INFINITY);
    }
}
