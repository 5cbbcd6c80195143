package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.Rounding.ROUNDING;
import static qlm.math.Rounding.productUp;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/**
 * The circular functions. With z = x + iy, sin z = sin x cosh y + i cos x sinh y.
 *
 * <p>Near the origin they take their period from the double that {@code pi} stands for, so that the pole of {@code
 * 1/sin(x)} lies exactly on a wall that was given as {@code pi}. That moves their argument by less than a rounding.
 */
final class Trigonometric {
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
            super(quarters == 0 ? Parity.ODD : Parity.EVEN, Shape.PERIODIC, Zeros.OTHER, 4, spelling);
            this.quarters = quarters;
        }

        @Override
        public double inSetting(double x) {
            if (!(Math.abs(x) < Series.NEAR_ORIGIN)) {
                return quarters == 0 ? FastMath.sin(x) : FastMath.cos(x);
            }
            double k = Math.rint(x / RIGHT_ANGLE);
            double reduced = Math.fma(k, -RIGHT_ANGLE, x);
            int quadrant = (int) k + quarters;
            double value = (quadrant & 1) == 0 ? Series.sin(reduced) : Series.cos(reduced);
            return (quadrant & 2) == 0 ? value : -value;
        }

        @Override
        public double apply(double x) {
            return Series.sinusoid(x, quarters);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().sinusoid(x, quarters, out, count);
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
            double rest = Math.abs(u.value()) < Series.NEAR_ORIGIN ? 0 : Series.PI_REST;
            ExtendedDouble r =
                    k == 0 ? u : u.minus(ExtendedDouble.of(Math.PI, rest, 0, -1).times(k));
            long quadrant = (long) k + quarters;
            ExtendedDouble value = (quadrant & 1) == 0
                    ? SIN.fromOrigin(r)
                    : ONE.minus(SIN.fromOrigin(r.times(0.5)).squared().times(2));
            return (quadrant & 2) == 0 ? value : value.negated();
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> {
                if (k == 1) {
                    return quarters == 0 ? COS.extended(u) : SIN.extended(u).negated();
                }
                return c[k - 2].over(k * (1.0 - k));
            };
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

    static final class Tan extends Composite {
        Tan() {
            super(Parity.ODD, Shape.PERIODIC, Zeros.OTHER, "tan");
        }

        @Override
        public double inSetting(double x) {
            return FastMath.tan(x);
        }

        @Override
        public Term expansion(Term u) {
            return u.call(SIN).over(u.call(COS));
        }

        @Override
        public Term derivative(Term u) {
            return u.call(COS).squared().reciprocal();
        }
    }

    static final class Cot extends Composite {
        Cot() {
            super(Parity.ODD, Shape.PERIODIC, Zeros.OTHER, "cot");
        }

        @Override
        public Term expansion(Term u) {
            return u.call(COS).over(u.call(SIN));
        }

        @Override
        public Term derivative(Term u) {
            return u.call(SIN).squared().reciprocal().negated();
        }
    }
}
