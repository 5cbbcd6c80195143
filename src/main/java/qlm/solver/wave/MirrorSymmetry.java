package qlm.solver.wave;

import static qlm.math.Rounding.ROUNDING;

import java.math.BigDecimal;
import java.math.RoundingMode;
import qlm.math.ArrayMath;
import qlm.potential.proof.Breakpoints;
import qlm.potential.proof.Resolution;
import qlm.potential.transform.Substitution;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.PotentialProfile;

/**
 * Finds a mirror symmetry that the formula alone does not prove: one about another centre than 0, or one that holds only
 * for these values of the parameters. Without it, rounding would mix the two states of a narrow doublet.
 */
final class MirrorSymmetry {
    /** V's odd part counts as none if it is under this share of V: the rounding of extended precision. */
    private static final double INVISIBLE = 1e-30;

    /** A centre is first looked for among the decimals with this many digits of the turning points' size. */
    private static final int CENTRE_DIGITS = 11;

    /** Under this share, the odd part may come from a centre that has more digits than those. */
    private static final double SLIGHT = 1e-7;

    /** The step, as a share of the arm, over which the odd part's change with the centre is read. */
    private static final double NUDGE = 0x1p-30;

    /** A centre that moves by less than this share of the arm has only followed a faint tilt. */
    private static final double UNMOVED = 1e-22;

    /** About a centre held in two doubles, an even V has this share left, from its slope times their rounding. */
    private static final double NEARLY_INVISIBLE = 1e-27;

    private static final int MAX_BISECTIONS = 200;
    private static final int LEAST_CELLS = 16;
    private static final int MOST_CELLS = 100_000;

    private final DomainAnalysis domain;
    private final State state;

    private final EffectivePotential potential;
    private final Problem problem;
    private final PotentialProfile profile;
    private final double epsilon;
    private final double depth;
    private final ArrayMath math;

    private MirrorSymmetry(DomainAnalysis domain, State state, ArrayMath math) {
        this.domain = domain;
        this.state = state;
        this.potential = domain.potential();
        this.problem = domain.problem;
        this.profile = domain.profile();
        this.epsilon = potential.twoMass() * state.energy();
        this.depth = epsilon - domain.bottom();
        this.math = math;
    }

    /**
     * The place about which the domain analysis's problem is even, or NaN. Its walls may miss that by their own rounding.
     */
    static double centre(DomainAnalysis domain, State state, ArrayMath math) {
        Problem problem = domain.problem;
        if (domain.halved) {
            return 0;
        }
        if (problem.isRadial() || Double.isFinite(problem.from()) != Double.isFinite(problem.to())) {
            return Double.NaN;
        }
        MirrorSymmetry evenness = new MirrorSymmetry(domain, state, math);
        return Double.isFinite(problem.from()) ? evenness.betweenWalls() : evenness.betweenTurningPoints();
    }

    private double betweenWalls() {
        double middle = (problem.from() + problem.to()) / 2;
        double rounding = 2 * Math.ulp(Math.max(Math.abs(problem.from()), Math.abs(problem.to())));
        // The arm is no simple share of the width, at which a lattice would be flat.
        double centre = near(middle, (problem.to() - problem.from()) / Math.E);
        return Math.abs(centre - middle) <= rounding ? centre : Double.NaN;
    }

    private double betweenTurningPoints() {
        double left = turningPoint(0, 1);
        double right = turningPoint(profile.size - 1, -1);
        if (!(left < right)) {
            return Double.NaN;
        }
        int decade = (int) Math.ceil(StrictMath.log10(Math.max(Math.abs(left), Math.abs(right))));
        BigDecimal decimal =
                BigDecimal.valueOf((left + right) / 2).setScale(CENTRE_DIGITS - decade, RoundingMode.HALF_EVEN);
        return near(decimal.doubleValue(), (right - left) / 2);
    }

    /**
     * The guess if V is even about it, or else a centre such as π or 1/3 close by, or NaN. That is found by two secant
     * steps on the odd part at the distance {@code arm}, where V should have a slope.
     */
    private double near(double guess, double arm) {
        EffectivePotential odd = oddPart(guess, 0);
        if (isUnder(INVISIBLE, odd, guess)) {
            return guess;
        }
        if (!isUnder(SLIGHT, odd, guess)) {
            return Double.NaN;
        }
        double rate = (at(oddPart(guess, NUDGE * arm), arm) - at(odd, arm)) / (NUDGE * arm);
        double step = -at(odd, arm) / rate;
        if (!(Math.abs(step) > UNMOVED * arm && Math.abs(step) < arm)) {
            return Double.NaN;
        }
        double centre = guess + step;
        double rest = guess - centre + step;
        rest -= at(oddPart(centre, rest), arm) / rate;
        return isUnder(NEARLY_INVISIBLE, oddPart(centre, rest), centre) ? centre : Double.NaN;
    }

    /** The first place where U falls under ε, on the way from place {@code first} of the profile; or NaN. */
    private double turningPoint(int first, int step) {
        int i = first + step;
        while (i >= 0 && i < profile.size && !(profile.u[i] < epsilon)) {
            i += step;
        }
        if (i < 0 || i >= profile.size) {
            return Double.NaN;
        }
        double outside = profile.x[i - step];
        double inside = profile.x[i];
        for (int k = 0; k < MAX_BISECTIONS && Math.abs(outside - inside) > Math.ulp(inside); k++) {
            double middle = (outside + inside) / 2;
            if (potential.u(middle) < epsilon) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private EffectivePotential oddPart(double centre, double rest) {
        return new Evaluators(math)
                .potentialOf(problem.withPotential(Substitution.oddPart(problem.potential(), centre, rest)));
    }

    private static double at(EffectivePotential odd, double distance) {
        return odd.evaluator().carefulValue(distance, 0).value();
    }

    /** At the profile's places, and on a mesh that resolves V, so that a narrow feature without a twin shows too. */
    private boolean isUnder(double share, EffectivePotential odd, double centre) {
        for (int i = 0; i < profile.size; i++) {
            if (!isUnder(share, odd, profile.x[i], centre)) {
                return false;
            }
        }
        Breakpoints breakpoints = domain.breakpoints();
        Resolution resolution = new Resolution(breakpoints);
        double negligible = 16 * ROUNDING * (Math.abs(epsilon) + depth) / potential.twoMass();
        double width = (state.domainTo() - state.domainFrom()) / LEAST_CELLS;
        int cells = 0;
        for (double x = state.domainFrom(); x < state.domainTo(); x += width) {
            double room = breakpoints.next(x, state.domainTo()) - x;
            width = resolution.widthLimit(
                    x,
                    1,
                    Math.min(room, cells == 0 ? width : Math.max(4 * width, room / LEAST_CELLS)),
                    any -> negligible);
            if (++cells > MOST_CELLS || !(x + width > x) || !isUnder(share, odd, x + width / Math.E, centre)) {
                return false;
            }
        }
        return true;
    }

    private boolean isUnder(double share, EffectivePotential odd, double place, double centre) {
        double part = odd.evaluator().carefulValue(place, -centre).value();
        return !(odd.twoMass() * Math.abs(part) > share * (Math.abs(potential.u(place)) + depth));
    }
}
