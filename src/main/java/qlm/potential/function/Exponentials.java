package qlm.potential.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.sumDown;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/** exp z and exp z - 1. With z = x + iy, exp z = eˣ (cos y + i sin y). */
final class Exponentials {
    /** Up to here {@link Series#exp} neither overflows nor underflows. */
    static final double RANGE = 708;

    /** exp is past the largest double from here on. */
    private static final double OVERFLOW = 709.79;

    private Exponentials() {}

    static final class Exp extends Elementary {
        Exp() {
            super(Parity.NONE, Shape.SMOOTH, Zeros.NONE, 2, "exp");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        public double apply(double x) {
            return Series.exp(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().exp(x, out, 0, count);
        }

        @Override
        public double slope(double x, double value) {
            return value;
        }

        @Override
        public Term derivative(Term u) {
            return u.call(EXP);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return exponential(u, false);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> c[k - 1].over(k);
        }

        @Override
        Enclosure at(double x) {
            if (x < -RANGE) {
                return Enclosure.of(0, super.at(-RANGE).hi());
            }
            return x > RANGE ? pastRange(super.at(RANGE), x) : super.at(x);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(x.lo() >= 0 ? 1 : 0, x.hi() <= 0 ? 1 : POSITIVE_INFINITY);
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure size = onLine(z.realPart());
            Enclosure real = size.times(Trigonometric.cosineUpTo(z.im()));
            return new Enclosure(real.lo(), real.hi(), productUp(size.hi(), Trigonometric.sineUpTo(z.im())), size.lo());
        }
    }

    static final class Expm1 extends Elementary {
        Expm1() {
            super(Parity.NONE, Shape.SMOOTH, Zeros.AT_ZERO, 4, "expm1");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        public double apply(double x) {
            return Series.expm1(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().expm1(x, out, 0, count);
        }

        @Override
        public double slope(double x, double value) {
            return value + 1;
        }

        @Override
        public Term derivative(Term u) {
            return u.call(EXP);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return exponential(u, true);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1 ? EXP.extended(u) : c[k - 1].over(k);
        }

        @Override
        Enclosure at(double x) {
            return x > RANGE ? pastRange(super.at(RANGE), x) : super.at(x);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(-1, POSITIVE_INFINITY);
        }

        /** eˣ cos y - 1 lies below eˣ - 1 by at most eˣ y²/2, which keeps the digits of a small z. */
        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure real = onLine(z.realPart());
            Enclosure whole = EXP.inPlane(z);
            Enclosure plain = whole.minus(Enclosure.ONE);
            double sag = productUp(whole.hi(), productUp(z.im(), z.im() / 2));
            return new Enclosure(Math.max(plain.lo(), sumDown(real.lo(), -sag)), real.hi(), plain.im(), real.least());
        }
    }

    private static Enclosure pastRange(Enclosure last, double x) {
        return Enclosure.of(x > OVERFLOW ? Double.MAX_VALUE : last.lo(), POSITIVE_INFINITY);
    }

    /** With u = k ln 2 + r, exp u = 2ᵏ (1 + expm1 r). */
    private static ExtendedDouble exponential(ExtendedDouble u, boolean lessOne) {
        double x = u.value();
        if (Math.abs(x) > ExtendedDouble.MAX_EXPONENT / 2.0 && u.hasSign()) {
            return ExtendedDouble.of(x > 0 ? POSITIVE_INFINITY : lessOne ? -1 : 0);
        }
        if (u.absoluteError() > Elementary.LINEAR_ERROR) {
            return Elementary.atBounds(bound -> exponential(bound, lessOne), u);
        }
        double k = Math.rint(x / Series.LN2);
        ExtendedDouble small = Elementary.EXPM1.fromOrigin(
                k == 0 ? u : u.minus(ExtendedDouble.ln2().times(k)));
        if (k == 0 && lessOne) {
            return small;
        }
        ExtendedDouble whole = small.plus(ONE).times(ExtendedDouble.of(1, 0, 0, (long) k));
        return lessOne ? whole.minus(ONE) : whole;
    }
}
