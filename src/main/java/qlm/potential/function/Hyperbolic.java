package qlm.potential.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;
import static qlm.math.Rounding.productDown;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.rootDown;
import static qlm.math.Rounding.sumDown;
import static qlm.math.Rounding.sumUp;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * The hyperbolic functions. With z = x + iy, sinh z = sinh x cos y + i cosh x sin y, cosh z = cosh x cos y + i sinh x sin
 * y, and |cosh z|² = sinh² x + cos² y.
 */
final class Hyperbolic {
    /** Past this, tanh is ±1 to the last bit. */
    private static final double TANH_LIMIT = 20;

    private Hyperbolic() {}

    static final class Sinh extends Computed {
        Sinh() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 6, "sinh");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        Term value(Term x) {
            return x.odd(size -> size.split(Double.MIN_NORMAL, tiny -> tiny, this::normal));
        }

        private Term normal(Term x) {
            Term grown = x.call(EXPM1);
            return grown.plus(grown.reciprocal().plus(1).reciprocal()).times(0.5);
        }

        @Override
        public double slope(double x, double value) {
            return COSH.apply(x);
        }

        @Override
        public Term derivative(Term u) {
            return u.call(COSH);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return EXPM1.extended(u).minus(EXPM1.extended(u.negated())).times(0.5);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1 ? COSH.extended(u) : c[k - 2].over(k * (k - 1.0));
        }

        @Override
        Enclosure at(double x) {
            return Math.abs(x) > Exponentials.RANGE ? EXPM1.at(Math.abs(x)).times(Math.copySign(0.5, x)) : super.at(x);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi());
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure sinh = onLine(z.realPart());
            Enclosure real = sinh.times(Trigonometric.cosineUpTo(z.im()));
            double im = productUp(COSH.at(z.reach()).hi(), Trigonometric.sineUpTo(z.im()));
            return new Enclosure(real.lo(), real.hi(), im, sinh.least());
        }
    }

    static final class Cosh extends Computed {
        Cosh() {
            super(Parity.EVEN, Shape.SMOOTH, Zeros.NONE, 4, "cosh");
        }

        @Override
        Term value(Term x) {
            Term grown = x.call(ABS).call(EXP);
            return grown.plus(grown.reciprocal()).times(0.5);
        }

        @Override
        public double slope(double x, double value) {
            return SINH.apply(x);
        }

        @Override
        public Term derivative(Term u) {
            return u.call(SINH);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            ExtendedDouble size = ABS.extended(u);
            ExtendedDouble grown = EXPM1.extended(size);
            return grown.isFinite()
                    ? ONE.plus(grown.times(EXPM1.extended(size.negated())).times(-0.5))
                    : grown;
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1 ? SINH.extended(u) : c[k - 2].over(k * (k - 1.0));
        }

        @Override
        Enclosure at(double x) {
            return Math.abs(x) > Exponentials.RANGE ? SINH.at(Math.abs(x)) : super.at(x);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.least(), x.reach()).within(1, POSITIVE_INFINITY);
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure x = z.realPart();
            Enclosure real = onLine(x).times(Trigonometric.cosineUpTo(z.im()));
            double im = productUp(SINH.at(x.reach()).hi(), Trigonometric.sineUpTo(z.im()));
            return new Enclosure(real.lo(), real.hi(), im, leastCosh(z));
        }
    }

    static final class Tanh extends Computed {
        Tanh() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 6, "tanh");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        Term value(Term x) {
            return x.odd(size -> size.split(TANH_LIMIT, this::moderate, huge -> huge.constant(1)));
        }

        private Term moderate(Term x) {
            Term grown = x.plus(x).call(EXPM1);
            return grown.over(grown.plus(2));
        }

        @Override
        public double slope(double x, double value) {
            return 1 - value * value;
        }

        @Override
        public Term derivative(Term u) {
            return u.call(SECH).squared();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.absoluteError() > LINEAR_ERROR) {
                return atBounds(this::extended, u);
            }
            if (u.high() < 0) {
                return extended(u.negated()).negated();
            }
            ExtendedDouble two = ExtendedDouble.of(2);
            ExtendedDouble grown = EXPM1.extended(u.times(two));
            return u.value() < 1 ? grown.over(grown.plus(two)) : ONE.minus(two.over(grown.plus(two)));
        }

        /** From f' = 1 - f². */
        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1
                    ? SECH.extended(u).squared()
                    : TaylorSeries.product(c, c, k - 1).over(-k);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(-1, 1);
        }

        /** tanh z = tanh x (1 + sin² y/|cosh z|²) + i sin y cos y/|cosh z|². */
        @Override
        Enclosure inPlane(Enclosure z) {
            double least = leastCosh(z);
            if (least == 0) {
                return Enclosure.UNBOUNDED;
            }
            double ratio = quotientUp(Trigonometric.sineUpTo(z.im()), least);
            Enclosure real = onLine(z.realPart()).times(Enclosure.of(1, sumUp(1, productUp(ratio, ratio))));
            return Enclosure.around(real.lo(), real.hi(), quotientUp(ratio, Math.max(1, least)));
        }
    }

    static final class Sech extends Computed {
        Sech() {
            super(Parity.EVEN, Shape.SMOOTH, Zeros.NONE, 5, "sech");
        }

        @Override
        Term value(Term x) {
            return x.call(COSH).reciprocal();
        }

        @Override
        public double slope(double x, double value) {
            return -value * TANH.apply(x);
        }

        @Override
        public Term derivative(Term u) {
            return u.call(this).times(u.call(TANH)).negated();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return ONE.over(COSH.extended(u));
        }

        /** From f cosh = 1, where the coefficients of cosh z/cosh u are 1/j! and, for odd j, tanh u/j!. */
        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            ExtendedDouble tanh = TANH.extended(u);
            return (c, k) -> {
                ExtendedDouble sum = ZERO;
                for (int j = k; j >= 1; j--) {
                    sum = sum.plus(j % 2 == 0 ? c[k - j] : c[k - j].times(tanh)).over(j);
                }
                return sum.negated();
            };
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return COSH.onLine(x).reciprocal();
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return COSH.inPlane(z).reciprocal();
        }
    }

    static final class Coth extends Composite {
        Coth() {
            super(Parity.ODD, Shape.SINGULAR, Zeros.NONE, "coth");
        }

        @Override
        public Term expansion(Term u) {
            return u.call(TANH).reciprocal();
        }

        @Override
        public Term derivative(Term u) {
            return u.call(SINH).squared().reciprocal().negated();
        }
    }

    static final class Csch extends Composite {
        Csch() {
            super(Parity.ODD, Shape.SINGULAR, Zeros.NONE, "csch");
        }

        @Override
        public Term expansion(Term u) {
            return u.call(SINH).reciprocal();
        }

        @Override
        public Term derivative(Term u) {
            return u.call(SINH).times(u.call(TANH)).reciprocal().negated();
        }
    }

    private static double leastCosh(Enclosure z) {
        double sinh = Elementary.SINH.at(z.realPart().least()).lo();
        double cos = Trigonometric.cosineUpTo(z.im()).least();
        return Math.max(sinh, rootDown(sumDown(productDown(sinh, sinh), productDown(cos, cos))));
    }
}
