package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.ROUNDING;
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

    private static final int CORE_TERMS = 14;

    /** The step of the trapezoidal rule, whose error is exp(-π²/h²). */
    private static final double STEP = 0.4375;

    private static final int STEPS = 15;

    private ErrorFunctions() {}

    static final class Erf extends Elementary {
        Erf() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 8, "erf");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        public double apply(double x) {
            if (Math.abs(x) > CORE) {
                double size = Math.min(Math.abs(x), 10);
                return Math.copySign(1 - Series.exp(-size * size) * scaledTail(size), x);
            }
            double sum = 0;
            for (int k = CORE_TERMS; k >= 0; k--) {
                sum = 1.0 / (2 * k + 1) - sum * x * x / (k + 1);
            }
            return SLOPE.value() * sum * x;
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
        ExtendedDouble coefficient(ExtendedDouble u, ExtendedDouble[] c, int k) {
            if (k == 1) {
                return SLOPE.times(EXP.extended(u.squared().negated()));
            }
            return u.times(c[k - 1]).times(k - 1).plus(c[k - 2].times(k - 2)).over(k * (1.0 - k) / 2);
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

    /** erf z - erf x = (2i/√π) ∫₀ʸ exp(t² - x² - 2ixt) dt, and Dawson's integral is below both y and 1/y. */
    private static Enclosure offAxis(Enclosure z) {
        double y = z.im();
        double growth = sumUp(productUp(y, y), -z.realPart().squared().lo());
        double dawson = Math.min(y, 1 / Math.min(y, 1e300));
        double size = productUp(Elementary.EXP.at(growth).hi(), productUp(dawson, Elementary.MARGIN * SLOPE.value()));
        double real = productUp(size, Math.min(1, productUp(2 * z.reach(), y)));
        return Enclosure.around(-real, real, size);
    }

    /** erfc u for u past {@link #CORE}. */
    private static ExtendedDouble tail(ExtendedDouble u) {
        ExtendedDouble gaussian = Elementary.EXP.extended(u.squared().negated());
        if (gaussian.isZero()) {
            return gaussian;
        }
        double scaled = scaledTail(u.value());
        return gaussian.times(
                ExtendedDouble.of(scaled, 0, scaled * (10 * ROUNDING + u.absoluteError() / u.value()), 0));
    }

    /** exp(x²) erfc x = (x/π) ∫ exp(-t²)/(t² + x²) dt, by the trapezoidal rule and the residue at the pole t = ix. */
    private static double scaledTail(double x) {
        double sum = 0;
        for (int n = STEPS; n >= 0; n--) {
            double square = n * STEP * n * STEP;
            sum += (n == 0 ? 0.5 : Series.exp(-square)) / (square + x * x);
        }
        double pole = x < Math.PI / STEP ? 2 * Series.exp(x * x) / Series.expm1(2 * Math.PI / STEP * x) : 0;
        return 2 * STEP / Math.PI * x * sum - pole;
    }
}
