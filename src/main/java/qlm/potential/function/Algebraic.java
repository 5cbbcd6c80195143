package qlm.potential.function;

import static qlm.math.ExtendedDouble.ZERO;
import static qlm.math.Rounding.ROUNDING;
import static qlm.math.Rounding.productDown;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.rootDown;
import static qlm.math.Rounding.rootUp;
import static qlm.math.Rounding.sumDown;
import static qlm.math.Rounding.sumUp;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** √z, with its cut along the negative axis, and |x|, which is continued into the plane as z or -z. */
final class Algebraic {
    private Algebraic() {}

    static final class Sqrt extends Elementary {
        Sqrt() {
            super(Parity.NONE, Shape.SINGULAR, Zeros.AT_ZERO, 1, "sqrt");
        }

        @Override
        public double apply(double x) {
            return Math.sqrt(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().sqrt(x, out, count);
        }

        @Override
        public double slope(double x, double value) {
            return 0.5 / value;
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(0.5).over(u.call(this));
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.isZero() || !u.isFinite()) {
                return ExtendedDouble.of(Math.sqrt(u.high()));
            }
            if (!u.hasSign()) {
                return u.high() + u.error() > 0 ? ExtendedDouble.between(ZERO, extended(u.bound(1))) : ZERO;
            }
            double odd = (u.exponent() & 1) == 0 ? 1 : 2;
            double root = Math.sqrt(odd * u.high());
            double rest = (Math.fma(-root, root, odd * u.high()) + odd * u.low()) / (2 * root);
            double rounding = rest == 0 && u.low() == 0 ? 0 : 8 * ROUNDING * ROUNDING * root;
            return ExtendedDouble.of(root, rest, odd * u.error() / root + rounding, u.exponent() >> 1);
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> c[k - 1].times(1.5 - k).over(u.times(k));
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return x.hi() < 0 ? Enclosure.ENTIRE : Enclosure.of(rootDown(Math.min(x.least(), x.hi())), rootUp(x.hi()));
        }

        /** (Re √z)² = (|z| + x)/2, and Im √z = y/(2 Re √z). */
        @Override
        Enclosure inPlane(Enclosure z) {
            if (z.lo() < 0 || z.hasZero()) {
                return Enclosure.UNBOUNDED;
            }
            double lo = rootDown(productDown(0.5, sumDown(z.least(), z.lo())));
            double hi = rootUp(productUp(0.5, sumUp(z.most(), z.hi())));
            double im = Math.min(quotientUp(z.im(), 2 * lo), rootUp(productUp(0.5, z.im())));
            return new Enclosure(lo, hi, im, rootDown(z.least()));
        }
    }

    static final class Abs extends Elementary {
        Abs() {
            super(Parity.EVEN, Shape.KINKED, Zeros.AT_ZERO, 0, "abs");
        }

        @Override
        public double apply(double x) {
            return Math.abs(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().abs(x, out, count);
        }

        @Override
        public double slope(double x, double value) {
            return Math.copySign(1, x);
        }

        @Override
        public Term derivative(Term u) {
            return u.ifNegative(u.constant(-1), u.constant(1));
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.hasSign() || u.isZero()) {
                return u.high() < 0 ? u.negated() : u;
            }
            return ExtendedDouble.between(ZERO, ExtendedDouble.of(Math.abs(u.high()) + u.error(), 0, 0, u.exponent()));
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> k == 1 ? ExtendedDouble.of(Math.signum(u.high())) : ZERO;
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return Enclosure.of(x.least(), x.reach());
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return z.lo() > 0 ? z : z.hi() < 0 ? z.negated() : Enclosure.UNBOUNDED;
        }
    }
}
