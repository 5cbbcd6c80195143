package qlm.potential.eval;

import qlm.Internal;
import qlm.math.ExtendedDouble;

/** What V does towards plus or minus infinity, read from its values at distances that no physics reaches. */
@Internal
public final class Asymptote {
    public enum Kind {
        RISING,
        FALLING,
        /** V tends to {@link #limit}. */
        LEVEL,
        /** V oscillates for ever, or could not be followed. It stays above {@link #limit}, which may be -∞. */
        UNSETTLED,
        UNDEFINED
    }

    /** Three distances each, as powers of two. The nearer sets serve where even wide numbers fail at the farther. */
    private static final int[][] DISTANCES = {{168, 334, 500}, {24, 32, 40}, {12, 16, 20}};

    /** Where the tail is looked at, farthest first. A limit that is not 0 swamps it at some distance. */
    private static final int[] TAIL_DISTANCES = {400, 200, 120, 80, 60, 40, 32, 24, 20, 16, 12};

    /** Stands for a tail that is longer than 1/x², however slightly. */
    private static final double LONG_TAIL = 1e200;

    /** The excess over the limit is read where its relative error is under this. */
    private static final double READABLE = 1e-6;

    /** A logarithm, the slowest growth in use, repeats its increment; anything that settles does less than this. */
    private static final double SETTLING_RATIO = 0.75;

    /** A value that is this small beside its last increment is on its way to zero. */
    private static final double VANISHING = 1e-3;

    /** A relative error above this is more than rounding. */
    private static final double NOISY = 1e-10;

    private final Kind kind;
    private final ExtendedDouble limit;
    private final double tail;

    private Asymptote(Kind kind, ExtendedDouble limit, double tail) {
        this.kind = kind;
        this.limit = limit;
        this.tail = tail;
    }

    public Kind kind() {
        return kind;
    }

    /** The least value that V keeps coming back to. */
    public double limit() {
        return limit.value();
    }

    /** The limit of x² (V - limit): huge for a Coulomb tail, and 0 for a short range. */
    public double tail() {
        return tail;
    }

    ExtendedDouble wideLimit() {
        return limit;
    }

    static Asymptote of(ExtendedEvaluator evaluator, int direction, boolean oscillates) {
        for (int[] powers : DISTANCES) {
            ExtendedDouble near = evaluator.value(place(direction, powers[0]));
            ExtendedDouble middle = evaluator.value(place(direction, powers[1]));
            ExtendedDouble far = evaluator.value(place(direction, powers[2]));
            if (near.isUndefined() || middle.isUndefined() || far.isUndefined()) {
                return new Asymptote(Kind.UNDEFINED, ExtendedDouble.UNDEFINED, 0);
            }
            if (near.isLost() || middle.isLost() || far.isLost()) {
                if (oscillates && powers[0] < 100) {
                    break;
                }
                continue;
            }
            if (grows(near, middle, far)) {
                return new Asymptote(Kind.RISING, ExtendedDouble.of(Double.POSITIVE_INFINITY), 0);
            }
            if (grows(near.negated(), middle.negated(), far.negated())) {
                return new Asymptote(Kind.FALLING, ExtendedDouble.of(Double.NEGATIVE_INFINITY), 0);
            }
            boolean noisy = far.error() > NOISY * Math.abs(far.high());
            if (noisy && oscillates && far.absoluteError() > SETTLING_RATIO * middle.absoluteError()) {
                return new Asymptote(Kind.UNSETTLED, floor(middle, far), 0);
            }
            if (!noisy || far.absoluteError() <= 4 * near.absoluteError()) {
                ExtendedDouble limit = extrapolate(near, middle, far);
                return new Asymptote(Kind.LEVEL, limit, tail(evaluator, direction, limit));
            }
        }
        return new Asymptote(Kind.UNSETTLED, ExtendedDouble.of(Double.NEGATIVE_INFINITY), 0);
    }

    private static ExtendedDouble place(int direction, int power) {
        return ExtendedDouble.of(direction, 0, 0, power);
    }

    private static boolean grows(ExtendedDouble near, ExtendedDouble middle, ExtendedDouble far) {
        if (!far.isFinite()) {
            return far.high() > 0;
        }
        ExtendedDouble first = middle.minus(near);
        ExtendedDouble excess = far.minus(middle).minus(first.times(ExtendedDouble.of(SETTLING_RATIO)));
        return first.hasSign() && first.high() > 0 && excess.hasSign() && excess.high() > 0;
    }

    private static ExtendedDouble floor(ExtendedDouble middle, ExtendedDouble far) {
        boolean spreads = far.absoluteError() > 2 * middle.absoluteError();
        return spreads ? ExtendedDouble.of(Double.NEGATIVE_INFINITY) : far.bound(-1);
    }

    /** Aitken's extrapolation, which is exact for a power law since the distances form a geometric series. */
    private static ExtendedDouble extrapolate(ExtendedDouble near, ExtendedDouble middle, ExtendedDouble far) {
        ExtendedDouble first = middle.minus(near);
        ExtendedDouble second = far.minus(middle);
        ExtendedDouble limit = far;
        if (first.hasSign() && second.hasSign() && first.isFinite()) {
            double ratio = second.over(first).value();
            limit = ratio > 0 && ratio < SETTLING_RATIO
                    ? far.plus(second.times(ExtendedDouble.of(ratio / (1 - ratio))))
                    : far;
        }
        if (!limit.hasSign() || Math.abs(limit.value()) <= VANISHING * Math.abs(second.value())) {
            return ExtendedDouble.ZERO;
        }
        return limit;
    }

    /** The limit of x² (V - limit), from its course over three distances, as for V itself. */
    private static double tail(ExtendedEvaluator evaluator, int direction, ExtendedDouble limit) {
        for (int power : TAIL_DISTANCES) {
            ExtendedDouble far = strength(evaluator, direction, power, limit);
            if (far.isZero()) {
                return 0;
            }
            if (far.isFinite() && far.error() < READABLE * Math.abs(far.high())) {
                ExtendedDouble near = strength(evaluator, direction, power / 2, limit);
                ExtendedDouble middle = strength(evaluator, direction, 3 * power / 4, limit);
                boolean positive = far.high() > 0;
                if (positive ? grows(near, middle, far) : grows(near.negated(), middle.negated(), far.negated())) {
                    return positive ? LONG_TAIL : -LONG_TAIL;
                }
                return extrapolate(near, middle, far).value();
            }
        }
        return 0;
    }

    private static ExtendedDouble strength(
            ExtendedEvaluator evaluator, int direction, int power, ExtendedDouble limit) {
        return evaluator.value(place(direction, power)).minus(limit).times(place(1, 2 * power));
    }
}
