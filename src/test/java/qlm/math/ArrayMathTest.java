package qlm.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ArrayMathTest {
    private static final int COUNT = 4096;

    private final Random random = new Random(1);

    @Test
    void vectorsGiveTheBitsOfScalars() {
        double[] a = DoubleStream.concat(
                        DoubleStream.of(0, -0.0, 1e-320, 709.9, -800, 1e300, Double.NEGATIVE_INFINITY, Double.NaN),
                        random.doubles(COUNT - 8, -40, 40))
                .toArray();
        double[] constant =
                DoubleStream.generate(() -> 0.3).limit(ArrayMath.BLOCK).toArray();

        assertSameBits((math, out) -> math.exp(a, out, 0, COUNT));
        assertSameBits((math, out) -> math.expm1(a, out, 0, COUNT));
        assertSameBits((math, out) -> math.add(a, constant, out, COUNT));
        assertSameBits((math, out) -> math.subtract(constant, a, out, COUNT));
        assertSameBits((math, out) -> math.multiply(a, a, out, COUNT));
        assertSameBits((math, out) -> math.divide(constant, a, out, COUNT));
        assertSameBits((math, out) -> math.combine(0.1, a, 0.7, a, out, 0, COUNT));
        assertSameBits((math, out) -> math.weightedSum(new double[] {3, -0.1}, new double[][] {a, a}, out, COUNT));
        assertSameBits((math, out) -> math.choose(a, constant, a, out, COUNT));
        assertSameBits((math, out) -> math.power(constant, a, out, new double[COUNT], COUNT));
        assertSameBits((math, out) -> math.power(a, a, out, new double[COUNT], COUNT));
        for (double p : new double[] {0, 1, 4, -3, 1.7, -0.2, 350, 1e30, Double.NaN}) {
            Arrays.fill(constant, p);
            assertSameBits((math, out) -> math.power(a, constant, out, new double[COUNT], COUNT));
        }
        assertThat(ArrayMath.fastest().areNumbers(a, 0, COUNT)).isFalse();
        assertThat(ArrayMath.fastest().areNumbers(a, ArrayMath.BLOCK, COUNT)).isTrue();
    }

    @Test
    void seriesAreGoodToTheirLastPlaces() {
        assertClose(Series::exp, StrictMath::exp, 700, 0);
        assertClose(Series::expm1, StrictMath::expm1, 3, 0);
        assertClose(Series::expm1, StrictMath::expm1, 1e-9, 0);
        assertClose(Series::sin, StrictMath::sin, Math.PI / 2, 0);
        assertClose(Series::cos, StrictMath::cos, Math.PI / 2, 1);
        assertClose(y -> Series.atan(y, 1), StrictMath::atan, 5, 0);
    }

    @Test
    void powersAreWithinTheirBound() {
        for (int trial = 0; trial < 3000; trial++) {
            double x = Math.exp(random.nextGaussian() * (trial % 2 == 0 ? 0.5 : 20));
            int quarters = (int) (random.nextGaussian() * Math.min(800, 400 / Math.abs(Math.log(x))));
            MathContext precise = new MathContext(40);
            BigDecimal exact = new BigDecimal(x).sqrt(precise).sqrt(precise).pow(quarters, precise);

            double error = new BigDecimal(Series.power(x, quarters / 4.0))
                    .subtract(exact)
                    .divide(exact, precise)
                    .doubleValue();

            assertThat(Math.abs(error)).isLessThan(Series.powerRoundings(quarters / 4.0) * Rounding.ROUNDING);
        }
        assertThat(Series.power(-2, 3)).isCloseTo(-8, within(1e-14));
        assertThat(Series.power(-2, 0.5)).isNaN();
        assertThat(Series.power(0, 1.5)).isZero();
    }

    @Test
    void manyHalfTurnsAreTakenOffWithoutLoss() {
        double angle = 1e8;

        double rest = Series.lessHalfTurns(angle, Series.halfTurns(angle));

        assertThat(Math.tan(rest)).isCloseTo(StrictMath.tan(angle), within(1e-14));
    }

    private static void assertSameBits(BiConsumer<ArrayMath, double[]> operation) {
        double[] fast = new double[COUNT];
        double[] scalar = new double[COUNT];
        operation.accept(ArrayMath.fastest(), fast);
        operation.accept(ArrayMath.scalar(), scalar);
        assertThat(fast).isEqualTo(scalar);
    }

    /** Within 3 units in the last place of the value, or of {@code leastScale}. */
    private void assertClose(DoubleUnaryOperator ours, DoubleUnaryOperator exact, double reach, double leastScale) {
        for (double x : random.doubles(COUNT, -reach, reach).toArray()) {
            double expected = exact.applyAsDouble(x);
            double unit = Math.ulp(Math.max(leastScale, Math.abs(expected)));
            assertThat(ours.applyAsDouble(x)).as("at %s", x).isCloseTo(expected, within(3 * unit));
        }
    }
}
