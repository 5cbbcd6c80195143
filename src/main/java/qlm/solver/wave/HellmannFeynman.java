package qlm.solver.wave;

import java.util.function.Function;
import qlm.Decimals;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoint;
import qlm.potential.transform.Variation;

/**
 * dE/da by the Hellmann-Feynman theorem, with the terms that a moving wall or jump adds to it:
 *
 * <pre>
 * dE/da = &lt;∂V/∂a&gt; - &lt;T&gt; d(ln m)/da ± χ'²/(2m) d(wall)/da - Σ χ² ΔV d(jump)/da
 * </pre>
 *
 * with + at the left wall, and ΔV the rise of V across a jump.
 */
final class HellmannFeynman {
    private static final Potential INVERSE_SQUARE = Potential.parse("1/r^2");

    /** V is read from this far off a jump, relative to its position: a little more than the jump is uncertain. */
    private static final double OFFSET = 0x1p-47;

    private static final double OFFSET_FROM_ZERO = 0x1p-200;

    /** χ' vanishes at a wall where χ goes as a power above this. */
    private static final double FLAT_ORDER = 1.001;

    /** A smooth step this narrow, relative to its position, has a spike for its derivative that no quadrature resolves. */
    private static final double SHARPEST = 0x1p-43;

    private final Eigenfunction chi;
    private final Function<Potential, LocalOperator> operators;

    HellmannFeynman(Eigenfunction chi, Function<Potential, LocalOperator> operators) {
        this.chi = chi;
        this.operators = operators;
    }

    /** The mean kinetic energy, the centrifugal term's included. */
    Integral kinetic() {
        double l = chi.problem.l();
        Integral centrifugal = l == 0 ? Integral.ZERO : mean(INVERSE_SQUARE).times(l * (l + 1));
        return Quadrature.squaredSlope(chi).plus(centrifugal).times(0.5 / chi.problem.mass());
    }

    Integral to(Variation variation) {
        for (Potential ramp : variation.ramps()) {
            Integral hidden = ofHiddenStep(operators.apply(ramp));
            if (hidden.fault() != null) {
                return hidden;
            }
        }
        double logMass = valueOf(variation.logMass(), 0);
        Integral sum = mean(variation.potential())
                .plus(logMass == 0 ? Integral.ZERO : kinetic().times(-logMass))
                .plus(ofWall(chi.problem.from(), valueOf(variation.from(), 0)))
                .plus(ofWall(chi.problem.to(), -valueOf(variation.to(), 0)));
        if (!variation.switches().isEmpty()) {
            LocalOperator v = operators.apply(chi.problem.potential());
            if (!v.cover(chi)) {
                return Integral.failed("V has too many jumps or kinks");
            }
            for (Breakpoint jump : v.breakpoints().list()) {
                sum = sum.plus(ofJump(jump, variation));
            }
        }

        return sum.fault() == null && !Double.isFinite(sum.value())
                ? Integral.failed("it is not a finite number")
                : sum;
    }

    /** Nothing, or a failure if the ramp has a zero that is too sharp. */
    private Integral ofHiddenStep(LocalOperator ramp) {
        for (Breakpoint zero : ramp.breakpoints().list()) {
            double place = zero.position();
            double beside = ramp.at(place, SHARPEST * place).value();
            double further = ramp.at(place, 2 * SHARPEST * place).value();
            if (further - beside > 1 && chi.value(place) != 0) {
                return unfollowedStep(place);
            }
        }
        return Integral.ZERO;
    }

    private Integral unfollowedStep(double place) {
        return Integral.failed(
                "V has a step at " + where(place) + " whose motion cannot be followed. Write it with `if`");
    }

    private String where(double place) {
        return chi.problem.coordinate() + " = " + Decimals.text(place, 6);
    }

    private Integral mean(Potential f) {
        return Quadrature.between(chi, operators.apply(f), chi);
    }

    private double valueOf(Potential f, double place) {
        return operators.apply(f).at(place, 0).value();
    }

    private Integral ofWall(double wall, double inwardSpeed) {
        if (inwardSpeed == 0 || chi.order(wall) > FLAT_ORDER) {
            return Integral.ZERO;
        }
        double slope = chi.slope(wall);
        return Double.isFinite(slope) && chi.order(wall) > 1 / FLAT_ORDER
                ? Integral.of(inwardSpeed * slope * slope / (2 * chi.problem.mass()), 0)
                : Integral.failed("the parameter moves a wall at which V is singular");
    }

    private Integral ofJump(Breakpoint jump, Variation variation) {
        double place = jump.position();
        double density = chi.value(place) * chi.value(place);
        double offset = place == 0 ? OFFSET_FROM_ZERO : OFFSET * Math.abs(place);
        double slowest = Double.POSITIVE_INFINITY;
        double fastest = Double.NEGATIVE_INFINITY;
        for (Variation.Switch candidate : variation.switches()) {
            LocalOperator condition = operators.apply(candidate.condition());
            if (condition.at(place, -offset).value() < 0
                    != condition.at(place, offset).value() < 0) {
                double speed = valueOf(candidate.speed(), place);
                slowest = Math.min(slowest, speed);
                fastest = Math.max(fastest, speed);
            }
        }
        boolean explained = slowest <= fastest;
        boolean still = explained ? slowest == 0 && fastest == 0 : !jump.isPole();
        if (density == 0 || still) {
            return Integral.ZERO;
        }
        Integral rise = rise(place, offset);
        boolean jumps = rise.size() > 4 * rise.error();
        if (!explained) {
            return jumps ? unfollowedStep(place) : Integral.ZERO;
        }
        if (fastest - slowest > OFFSET * Math.abs(fastest) && jumps) {
            return Integral.failed(
                    "two jumps of V meet at " + where(place) + ", where the energy may have no derivative");
        }
        return rise.times(-density * fastest);
    }

    /** ΔV, extrapolated from ever nearer pairs of places to take out what V's slope adds. */
    private Integral rise(double place, double offset) {
        LocalOperator v = operators.apply(chi.problem.potential());
        double[] rises = new double[3];
        double rounding = 0;
        for (int k = 0; k < rises.length; k++) {
            PotentialEvaluator.Estimate left = v.at(place, -Math.scalb(offset, k));
            PotentialEvaluator.Estimate right = v.at(place, Math.scalb(offset, k));
            rises[k] = right.value() - left.value();
            rounding += left.error() + right.error();
        }
        double nearest = 2 * rises[0] - rises[1];
        return Integral.of(nearest, rounding + 3 * Math.abs(nearest - (2 * rises[1] - rises[2])));
    }
}
