package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** The operations on two numbers. */
public enum BinaryOperation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX;

    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> FastMath.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }

    /** A negative base needs an exponent that is exactly whole. */
    public static ExtendedDouble power(ExtendedDouble base, ExtendedDouble exponent) {
        double p = exponent.value();
        if (base.isUndefined() || exponent.isZero()) {
            return base.isUndefined() ? base : ONE;
        }
        if (!base.hasSign()
                && base.isFinite()
                && !base.isZero()
                && p > 0
                && p == Math.rint(p)
                && exponent.error() == 0) {
            ExtendedDouble most = power(base.bound(base.high() < 0 ? -1 : 1).squared(), exponent.times(0.5))
                    .bound(1);
            return ExtendedDouble.between(p % 2 == 0 ? ExtendedDouble.ZERO : most.negated(), most);
        }
        if (base.high() < 0 && p == Math.rint(p) && exponent.error() == 0) {
            ExtendedDouble size = power(base.negated(), exponent);
            return p % 2 == 0 ? size : size.negated();
        }
        return Elementary.EXP.apply(exponent.times(Elementary.LN.apply(base)));
    }

    /** Under the contract of {@link Elementary#enclose}. A negative base has powers at whole exponents alone. */
    public static Enclosure power(Enclosure base, Enclosure exponent) {
        double p = exponent.lo();
        if (exponent.isReal() && p == exponent.hi() && p == (int) p && p > Integer.MIN_VALUE) {
            return p < 0 ? wholePower(base, (int) -p).reciprocal() : wholePower(base, (int) p);
        }
        if (!base.isReal() || !exponent.isReal()) {
            return base.lo() < 0 || base.hasZero() ? Enclosure.UNBOUNDED : byLogarithm(base, exponent);
        }
        if (base.lo() < 0 && Math.ceil(p) <= exponent.hi()) {
            double most = byLogarithm(Elementary.ABS.enclose(base), exponent).hi();
            return Enclosure.of(-most, most);
        }
        if (base.hi() <= 0) {
            return base.hi() == 0 && p > 0 ? Enclosure.ZERO : Enclosure.ENTIRE;
        }
        return byLogarithm(base, exponent);
    }

    private static Enclosure byLogarithm(Enclosure base, Enclosure exponent) {
        return Elementary.EXP.enclose(exponent.times(Elementary.LN.enclose(base)));
    }

    private static Enclosure wholePower(Enclosure base, int exponent) {
        if (exponent <= 1) {
            return exponent == 0 ? Enclosure.ONE : base;
        }
        if (base.isReal() && base.lo() < 0 && base.hi() > 0 && exponent % 2 == 1) {
            return Enclosure.of(
                    wholePower(Enclosure.of(base.lo()), exponent).lo(),
                    wholePower(Enclosure.of(base.hi()), exponent).hi());
        }
        Enclosure even = wholePower(base, exponent / 2).squared();
        Enclosure power = exponent % 2 == 0 ? even : even.times(base);
        if (base.isReal() || exponent < 4) {
            return power;
        }
        // Each product of boxes takes in new corners, which the power of |z| does not.
        double most = wholePower(Enclosure.of(base.most()), exponent).hi();
        return new Enclosure(
                Math.max(power.lo(), -most), Math.min(power.hi(), most), Math.min(power.im(), most), power.least());
    }
}
