package qlm.solver;

import java.math.BigDecimal;
import java.math.RoundingMode;
import qlm.math.ArrayMath;
import qlm.potential.Sampler;
import qlm.potential.Substitution;

/**
 * Finds a mirror symmetry that the formula alone does not prove: one about another centre than 0, or one that holds only
 * for these values of the parameters. Without it, rounding would mix the two states of a narrow doublet.
 */
final class Evenness {
    /** V's odd part counts as none if it is under this share of V: the rounding of careful arithmetic. */
    private static final double INVISIBLE = 1e-30;

    /** A centre is looked for among the decimals with this many digits of the turning points' size. */
    private static final int CENTRE_DIGITS = 11;

    private static final int MAX_BISECTIONS = 200;

    private Evenness() {}

    /** The place about which the survey's problem is even, or NaN. The equation must be at that problem. */
    static double centre(Equation equation, Survey survey, double epsilon, ArrayMath math) {
        Problem problem = survey.problem;
        if (survey.halved) {
            return 0;
        }
        if (problem.isRadial() || Double.isFinite(problem.from()) != Double.isFinite(problem.to())) {
            return Double.NaN;
        }
        double centre = Double.isFinite(problem.from())
                ? (problem.from() + problem.to()) / 2
                : betweenTurningPoints(equation, survey.terrain(), epsilon);
        boolean even = centre - problem.from() == problem.to() - centre
                && hasNoOddPart(problem, survey, centre, epsilon - survey.bottom(), math);
        return even ? centre : Double.NaN;
    }

    private static double betweenTurningPoints(Equation equation, Terrain terrain, double epsilon) {
        double left = turningPoint(equation, terrain, epsilon, 0, 1);
        double right = turningPoint(equation, terrain, epsilon, terrain.size - 1, -1);
        if (!(left < right)) {
            return Double.NaN;
        }
        int decade = (int) Math.ceil(StrictMath.log10(Math.max(Math.abs(left), Math.abs(right))));
        return BigDecimal.valueOf((left + right) / 2)
                .setScale(CENTRE_DIGITS - decade, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** The first place where U falls under ε, on the way from place {@code first} of the terrain; or NaN. */
    private static double turningPoint(Equation equation, Terrain terrain, double epsilon, int first, int step) {
        int i = first + step;
        while (i >= 0 && i < terrain.size && !(terrain.u[i] < epsilon)) {
            i += step;
        }
        if (i < 0 || i >= terrain.size) {
            return Double.NaN;
        }
        double outside = terrain.x[i - step];
        double inside = terrain.x[i];
        for (int k = 0; k < MAX_BISECTIONS && Math.abs(outside - inside) > Math.ulp(inside); k++) {
            double middle = (outside + inside) / 2;
            if (equation.u(middle) < epsilon) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** The terrain crowds around each of V's features, so a narrow one without a twin shows too. */
    private static boolean hasNoOddPart(Problem problem, Survey survey, double centre, double depth, ArrayMath math) {
        Equation odd = new Equation(problem.withPotential(Substitution.oddPart(problem.potential(), centre)), math);
        Terrain terrain = survey.terrain();
        for (int i = 0; i < terrain.size; i++) {
            Sampler.Estimate part = odd.sampler().carefulValue(terrain.x[i], -centre);
            double allowed = INVISIBLE * (Math.abs(terrain.u[i]) + depth);
            if (odd.twoMass() * Math.abs(part.value()) > allowed) {
                return false;
            }
        }
        return true;
    }
}
