package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;
import static qlm.math.Rounding.MARGIN;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.sumUp;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/** erf z = (2/√π) ∫₀ᶻ exp(-t²) dt, and erfc z = 1 - erf z. */
final class ErrorFunctions {
    /** 2/√π. */
    private static final ExtendedDouble SLOPE = ExtendedDouble.of(1.1283791670955126, 1.533545961316588e-17, 1e-32, 0);

    /** Up to here erf is summed as a series, and from here on erfc is the smaller. */
    private static final double CORE = 0.5;

    /** From here on, exp(x²) erfc x is its asymptotic series. */
    private static final double FAR = 8;

    /** Past this erf is 1 to the last bit. */
    private static final double FLAT = 6;

    /** Soon after this erfc underflows. */
    private static final double VANISHING = 26.5;

    private static final int TERMS = 20;

    /** erf(x)/x in x². */
    private static final PiecewisePolynomial NEAR_SERIES = TaylorSeries.polynomial(TaylorSeries.of(
            SLOPE, 14, (c, k) -> c[k - 1].times(1 - 2.0 * k).over(k * (2.0 * k + 1))));

    /** x exp(x²) erfc x in 1/x². */
    private static final PiecewisePolynomial FAR_SERIES =
            TaylorSeries.polynomial(TaylorSeries.of(SLOPE.times(0.5), TERMS, (c, k) -> c[k - 1].times(0.5 - k)));

    /** exp(x²) erfc x, from g' = 2xg - 2/√π. Inward, the error of the rough start dies away as exp(x²). */
    private static final PiecewisePolynomial SCALED = TaylorSeries.table(
            CORE,
            TaylorSeries.march(
                    FAR + 3,
                    CORE,
                    ZERO,
                    ZERO,
                    (u, slope) -> (c, k) -> k == 1
                            ? u.times(c[0]).times(2).minus(SLOPE)
                            : u.times(c[k - 1]).plus(c[k - 2]).over(k / 2.0)));

    private ErrorFunctions() {}

    static final class Erf extends Computed {
        Erf() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 5, "erf");
        }

        @Override
        public double inSetting(double x) {
            // The library squares x, which may underflow.
            return Math.abs(x) < 1e-9 ? x * SLOPE.value() : org.hipparchus.special.Erf.erf(x);
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        Term value(Term x) {
            return x.odd(size -> size.split(
                    CORE,
                    near -> near.squared().curve(NEAR_SERIES).times(near),
                    far -> far.constant(1).minus(far.split(FLAT, ErrorFunctions::tail, flat -> flat.constant(0)))));
        }

        @Override
        public double slope(double x, double value) {
            return SLOPE.value() * Series.exp(-x * x);
        }

        @Override
        public Term derivative(Term u) {
            return u.squared().negated().call(EXP).times(SLOPE.value());
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.absoluteError() > LINEAR_ERROR) {
                return atBounds(this::extended, u);
            }
            if (Math.abs(u.value()) <= CORE) {
                return u.exponent() < 0 ? u.times(SLOPE) : linearised(u);
            }
            return u.high() > 0 ? ONE.minus(tail(u)) : tail(u.negated()).minus(ONE);
        }

        /** From f'' = -2z f'. */
        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> {
                if (k == 1) {
                    return SLOPE.times(EXP.extended(u.squared().negated()));
                }
                return u.times(c[k - 1])
                        .times(k - 1)
                        .plus(c[k - 2].times(k - 2))
                        .over(k * (1.0 - k) / 2);
            };
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(-1, 1);
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return onLine(z.realPart()).plus(offAxis(z));
        }
    }

    static final class Erfc extends Computed {
        Erfc() {
            super(Parity.NONE, Shape.SMOOTH, Zeros.NONE, 10, "erfc");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        Term value(Term x) {
            return x.split(
                    CORE,
                    near -> near.constant(1).minus(near.call(ERF)),
                    far -> far.split(VANISHING + 1, ErrorFunctions::tail, gone -> gone.constant(0)));
        }

        @Override
        public Term derivative(Term u) {
            return ERF.derivative(u).negated();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.absoluteError() > LINEAR_ERROR) {
                return atBounds(this::extended, u);
            }
            return u.value() <= CORE ? ONE.minus(ERF.extended(u)) : tail(u);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            Recurrence same = ERF.recurrence(u, count);
            return (c, k) -> k == 1 ? same.next(c, k).negated() : same.next(c, k);
        }

        @Override
        Enclosure at(double x) {
            return x > VANISHING ? Enclosure.of(0, super.at(VANISHING).hi()) : super.at(x);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(0, 2);
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return onLine(z.realPart()).plus(offAxis(z));
        }
    }

    /** erf z - erf x = (2i/√π) ∫₀ʸ exp(t² - x² - 2ixt) dt, and Dawson's integral is below both y and 1/y. */
    private static Enclosure offAxis(Enclosure z) {
        double y = z.im();
        double growth = sumUp(productUp(y, y), -z.realPart().squared().lo());
        double dawson = Math.min(y, 1 / Math.min(y, 1e300));
        double size = productUp(Elementary.EXP.at(growth).hi(), productUp(dawson, MARGIN * SLOPE.value()));
        double real = productUp(size, Math.min(1, productUp(2 * z.reach(), y)));
        return Enclosure.around(-real, real, size);
    }

    /** erfc x past {@link #CORE}. The exponent is split so that its larger part is an exact square. */
    private static Term tail(Term x) {
        Term coarse = x.plus(0x1p32).plus(-0x1p32);
        Term fine = coarse.minus(x).times(coarse.plus(x)).call(Elementary.EXPM1);
        Term scaled = scaledTail(x);
        return coarse.squared().negated().call(Elementary.EXP).times(scaled.plus(scaled.times(fine)));
    }

    private static ExtendedDouble tail(ExtendedDouble u) {
        ExtendedDouble gaussian = Elementary.EXP.extended(u.squared().negated());
        return gaussian.isZero() ? gaussian : gaussian.times(NumberTerms.apply(ErrorFunctions::scaledTail, u));
    }

    private static Term scaledTail(Term x) {
        return x.split(
                FAR,
                near -> near.curve(SCALED),
                far -> far.squared().reciprocal().curve(FAR_SERIES).over(far));
    }
}
