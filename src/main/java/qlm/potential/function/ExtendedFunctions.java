package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.ROUNDING;

import qlm.math.ExtendedDouble;
import qlm.math.Series;

/**
 * The elementary functions of a {@link ExtendedDouble} number. Each has only the relative accuracy of a double, but in its
 * distance from the nearest special value: {@code 1 - cos u} and {@code 1 - tanh u} keep their digits.
 */
public final class ExtendedFunctions {
    /** An argument with a larger error than this is not linearised: the function is taken at both its bounds. */
    private static final double LINEAR_ERROR = 1e-6;

    private static final ExtendedDouble HALF = ExtendedDouble.of(0.5);
    private static final ExtendedDouble TWO = ExtendedDouble.of(2);

    /** Anywhere from -1 to 1. */
    public static final ExtendedDouble ANY_SINE = ExtendedDouble.of(0, 0, 1, 0);

    private ExtendedFunctions() {}

    public static ExtendedDouble apply(Elementary function, ExtendedDouble u) {
        if (u.isUndefined()) {
            return u;
        }
        boolean periodic = function.shape() == Elementary.Shape.PERIODIC;
        if (u.isLost()) {
            return periodic ? ANY_SINE : u;
        }
        return switch (function) {
            case EXP -> exp(u, false);
            case EXPM1 -> exp(u, true);
            case LN -> ln(u);
            case LOG10 -> ln(u).over(ln(ExtendedDouble.of(10)));
            case SQRT -> sqrt(u);
            case ABS -> abs(u);
            case SIN -> sin(u, 0);
            case COS -> sin(u, 1);
            case TAN -> sin(u, 0).over(sin(u, 1));
            case SINH -> exp(u, true).minus(exp(u.negated(), true)).times(HALF);
            case COSH -> cosh(u);
            case SECH -> ONE.over(cosh(u));
            case TANH -> tanh(u);
            default -> monotonic(function, u);
        };
    }

    public static ExtendedDouble power(ExtendedDouble base, ExtendedDouble exponent) {
        double p = exponent.value();
        if (base.isUndefined() || exponent.isZero()) {
            return base.isUndefined() ? base : ONE;
        }
        if (base.high() < 0 && p == Math.rint(p) && exponent.error() == 0) {
            ExtendedDouble size = power(base.negated(), exponent);
            return p % 2 == 0 ? size : size.negated();
        }
        return apply(Elementary.EXP, exponent.times(apply(Elementary.LN, base)));
    }

    private static ExtendedDouble abs(ExtendedDouble u) {
        if (u.hasSign() || u.isZero()) {
            return u.high() < 0 ? u.negated() : u;
        }
        return ExtendedDouble.between(
                ExtendedDouble.ZERO, ExtendedDouble.of(Math.abs(u.high()) + u.error(), 0, 0, u.exponent()));
    }

    private static ExtendedDouble exp(ExtendedDouble u, boolean lessOne) {
        double x = u.value();
        if (Math.abs(x) > ExtendedDouble.MAX_EXPONENT / 2.0 && u.hasSign()) {
            return ExtendedDouble.of(x > 0 ? Double.POSITIVE_INFINITY : lessOne ? -1 : 0);
        }
        if (u.absoluteError() > LINEAR_ERROR) {
            return ExtendedDouble.between(exp(u.bound(-1), lessOne), exp(u.bound(1), lessOne));
        }
        double k = Math.rint(x / Series.LN2);
        ExtendedDouble r = k == 0 ? u : u.minus(ExtendedDouble.ln2().times(ExtendedDouble.of(k)));
        ExtendedDouble small = r.exponent() < 0 ? r : linearised(Elementary.EXPM1, r);
        if (k == 0 && lessOne) {
            return small;
        }
        ExtendedDouble whole = small.plus(ONE).times(ExtendedDouble.of(1, 0, 0, (long) k));
        return lessOne ? whole.minus(ONE) : whole;
    }

    private static ExtendedDouble ln(ExtendedDouble u) {
        if (u.isZero() || !u.isFinite()) {
            return ExtendedDouble.of(Elementary.LN.apply(u.high()));
        }
        if (u.high() < 0 || !u.hasSign()) {
            return u.hasSign() ? ExtendedDouble.UNDEFINED : ExtendedDouble.LOST;
        }
        if (u.error() > LINEAR_ERROR * u.high()) {
            return ExtendedDouble.between(ln(u.bound(-1)), ln(u.bound(1)));
        }
        long k = u.exponent() + Math.getExponent(u.high() * Math.sqrt(2));
        ExtendedDouble nearOne = u.times(ExtendedDouble.of(1, 0, 0, -k));
        return linearised(Elementary.LN, nearOne).plus(ExtendedDouble.ln2().times(ExtendedDouble.of((double) k)));
    }

    private static ExtendedDouble sqrt(ExtendedDouble u) {
        if (u.isZero() || !u.isFinite()) {
            return ExtendedDouble.of(Math.sqrt(u.high()));
        }
        if (!u.hasSign()) {
            return u.high() + u.error() > 0
                    ? ExtendedDouble.between(ExtendedDouble.ZERO, sqrt(u.bound(1)))
                    : ExtendedDouble.ZERO;
        }
        double odd = (u.exponent() & 1) == 0 ? 1 : 2;
        double root = Math.sqrt(odd * u.high());
        double rest = (Math.fma(-root, root, odd * u.high()) + odd * u.low()) / (2 * root);
        return ExtendedDouble.of(root, rest, odd * u.error() / root + ROUNDING * ROUNDING * root, u.exponent() >> 1);
    }

    private static ExtendedDouble cosh(ExtendedDouble u) {
        ExtendedDouble size = abs(u);
        ExtendedDouble grown = exp(size, true);
        return grown.isFinite()
                ? ONE.plus(grown.times(exp(size.negated(), true)).times(ExtendedDouble.of(-0.5)))
                : grown;
    }

    private static ExtendedDouble tanh(ExtendedDouble u) {
        if (u.absoluteError() > LINEAR_ERROR) {
            return ExtendedDouble.between(tanh(u.bound(-1)), tanh(u.bound(1)));
        }
        if (u.high() < 0) {
            return tanh(u.negated()).negated();
        }
        ExtendedDouble grown = exp(u.times(TWO), true);
        return u.value() < 1 ? grown.over(grown.plus(TWO)) : ONE.minus(TWO.over(grown.plus(TWO)));
    }

    /** sin(u + quarters·π/2). */
    private static ExtendedDouble sin(ExtendedDouble u, int quarters) {
        double k = Math.rint(u.value() / (Math.PI / 2));
        if (u.absoluteError() > LINEAR_ERROR || Math.abs(k) > 0x1p40) {
            return ANY_SINE;
        }
        double rest = Math.abs(u.value()) < Elementary.NEAR_ORIGIN ? 0 : Series.PI_REST;
        ExtendedDouble r =
                k == 0 ? u : u.minus(ExtendedDouble.of(Math.PI, rest, 0, -1).times(ExtendedDouble.of(k)));
        long quadrant = (long) k + quarters;
        ExtendedDouble value;
        if ((quadrant & 1) == 0) {
            value = r.exponent() < 0 ? r : linearised(Elementary.SIN, r);
        } else {
            value = ONE.minus(
                    linearised(Elementary.SIN, r.times(HALF)).squared().times(TWO));
        }
        return (quadrant & 2) == 0 ? value : value.negated();
    }

    private static ExtendedDouble monotonic(Elementary function, ExtendedDouble u) {
        if (u.absoluteError() > LINEAR_ERROR) {
            return ExtendedDouble.between(monotonic(function, u.bound(-1)), monotonic(function, u.bound(1)));
        }
        return linearised(function, u);
    }

    private static ExtendedDouble linearised(Elementary function, ExtendedDouble u) {
        double value = function.apply(u.value());
        double slope = function.slope(u.value(), value);
        double error = function.roundings() * ROUNDING * Math.abs(value);
        if (slope == 0) {
            return ExtendedDouble.of(value, 0, error, 0);
        }
        double shift = slope * u.rest();
        return ExtendedDouble.of(
                value, shift, error + Math.abs(slope) * u.absoluteError() + ROUNDING * Math.abs(shift), 0);
    }
}
