package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.MARGIN;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.sumDown;
import static qlm.math.Rounding.sumUp;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/**
 * The inverses of sin, cos, tan and sinh. atan tends to half the double that {@code pi} stands for, so that {@code pi/2 -
 * atan(x)} tends to 0. That moves its value by less than a rounding.
 */
final class InverseTrigonometric {
    private static final double RIGHT_ANGLE = Math.PI / 2;

    /** (atan t - t)/t³ in t², for |t| ≤ 1/2. */
    private static final PiecewisePolynomial ATAN_SERIES = TaylorSeries.polynomial(TaylorSeries.of(
            ONE.over(-3), 26, (c, k) -> c[k - 1].times(-2.0 * k - 1).over(2.0 * k + 3)));

    /** Past this, 1 + x² rounds to x². */
    private static final double HUGE = 0x1p28;

    private InverseTrigonometric() {}

    /** By the half angle, so that its branch points are the zeros of a root and nothing has a pole. */
    static final class Asin extends Composite {
        Asin() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, "asin");
        }

        @Override
        public Term expansion(Term u) {
            return u.over(cosine(u).plus(1)).call(ATAN).times(2);
        }

        @Override
        public Term derivative(Term u) {
            return cosine(u).reciprocal();
        }
    }

    /** By the quarter angle, for the same reason. */
    static final class Acos extends Composite {
        Acos() {
            super(Parity.NONE, Shape.SMOOTH, Zeros.OTHER, "acos");
        }

        @Override
        public Term expansion(Term u) {
            Term one = u.constant(1);
            Term below = one.plus(u).times(0.5).call(SQRT).plus(1);
            return one.minus(u).times(0.5).call(SQRT).over(below).call(ATAN).times(4);
        }

        @Override
        public Term derivative(Term u) {
            return cosine(u).reciprocal().negated();
        }
    }

    /** √(1 - u²), which keeps its digits near ±1. */
    private static Term cosine(Term u) {
        return u.constant(1).minus(u).times(u.plus(1)).call(Elementary.SQRT);
    }

    /** Its cuts run along the imaginary axis, outward from ±i. */
    static final class Atan extends Computed {
        Atan() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 6, "atan");
        }

        @Override
        public double inSetting(double x) {
            return FastMath.atan(x);
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        Term value(Term x) {
            return x.odd(size -> {
                // The angle is measured from 0, π/4 or π/2, whichever leaves a tangent of at most 1/2.
                Term low = size.plus(-0.5);
                Term middle = size.plus(-2.5);
                Term above = low.ifNegative(size, middle.ifNegative(size.plus(-1), x.constant(-1)));
                Term t = above.over(low.ifNegative(x.constant(1), middle.ifNegative(size.plus(1), size)));
                Term from = low.ifNegative(
                        x.constant(0), middle.ifNegative(x.constant(RIGHT_ANGLE / 2), x.constant(RIGHT_ANGLE)));
                Term square = t.squared();
                return square.curve(ATAN_SERIES).times(square).times(t).plus(t).plus(from);
            });
        }

        @Override
        public double slope(double x, double value) {
            return 1 / (1 + x * x);
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(1).plus(u.squared()).reciprocal();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.absoluteError() > LINEAR_ERROR) {
                return atBounds(this::extended, u);
            }
            if (Math.abs(u.value()) <= 2) {
                return fromOrigin(u);
            }
            return ExtendedDouble.of(Math.copySign(RIGHT_ANGLE, u.high())).minus(fromOrigin(ONE.over(u)));
        }

        /** From (1 + z²) f' = 1. */
        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> {
                ExtendedDouble right =
                        k == 1 ? ONE : u.times(c[k - 1]).times(2 - 2.0 * k).plus(c[k - 2].times(2.0 - k));
                return right.over(ONE.plus(u.squared()).times(k));
            };
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi()).within(-RIGHT_ANGLE, RIGHT_ANGLE);
        }

        /**
         * |Im atan z| = ln(1 + 4y/(x² + (1 - y)²))/4, which over y is greatest at y² = 1 + x². The real part moves away
         * from 0 as |y| grows, by no more than y/|1 + z²|.
         */
        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure x = z.realPart();
            double nearest = Math.min(x.least(), 1e150);
            double gap = Math.max(0, 1 - z.im());
            double clearance = nearest * nearest + gap * gap;
            if (clearance < 1e-300) {
                return Enclosure.UNBOUNDED;
            }
            double far = Math.sqrt(1 + nearest * nearest);
            double y = Math.min(z.im(), far);
            double ratio = productUp(MARGIN, quotientUp(4 * y, nearest * nearest + (1 - y) * (1 - y)));
            double im =
                    productUp(0.25, ratio < 0.5 ? ratio : LN.at(sumUp(1, ratio)).hi());
            double drift = productUp(MARGIN, quotientUp(z.im(), Math.sqrt(clearance) * far));
            Enclosure real = onLine(x);
            double limit = Math.nextUp(RIGHT_ANGLE);
            return Enclosure.around(
                    x.lo() >= 0 ? real.lo() : Math.max(-limit, sumDown(real.lo(), -drift)),
                    x.hi() <= 0 ? real.hi() : Math.min(limit, sumUp(real.hi(), drift)),
                    im);
        }
    }

    /** Its cuts are those of atan. */
    static final class Asinh extends Computed {
        Asinh() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 6, "asinh");
        }

        @Override
        Term value(Term x) {
            return x.odd(size ->
                    size.split(HUGE, this::moderate, huge -> huge.call(LN).plus(Series.LN2)));
        }

        /** ln(1 + t) with t = x + √(1 + x²) - 1, and what the rounding of 1 + t lost put back. */
        private Term moderate(Term x) {
            Term square = x.squared();
            Term t = x.plus(square.over(square.plus(1).call(SQRT).plus(1)));
            Term sum = t.plus(1);
            return sum.call(LN).plus(t.minus(sum.plus(-1)).over(sum));
        }

        @Override
        public Term derivative(Term u) {
            return u.squared().plus(1).call(SQRT).reciprocal();
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (u.absoluteError() > LINEAR_ERROR) {
                return atBounds(this::extended, u);
            }
            if (Math.abs(u.value()) <= 1) {
                return fromOrigin(u);
            }
            return NumberTerms.apply(
                    x -> x.odd(a -> a.plus(a.squared().plus(1).call(SQRT)).call(LN)), u);
        }

        /** From (1 + z²) f'' + z f' = 0. */
        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            ExtendedDouble lead = ONE.plus(u.squared());
            return (c, k) -> k == 1
                    ? ONE.over(SQRT.extended(lead))
                    : u.times(c[k - 1])
                            .times((k - 1) * (2.0 * k - 3))
                            .plus(c[k - 2].times((k - 2.0) * (k - 2)))
                            .over(lead.times(k * (1.0 - k)));
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return betweenEnds(x.lo(), x.hi());
        }

        /** With asinh z = a + ib: |x| ≤ |sinh a| ≤ |z|, and y = cosh a sin b. */
        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure x = z.realPart();
            if (x.hasZero() && z.im() >= 1) {
                return Enclosure.UNBOUNDED;
            }
            double lo =
                    z.lo() >= 0 ? z.lo() : -Enclosure.around(z.lo(), 0, z.im()).most();
            double hi =
                    z.hi() <= 0 ? z.hi() : Enclosure.around(0, z.hi(), z.im()).most();
            double sine = Math.min(1, quotientUp(z.im(), Math.max(1, x.least())));
            Enclosure real = betweenEnds(lo, hi);
            return Enclosure.around(real.lo(), real.hi(), productUp(sine, Math.nextUp(RIGHT_ANGLE)));
        }
    }
}
