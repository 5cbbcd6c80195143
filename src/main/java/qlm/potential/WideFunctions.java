package qlm.potential;

import static qlm.potential.Step.ROUNDING;
import static qlm.potential.Wide.ONE;

import qlm.math.Series;

/**
 * The elementary functions of a {@link Wide} number. Each has only the relative accuracy of a double, but in its
 * distance from the nearest special value: {@code 1 - cos u} and {@code 1 - tanh u} keep their digits.
 */
final class WideFunctions {
    /** An argument with a larger error than this is not linearised: the function is taken at both its bounds. */
    private static final double LINEAR_ERROR = 1e-6;

    private static final Wide HALF = Wide.of(0.5);
    private static final Wide TWO = Wide.of(2);

    /** Anywhere from -1 to 1. */
    static final Wide ANY_SINE = Wide.of(0, 0, 1, 0);

    private WideFunctions() {}

    static Wide apply(Elementary function, Wide u) {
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
            case LOG10 -> ln(u).over(ln(Wide.of(10)));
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

    static Wide power(Wide base, Wide exponent) {
        double p = exponent.value();
        if (base.isUndefined() || exponent.isZero()) {
            return base.isUndefined() ? base : ONE;
        }
        if (base.high() < 0 && p == Math.rint(p) && exponent.error() == 0) {
            Wide size = power(base.negated(), exponent);
            return p % 2 == 0 ? size : size.negated();
        }
        return apply(Elementary.EXP, exponent.times(apply(Elementary.LN, base)));
    }

    private static Wide abs(Wide u) {
        if (u.hasSign() || u.isZero()) {
            return u.high() < 0 ? u.negated() : u;
        }
        return Wide.between(Wide.ZERO, Wide.of(Math.abs(u.high()) + u.error(), 0, 0, u.exponent()));
    }

    private static Wide exp(Wide u, boolean lessOne) {
        double x = u.value();
        if (Math.abs(x) > Wide.MAX_EXPONENT / 2.0 && u.hasSign()) {
            return Wide.of(x > 0 ? Double.POSITIVE_INFINITY : lessOne ? -1 : 0);
        }
        if (u.absoluteError() > LINEAR_ERROR) {
            return Wide.between(exp(u.bound(-1), lessOne), exp(u.bound(1), lessOne));
        }
        double k = Math.rint(x / Series.LN2);
        Wide r = k == 0 ? u : u.minus(Wide.ln2().times(Wide.of(k)));
        Wide small = r.exponent() < 0 ? r : linearised(Elementary.EXPM1, r);
        if (k == 0 && lessOne) {
            return small;
        }
        Wide whole = small.plus(ONE).times(Wide.of(1, 0, 0, (long) k));
        return lessOne ? whole.minus(ONE) : whole;
    }

    private static Wide ln(Wide u) {
        if (u.isZero() || !u.isFinite()) {
            return Wide.of(Elementary.LN.apply(u.high()));
        }
        if (u.high() < 0 || !u.hasSign()) {
            return u.hasSign() ? Wide.UNDEFINED : Wide.LOST;
        }
        if (u.error() > LINEAR_ERROR * u.high()) {
            return Wide.between(ln(u.bound(-1)), ln(u.bound(1)));
        }
        long k = u.exponent() + Math.getExponent(u.high() * Math.sqrt(2));
        Wide nearOne = u.times(Wide.of(1, 0, 0, -k));
        return linearised(Elementary.LN, nearOne).plus(Wide.ln2().times(Wide.of((double) k)));
    }

    private static Wide sqrt(Wide u) {
        if (u.isZero() || !u.isFinite()) {
            return Wide.of(Math.sqrt(u.high()));
        }
        if (!u.hasSign()) {
            return u.high() + u.error() > 0 ? Wide.between(Wide.ZERO, sqrt(u.bound(1))) : Wide.ZERO;
        }
        double odd = (u.exponent() & 1) == 0 ? 1 : 2;
        double root = Math.sqrt(odd * u.high());
        double rest = (Math.fma(-root, root, odd * u.high()) + odd * u.low()) / (2 * root);
        return Wide.of(root, rest, odd * u.error() / root + ROUNDING * ROUNDING * root, u.exponent() >> 1);
    }

    private static Wide cosh(Wide u) {
        Wide size = abs(u);
        Wide grown = exp(size, true);
        return grown.isFinite()
                ? ONE.plus(grown.times(exp(size.negated(), true)).times(Wide.of(-0.5)))
                : grown;
    }

    private static Wide tanh(Wide u) {
        if (u.absoluteError() > LINEAR_ERROR) {
            return Wide.between(tanh(u.bound(-1)), tanh(u.bound(1)));
        }
        if (u.high() < 0) {
            return tanh(u.negated()).negated();
        }
        Wide grown = exp(u.times(TWO), true);
        return u.value() < 1 ? grown.over(grown.plus(TWO)) : ONE.minus(TWO.over(grown.plus(TWO)));
    }

    /** sin(u + quarters·π/2). */
    private static Wide sin(Wide u, int quarters) {
        double k = Math.rint(u.value() / (Math.PI / 2));
        if (u.absoluteError() > LINEAR_ERROR || Math.abs(k) > 0x1p40) {
            return ANY_SINE;
        }
        double rest = Math.abs(u.value()) < Elementary.NEAR_ORIGIN ? 0 : Series.PI_REST;
        Wide r = k == 0 ? u : u.minus(Wide.of(Math.PI, rest, 0, -1).times(Wide.of(k)));
        long quadrant = (long) k + quarters;
        Wide value;
        if ((quadrant & 1) == 0) {
            value = r.exponent() < 0 ? r : linearised(Elementary.SIN, r);
        } else {
            value = ONE.minus(
                    linearised(Elementary.SIN, r.times(HALF)).squared().times(TWO));
        }
        return (quadrant & 2) == 0 ? value : value.negated();
    }

    private static Wide monotonic(Elementary function, Wide u) {
        if (u.absoluteError() > LINEAR_ERROR) {
            return Wide.between(monotonic(function, u.bound(-1)), monotonic(function, u.bound(1)));
        }
        return linearised(function, u);
    }

    private static Wide linearised(Elementary function, Wide u) {
        double value = function.apply(u.value());
        double slope = function.slope(u.value(), value);
        double error = function.roundings() * ROUNDING * Math.abs(value);
        if (slope == 0) {
            return Wide.of(value, 0, error, 0);
        }
        double shift = slope * u.rest();
        return Wide.of(value, shift, error + Math.abs(slope) * u.absoluteError() + ROUNDING * Math.abs(shift), 0);
    }
}
