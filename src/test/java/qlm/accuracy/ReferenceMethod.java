package qlm.accuracy;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;
import qlm.accuracy.NodeCounter.Effort;

/**
 * Finds a level by bisection on the count of nodes: first in doubles, then in double-double. A second mesh, finer and
 * on a wider domain, must confirm each energy to {@link #ACCURACY}, or the method throws. The kinetic energy is {@code
 * -m dE/dm}, by a difference.
 */
final class ReferenceMethod {
    /** As a share of {@code max(|E|, <T>)}. */
    static final double ACCURACY = 2e-17;

    /** Shooting costs in proportion to n, so above this a closed form takes its place. */
    static final int MAX_SHOT_N = 500;

    /** A state bound by less than this share of the energy unit counts as at the threshold, and so as not bound. */
    private static final double WEAKEST_BINDING = 1e-22;

    private static final double MASS_STEP = 1e-8;
    private static final double ROUGH_WIDTH = 1e-14;
    private static final double CHECK_WIDENING = 2.7;
    private static final int MAX_STEPS = 200;

    /** Where V stands for its limit: the farthest of these at which it does not overflow. */
    private static final double[] FAR = {1e100, 1e50, 1e24, 1e12};

    private record Bracket(DD low, DD high) {
        double width() {
            return high.subtract(low).hi();
        }

        DD middle() {
            return Precise.midpoint(low, high);
        }

        Bracket halved(Predicate<DD> isAbove) {
            DD middle = middle();
            return isAbove.test(middle) ? new Bracket(low, middle) : new Bracket(middle, high);
        }
    }

    private final HintedEquation equation;
    private final UnaryOperator<DD> potential;
    private final NodeCounter counter;
    private final double energyUnit;

    /** Just under the threshold, which is the lower of V's limits. */
    private final DD ceiling;

    ReferenceMethod(HintedEquation equation) {
        this.equation = equation;
        potential = PreciseFormula.parse(equation.potential());
        counter = new NodeCounter(equation, 1);
        energyUnit = 1 / (2 * equation.mass() * equation.length() * equation.length());
        ceiling = Precise.min(limit(equation.from()), limit(equation.to())).subtract(WEAKEST_BINDING * energyUnit);
    }

    static Reference answer(Case request) {
        if (request.invalid()) {
            return new Reference.Invalid();
        }
        if (request.n() > MAX_SHOT_N && request.exact().isPresent()) {
            return closedForm(request);
        }
        try {
            return new ReferenceMethod(request.equation()).solve(request.n());
        } catch (ArithmeticException e) {
            throw new IllegalStateException("no reference for " + request.command(), e);
        }
    }

    static Reference.Bound closedForm(Case request) {
        UnaryOperator<DD> energyAt = PreciseFormula.parse(request.exact().orElseThrow());
        DD mass = DD.of(request.equation().mass());
        DD energy = energyAt.apply(mass);
        DD lighter = energyAt.apply(mass.multiply(1 - MASS_STEP));
        return new Reference.Bound(energy, lighter.subtract(energy).hi() / MASS_STEP);
    }

    Reference solve(int n) {
        Predicate<DD> roughlyAbove = above(counter, equation.mass(), n, Effort.ROUGH);
        Bracket bracket = enclose(typicalEnergy(), energyUnit, roughlyAbove);
        if (!Precise.less(bracket.high(), ceiling)) {
            int boundStates = countBelow(ceiling, n);
            if (boundStates < n) {
                return new Reference.Absent(boundStates);
            }
            bracket = new Bracket(bracket.low(), ceiling);
        }
        double span = bracket.width();
        for (int i = 0; i < MAX_STEPS && bracket.width() > ROUGH_WIDTH * span; i++) {
            bracket = bracket.halved(roughlyAbove);
            span = Math.min(span, ceiling.subtract(bracket.low()).hi());
        }
        return polish(new Reference.Bound(bracket.middle(), kinetic(n, bracket.middle(), span)), n);
    }

    /** The number of bound states, up to {@code limit}. */
    int boundStates(int limit) {
        return countBelow(ceiling, limit);
    }

    int countBelow(DD energy, int limit) {
        return counter.count(equation.mass(), energy, limit, Effort.PRECISE);
    }

    /** The mass at which the nth state becomes bound, to eight digits. */
    double criticalMass(int n) {
        Predicate<DD> binds = log -> counter.count(Math.exp(log.hi()), ceiling, n, Effort.ROUGH) == n;
        return Math.exp(narrow(enclose(DD.of(Math.log(equation.mass())), 0.5, binds), 1e-8, binds)
                .hi());
    }

    private double kinetic(int n, DD energy, double span) {
        Predicate<DD> above = above(counter, equation.mass() * (1 - MASS_STEP), n, Effort.ROUGH);
        Bracket lighter = enclose(energy, 1e-2 * MASS_STEP * span, above);
        double shift = lighter.high().subtract(energy).hi();
        return narrow(lighter, 1e-4 * shift, above).subtract(energy).hi() / MASS_STEP;
    }

    private Reference.Bound polish(Reference.Bound rough, int n) {
        double margin = ACCURACY * rough.scale();
        Predicate<DD> above = above(counter, equation.mass(), n, Effort.PRECISE);
        DD energy = narrow(enclose(rough.energy(), 16 * margin, above), margin, above);
        Predicate<DD> check = above(new NodeCounter(equation, CHECK_WIDENING), equation.mass(), n, Effort.CHECK);
        if (check.test(energy.subtract(margin)) || !check.test(energy.add(margin))) {
            throw new ArithmeticException("a finer mesh does not confirm " + energy);
        }
        return new Reference.Bound(energy, rough.kinetic());
    }

    /** Whether an energy is above the nth level. The continuum is. */
    private Predicate<DD> above(NodeCounter nodes, double mass, int n, Effort effort) {
        return energy -> !Precise.less(energy, ceiling) || nodes.count(mass, energy, n, effort) == n;
    }

    /** Walks from the start in growing steps until the answer changes. */
    private static Bracket enclose(DD start, double firstStep, Predicate<DD> isAbove) {
        boolean downward = isAbove.test(start);
        DD near = start;
        double step = downward ? -firstStep : firstStep;
        for (int i = 0; i < MAX_STEPS; i++, step *= 3) {
            DD far = near.add(step);
            if (isAbove.test(far) != downward) {
                return downward ? new Bracket(far, near) : new Bracket(near, far);
            }
            near = far;
        }
        throw new ArithmeticException("no bracket from " + start);
    }

    private static DD narrow(Bracket start, double width, Predicate<DD> isAbove) {
        Bracket bracket = start;
        for (int i = 0; i < MAX_STEPS && bracket.width() > width; i++) {
            bracket = bracket.halved(isAbove);
        }
        return bracket.middle();
    }

    /** V beside the first feature, as a place to start the search. */
    private DD typicalEnergy() {
        Feature feature = equation.features().get(0);
        double offset = Math.min(feature.width(), (equation.to() - equation.from()) / 2);
        double centre = (feature.from() + feature.to()) / 2;
        double at = Math.min(Math.max(centre, equation.from() + offset), equation.to() - offset);
        return Precise.min(potential.apply(DD.of(at)), ceiling);
    }

    private DD limit(double end) {
        for (int i = 0; Double.isInfinite(end) && i < FAR.length; i++) {
            DD value = potential.apply(DD.of(Math.copySign(FAR[i], end)));
            if (!Precise.overflowed(value)) {
                return value;
            }
        }
        return DD.of(1e300);
    }
}
