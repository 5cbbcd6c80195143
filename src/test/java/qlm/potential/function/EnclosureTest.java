package qlm.potential.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** Values at random points of a set lie in its enclosure. */
class EnclosureTest {
    private static final double[] SPECIAL = {
        0, 1, 2, 0.5, Math.PI, Math.PI / 2, 1e-320, 1e-200, 709.5, 745, 1e200, Double.MAX_VALUE, POSITIVE_INFINITY
    };

    private final Random random = new Random(12);

    @ParameterizedTest
    @MethodSource("qlm.potential.function.ElementaryTest#functions")
    void aFunctionStaysInsideOnTheLine(Elementary f) {
        for (int trial = 0; trial < 1500; trial++) {
            Enclosure set = interval();
            Enclosure range = f.enclose(set);
            assertThat(range.isReal() && range.lo() <= range.hi())
                    .as("%s on %s", range, set)
                    .isTrue();
            for (int i = 0; i < 6; i++) {
                double x = pointOf(set);
                double value = f.apply(x);
                if (Double.isFinite(value)) {
                    requireInside(range, new Complex(value), Double.MIN_NORMAL, set, x);
                }
            }
        }
    }

    /** The function is continued from the real axis by its Taylor series, as far as that converges quickly. */
    @ParameterizedTest
    @MethodSource("qlm.potential.function.ElementaryTest#functions")
    void aFunctionStaysInsideInThePlane(Elementary f) {
        int checked = 0;
        for (int trial = 0; trial < 150; trial++) {
            Enclosure set = box();
            Enclosure range = f.enclose(set);
            double x = pointOf(set);
            ExtendedDouble[] series = range.isBounded() ? f.taylor(ExtendedDouble.of(x), 32) : null;
            for (int i = 0; series != null && i < 4; i++) {
                Complex step = new Complex(0, heightIn(set));
                Complex sum = Complex.ZERO;
                double error = 0;
                for (int k = series.length - 1; k >= 0; k--) {
                    sum = sum.multiply(step).add(series[k].value());
                    error = error * step.norm()
                            + series[k].absoluteError()
                            + Math.abs(series[k].value()) * (k > 26 ? 100 : 1e-14);
                }
                if (error < 1e-6 * (1 + sum.norm())) {
                    requireInside(range, sum, error, set, step.add(x));
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(30);
    }

    @Test
    void closedFormsStayInsideFarFromTheAxis() {
        for (int trial = 0; trial < 20_000; trial++) {
            Enclosure set = box();
            Complex z = new Complex(pointOf(set), heightIn(set));
            requireNear(Elementary.EXP.enclose(set), z.exp(), set, z);
            requireNear(Elementary.EXPM1.enclose(set), z.exp().subtract(1), set, z);
            requireNear(Elementary.LN.enclose(set), z.log(), set, z);
            requireNear(Elementary.SQRT.enclose(set), z.sqrt(), set, z);
            requireNear(Elementary.SIN.enclose(set), z.sin(), set, z);
            requireNear(Elementary.COS.enclose(set), z.cos(), set, z);
            requireNear(Elementary.ATAN.enclose(set), z.atan(), set, z);
            requireNear(Elementary.SINH.enclose(set), z.sinh(), set, z);
            requireNear(Elementary.COSH.enclose(set), z.cosh(), set, z);
            requireNear(Elementary.TANH.enclose(set), z.tanh(), set, z);
            requireNear(Elementary.SECH.enclose(set), z.cosh().reciprocal(), set, z);
        }
    }

    @Test
    void realArithmeticHoldsTheExactResult() {
        for (int trial = 0; trial < 10_000; trial++) {
            Enclosure a = interval();
            Enclosure b = interval();
            BigDecimal x = new BigDecimal(pointOf(a));
            BigDecimal y = new BigDecimal(pointOf(b));
            requireExact(a.plus(b), x.add(y), BigDecimal.ONE);
            requireExact(a.minus(b), x.subtract(y), BigDecimal.ONE);
            requireExact(a.times(b), x.multiply(y), BigDecimal.ONE);
            requireExact(a.times(y.doubleValue()), x.multiply(y), BigDecimal.ONE);
            requireExact(a.squared(), x.multiply(x), BigDecimal.ONE);
            if (y.signum() != 0) {
                requireExact(a.over(b), y.signum() < 0 ? x.negate() : x, y.abs());
            }
        }
    }

    @Test
    void complexArithmeticHoldsItsResults() {
        for (int trial = 0; trial < 20_000; trial++) {
            Enclosure a = box();
            Enclosure b = random.nextBoolean() ? box() : box().realPart();
            Complex x = new Complex(pointOf(a), heightIn(a));
            Complex y = new Complex(pointOf(b), heightIn(b));
            if (random.nextBoolean()) {
                a = a.squared().times(a);
                x = x.multiply(x).multiply(x);
            }
            requireNear(a.plus(b), x.add(y), a, b);
            requireNear(a.times(b), x.multiply(y), a, b);
            requireNear(a.squared(), x.multiply(x), a, b);
            requireNear(a.over(b), x.divide(y), a, b);
            requireNear(b.minus(a).reciprocal(), y.subtract(x).reciprocal(), a, b);
            int whole = random.nextInt(19) - 9;
            requireNear(BinaryOperation.power(b, Enclosure.of(whole)), y.pow(whole), b, whole);
            requireNear(BinaryOperation.power(a, b), x.log().multiply(y).exp(), a, b);
        }
    }

    @Test
    void realPowersStayInside() {
        for (int trial = 0; trial < 20_000; trial++) {
            Enclosure base = interval();
            Enclosure exponent = random.nextBoolean() ? interval() : Enclosure.of(random.nextInt(41) / 2.0 - 10);
            double value = StrictMath.pow(pointOf(base), pointOf(exponent));
            if (Double.isFinite(value)) {
                requireInside(BinaryOperation.power(base, exponent), new Complex(value), 0, base, exponent);
            }
        }
    }

    @Test
    void aTabulatedCurveStaysInsideAndFillsItsEnclosure() {
        double[] knots = random.doubles(41, -5, 5).sorted().toArray();
        double[][] pieces = new double[40][];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = random.doubles(1 + random.nextInt(8), -1, 1).toArray();
        }
        PiecewisePolynomial curve = new PiecewisePolynomial(knots, pieces);
        for (int trial = 0; trial < 3000; trial++) {
            Enclosure set = box();
            double x = pointOf(set);
            requireInside(curve.enclose(set.realPart()), new Complex(curve.value(x)), 0, set, x);
            int piece = random.nextInt(pieces.length);
            Complex t = new Complex(x - knots[piece], heightIn(set));
            Complex sum = Complex.ZERO;
            for (int k = pieces[piece].length - 1; k >= 0; k--) {
                sum = sum.multiply(t).add(pieces[piece][k]);
            }
            requireNear(curve.enclose(piece, set), sum, set, piece);
        }
        PiecewisePolynomial cubic = new PiecewisePolynomial(new double[] {0, 2}, new double[][] {{0, -3, 0, 1}});
        assertThat(cubic.enclose(Enclosure.of(0, 1.7)).lo()).isBetween(-2.00001, -2.0);
    }

    @Test
    void whatIsCertainIsKept() {
        Enclosure unit = Enclosure.of(0, 1);

        assertThat(unit.times(unit)).isEqualTo(unit);
        assertThat(Enclosure.of(0.1, 0.3).minus(Enclosure.ZERO)).isEqualTo(Enclosure.of(0.1, 0.3));
        assertThat(Enclosure.of(-1, 2).squared()).isEqualTo(Enclosure.of(0, 4));
        assertThat(Enclosure.of(0, 2).reciprocal()).isEqualTo(Enclosure.of(0.5, POSITIVE_INFINITY));
        assertThat(Enclosure.ZERO.times(Enclosure.ENTIRE)).isEqualTo(Enclosure.ZERO);
        assertThat(Elementary.SQRT.enclose(Enclosure.of(-1, 4))).isEqualTo(Enclosure.of(0, 2));
        assertThat(Elementary.LN.enclose(Enclosure.of(-2, -1))).isEqualTo(Enclosure.ENTIRE);
        assertThat(Elementary.SIN.enclose(Enclosure.of(0, Math.PI))).isEqualTo(unit);
        assertThat(Elementary.EXP.enclose(Enclosure.of(800, 900)))
                .isEqualTo(Enclosure.of(Double.MAX_VALUE, POSITIVE_INFINITY));
    }

    @Test
    void tameFunctionsStayBoundedOnWideBoxesAndSingularOnesDoNot() {
        Enclosure wide = Enclosure.around(5, 50, 20);
        Enclosure strip = Enclosure.around(-900, 900, 1);
        Enclosure central = Enclosure.around(-1, 1, 2);

        for (Elementary f : List.of(Elementary.TANH, Elementary.SECH, Elementary.ATAN, Elementary.LN)) {
            assertThat(f.enclose(wide).most()).as("%s", f).isLessThan(5);
            assertThat(f.enclose(central)).as("%s", f).isEqualTo(Enclosure.UNBOUNDED);
        }
        assertThat(Elementary.TANH.enclose(strip).most()).isLessThan(5);
        assertThat(Elementary.COSH.enclose(strip).squared().reciprocal().most()).isLessThan(5);
        assertThat(Elementary.EXP.enclose(wide).plus(Enclosure.ONE).reciprocal().most())
                .isLessThan(0.01);
        assertThat(BinaryOperation.power(wide, Enclosure.of(-6)).most()).isLessThan(1e-4);
    }

    private double number() {
        double size = random.nextInt(4) == 0
                ? SPECIAL[random.nextInt(SPECIAL.length)]
                : Math.exp(random.nextGaussian() * (random.nextBoolean() ? 2 : 10));
        return random.nextInt(3) == 0 ? -size : size;
    }

    private Enclosure interval() {
        double a = number();
        double b = random.nextBoolean() || Double.isInfinite(a) ? number() : a + Math.exp(-8 * random.nextDouble());
        return Enclosure.of(Math.min(a, b), Math.max(a, b));
    }

    private Enclosure box() {
        double lo = random.nextGaussian() * Math.exp(4 * random.nextDouble() - 1);
        return Enclosure.around(lo, lo + Math.exp(3 - 8 * random.nextDouble()), Math.exp(3 - 8 * random.nextDouble()));
    }

    private double pointOf(Enclosure set) {
        double lo = Math.max(set.lo(), -Double.MAX_VALUE);
        double hi = Math.min(set.hi(), Double.MAX_VALUE);
        double share = Math.max(0, Math.min(1, 1.5 * random.nextDouble() - 0.25));
        double x = random.nextInt(4) == 0 ? number() : (1 - share) * lo + share * hi;
        return Math.max(lo, Math.min(hi, x));
    }

    private double heightIn(Enclosure set) {
        return set.im() * Math.max(-1, Math.min(1, 3 * random.nextDouble() - 1.5));
    }

    private static void requireNear(Enclosure range, Complex value, Object... given) {
        if (Double.isFinite(value.norm())) {
            requireInside(range, value, 1e-12 * value.norm() + 1e-15, given);
        }
    }

    private static void requireInside(Enclosure range, Complex value, double slack, Object... given) {
        boolean inside = value.getReal() >= range.lo() - slack
                && value.getReal() <= range.hi() + slack
                && Math.abs(value.getImaginary()) <= range.im() + slack
                && value.norm() >= range.least() - slack;
        if (!inside) {
            throw new AssertionError(value + " is outside " + range + " for " + List.of(given));
        }
    }

    /** For a positive denominator. */
    private static void requireExact(Enclosure range, BigDecimal numerator, BigDecimal denominator) {
        boolean inside = range.isReal()
                && isAtMost(range.lo(), numerator, denominator)
                && isAtMost(-range.hi(), numerator.negate(), denominator)
                && isAtMost(range.least(), numerator.abs(), denominator);
        if (!inside) {
            throw new AssertionError(
                    numerator.doubleValue() + "/" + denominator.doubleValue() + " is outside " + range);
        }
    }

    private static boolean isAtMost(double bound, BigDecimal numerator, BigDecimal denominator) {
        return bound == -POSITIVE_INFINITY
                || new BigDecimal(bound).multiply(denominator).compareTo(numerator) <= 0;
    }
}
