package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.ROUNDING;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.sumDown;
import static qlm.math.Rounding.sumUp;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/**
 * The circular functions and their inverses. With z = x + iy, sin z = sin x cosh y + i cos x sinh y.
 *
 * <p>Where a formula can cancel π against them, they take it to be the double that {@code pi} stands for. So the pole of
 * {@code 1/sin(x)} lies exactly on a wall that was given as {@code pi}, and {@code pi/2 - atan(x)} tends to 0. That
 * moves an argument or a value by less than a rounding.
 */
final class Trigonometric {
    /** Up to here, sin and cos take their period from the double nearest to π. */
    static final double NEAR_ORIGIN = 2.25 * Math.PI;

    private static final double RIGHT_ANGLE = Math.PI / 2;
    private static final ExtendedDouble ANY_SINE = ExtendedDouble.of(0, 0, 1, 0);
    private static final Enclosure SINES = Enclosure.of(-1, 1);

    private Trigonometric() {}

    /** The range of cos from 0 to y. */
    static Enclosure cosineUpTo(double y) {
        return y < Math.PI ? Enclosure.of(Elementary.COS.at(y).lo() - 2 * ROUNDING, 1) : SINES;
    }

    /** The most that |sin| reaches from 0 to y. */
    static double sineUpTo(double y) {
        return y < RIGHT_ANGLE ? Math.min(1, Elementary.SIN.at(y).hi()) : 1;
    }

    /** sin(x + quarters·π/2). */
    static final class Sinusoid extends Elementary {
        private final int quarters;

        Sinusoid(int quarters, String spelling) {
            super(quarters == 0 ? Parity.ODD : Parity.EVEN, Shape.PERIODIC, Zeros.OTHER, 2, spelling);
            this.quarters = quarters;
        }

        @Override
        public double apply(double x) {
            if (!(Math.abs(x) < NEAR_ORIGIN)) {
                return quarters == 0 ? FastMath.sin(x) : FastMath.cos(x);
            }
            double k = Math.rint(x / RIGHT_ANGLE);
            double reduced = Math.fma(k, -RIGHT_ANGLE, x);
            int quadrant = (int) k + quarters;
            double value = (quadrant & 1) == 0 ? Series.sin(reduced) : Series.cos(reduced);
            return (quadrant & 2) == 0 ? value : -value;
        }

        @Override
        public double slope(double x, double value) {
            return quarters == 0 ? COS.apply(x) : -SIN.apply(x);
        }

        @Override
        public Term derivative(Term u) {
            return quarters == 0 ? u.call(COS) : u.call(SIN).negated();
        }

        @Override
        public ExtendedDouble envelope(ExtendedDouble u) {
            return ANY_SINE;
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            double k = Math.rint(u.value() / RIGHT_ANGLE);
            if (u.absoluteError() > LINEAR_ERROR || Math.abs(k) > 0x1p40) {
                return ANY_SINE;
            }
            double rest = Math.abs(u.value()) < NEAR_ORIGIN ? 0 : Series.PI_REST;
            ExtendedDouble r =
                    k == 0 ? u : u.minus(ExtendedDouble.of(Math.PI, rest, 0, -1).times(k));
            long quadrant = (long) k + quarters;
            ExtendedDouble value = (quadrant & 1) == 0
                    ? SIN.fromOrigin(r)
                    : ONE.minus(SIN.fromOrigin(r.times(0.5)).squared().times(2));
            return (quadrant & 2) == 0 ? value : value.negated();
        }

        @Override
        ExtendedDouble coefficient(ExtendedDouble u, ExtendedDouble[] c, int k) {
            if (k == 1) {
                return quarters == 0 ? COS.extended(u) : SIN.extended(u).negated();
            }
            return c[k - 2].over(k * (1.0 - k));
        }

        @Override
        Enclosure onLine(Enclosure x) {
            if (!(x.hi() - x.lo() < 2 * Math.PI && x.reach() < 0x1p45)) {
                return SINES;
            }
            // The crests are where these count an even number of half turns, and the troughs an odd number.
            double slack = 8 * ROUNDING * (1 + x.reach());
            double first = Math.ceil(x.lo() / Math.PI + 0.5 * (quarters - 1) - slack);
            double last = x.hi() / Math.PI + 0.5 * (quarters - 1) + slack;
            if (last >= first + 1) {
                return SINES;
            }
            Enclosure ends = betweenEnds(x.lo(), x.hi()).within(-1, 1);
            if (last < first) {
                return ends;
            }
            return ((long) first & 1) == 0 ? Enclosure.of(ends.lo(), 1) : Enclosure.of(-1, ends.hi());
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            Enclosure x = z.realPart();
            Enclosure real = onLine(x).times(Enclosure.of(1, COSH.at(z.im()).hi()));
            double steepest = (quarters == 0 ? COS : SIN).onLine(x).reach();
            return Enclosure.around(
                    real.lo(), real.hi(), productUp(steepest, SINH.at(z.im()).hi()));
        }
    }

    static final class Tan extends Elementary {
        Tan() {
            super(Parity.ODD, Shape.PERIODIC, Zeros.OTHER, 5, "tan");
        }

        @Override
        public Term expansion(Term u) {
            return u.call(SIN).over(u.call(COS));
        }

        @Override
        public double apply(double x) {
            return SIN.apply(x) / COS.apply(x);
        }

        @Override
        public double slope(double x, double value) {
            return 1 + value * value;
        }

        @Override
        public Term derivative(Term u) {
            return u.call(COS).squared().reciprocal();
        }

        @Override
        public ExtendedDouble envelope(ExtendedDouble u) {
            return ExtendedDouble.LOST;
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            return SIN.extended(u).over(COS.extended(u));
        }

        @Override
        ExtendedDouble coefficient(ExtendedDouble u, ExtendedDouble[] c, int k) {
            return k == 1
                    ? ONE.plus(c[0].squared())
                    : TaylorSeries.product(c, c, k - 1).over(k);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return SIN.onLine(x).over(COS.onLine(x));
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            return SIN.inPlane(z).over(COS.inPlane(z));
        }
    }

    /** Its cuts run along the imaginary axis, outward from ±i. */
    static final class Atan extends Elementary {
        Atan() {
            super(Parity.ODD, Shape.SMOOTH, Zeros.AT_ZERO, 2, "atan");
        }

        @Override
        public boolean makesSteps() {
            return true;
        }

        @Override
        public double apply(double x) {
            return FastMath.atan(x);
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
        ExtendedDouble coefficient(ExtendedDouble u, ExtendedDouble[] c, int k) {
            ExtendedDouble right =
                    k == 1 ? ONE : u.times(c[k - 1]).times(2 - 2.0 * k).plus(c[k - 2].times(2.0 - k));
            return right.over(ONE.plus(u.squared()).times(k));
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
}
