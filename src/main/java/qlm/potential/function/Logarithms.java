package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.quotientUp;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/** ln z = ln|z| + i arg z, with its cut along the negative axis, and its multiples. */
final class Logarithms {
    /** 1/ln 10. */
    private static final ExtendedDouble DECADES =
            ExtendedDouble.of(0.4342944819032518, 1.098319650216765e-17, 1e-32, 0);

    private Logarithms() {}

    /** With one rounding, so that a power of ten has a whole logarithm. */
    private static double inDecades(double log, double rest) {
        return Math.fma(log, DECADES.high(), Math.fma(log, DECADES.low(), rest * DECADES.high()));
    }

    static final class Ln extends Elementary {
        Ln() {
            super(Parity.NONE, Shape.SINGULAR, Zeros.OTHER, 2, "ln", "log");
        }

        @Override
        public double inSetting(double x) {
            return FastMath.log(x);
        }

        @Override
        public double apply(double x) {
            return Series.log(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().log(x, out, arrays.scratch(), count);
        }

        @Override
        public double slope(double x, double value) {
            return 1 / x;
        }

        @Override
        public Term derivative(Term u) {
            return u.reciprocal();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.isZero() || !u.isFinite()) {
                return ExtendedDouble.of(apply(u.high()));
            }
            if (u.high() < 0 || !u.hasSign()) {
                return u.hasSign() ? ExtendedDouble.UNDEFINED : ExtendedDouble.LOST;
            }
            if (u.error() > LINEAR_ERROR * u.high()) {
                return atBounds(this::extended, u);
            }
            long k = u.exponent() + Math.getExponent(u.high() * Math.sqrt(2));
            ExtendedDouble nearOne = u.times(ExtendedDouble.of(1, 0, 0, -k));
            return linearised(nearOne).plus(ExtendedDouble.ln2().times((double) k));
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> (k == 1 ? ONE : c[k - 1].times(1 - k).over(k)).over(u);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return x.hi() <= 0 ? Enclosure.ENTIRE : betweenEnds(Math.min(x.least(), x.hi()), x.hi());
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            if (z.lo() < 0 || z.hasZero()) {
                return Enclosure.UNBOUNDED;
            }
            Enclosure real = betweenEnds(z.least(), z.most());
            return Enclosure.around(
                    real.lo(), real.hi(), ATAN.at(quotientUp(z.im(), z.lo())).hi());
        }
    }

    static final class Log10 extends Elementary {
        Log10() {
            super(Parity.NONE, Shape.SINGULAR, Zeros.OTHER, 2, "log10");
        }

        @Override
        public double inSetting(double x) {
            return FastMath.log10(x);
        }

        @Override
        public double apply(double x) {
            double log = Series.log(x);
            return inDecades(log, Series.logRest(x, log));
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            double[] rest = arrays.scratch();
            arrays.math().log(x, out, rest, count);
            for (int i = 0; i < count; i++) {
                out[i] = inDecades(out[i], rest[i]);
            }
        }

        @Override
        public double slope(double x, double value) {
            return DECADES.value() / x;
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(DECADES.value()).over(u);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return LN.extended(u).times(DECADES);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1 ? DECADES.over(u) : LN.recurrence(u, count).next(c, k);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return x.hi() <= 0 ? Enclosure.ENTIRE : betweenEnds(Math.min(x.least(), x.hi()), x.hi());
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return LN.inPlane(z).times(Enclosure.of(DECADES.value(), Math.nextUp(DECADES.value())));
        }
    }
}
