package qlm.potential.function;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.math.ArrayMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** All that a function says of itself agrees, and its values are right. A new function is tested by being listed. */
class ElementaryTest {
    private static final double[] AWKWARD = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        2.5,
        48,
        1e-320,
        1e-200,
        709.5,
        800,
        -800,
        0x1p52 - 0.5,
        1e300,
        Double.POSITIVE_INFINITY,
        Double.NaN
    };

    private static Map<String, List<String[]>> references;

    private final Random random = new Random(3);

    /** All of them, but for a sample of the higher orders. */
    static List<Elementary> functions() {
        return Elementary.all().stream()
                .filter(f -> Set.of(0, 1, 2, 7, 17, 40).contains(f.order().orElse(0)))
                .toList();
    }

    /** Those with kinks or jumps need no reference values. */
    static List<Elementary> inexact() {
        return functions().stream()
                .filter(f -> f.shape() != Elementary.Shape.KINKED && f.shape() != Elementary.Shape.STEPPED)
                .toList();
    }

    @BeforeAll
    static void readReferences() throws IOException {
        try (InputStream in = ElementaryTest.class.getResourceAsStream("values.txt")) {
            references = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("; ", -1))
                    .collect(Collectors.groupingBy(cells -> cells[0]));
        }
    }

    @ParameterizedTest
    @MethodSource("inexact")
    void valuesAreWithinTheirBoundsOfIndependentOnes(Elementary f) {
        assertThat(references.get(f.toString())).hasSizeGreaterThan(10);
        for (String[] cells : references.get(f.toString())) {
            double x = Double.parseDouble(cells[1]);
            double y = Double.parseDouble(cells[2]);
            BigDecimal exact = new BigDecimal(cells[3]);
            Enclosure range = f.enclose(Enclosure.around(x, x, y));
            double slack = (y == 0 ? 0 : 1e-15 * Math.abs(exact.doubleValue())) + shiftOfPi(f, x);
            assertThat(exact.doubleValue()).as("at %s, %s", x, y).isBetween(range.lo() - slack, range.hi() + slack);
            assertThat(Math.abs(Double.parseDouble(cells[4])))
                    .as("at %s, %s", x, y)
                    .isLessThanOrEqualTo(range.im() + 1e-30);
            if (y == 0) {
                double value = f.apply(x);
                ExtendedDouble extended = f.apply(ExtendedDouble.of(x));
                assertThat(distance(exact, value, 0)).as("at %s", x).isLessThanOrEqualTo(f.rounding(x, value) + slack);
                assertThat(distance(exact, extended.value(), extended.rest()))
                        .as("extended at %s", x)
                        .isLessThanOrEqualTo(extended.absoluteError() + slack + 1e-20 * Math.abs(value));
                assertThat(f.rounding(x, value))
                        .as("at %s", x)
                        .isLessThan(3e-14 * (Math.abs(value) + (f.repeats() ? 1 + Math.sqrt(Math.abs(x)) : 0)));
            }
        }
    }

    /** The circular functions take π to be the double nearest to it. */
    private static double shiftOfPi(Elementary f, double x) {
        if (f == Elementary.ATAN) {
            return Math.abs(x) > 2 ? 7e-17 : 0;
        }
        boolean moved = f.shape() == Elementary.Shape.PERIODIC && Math.abs(x) > 0.7 && Math.abs(x) < 8;
        return moved ? 3e-16 * Math.abs(f.slope(x, f.apply(x))) : 0;
    }

    private static double distance(BigDecimal exact, double high, double low) {
        return exact.subtract(new BigDecimal(high))
                .subtract(new BigDecimal(low))
                .abs()
                .doubleValue();
    }

    @ParameterizedTest
    @MethodSource("functions")
    void arraysGiveTheBitsOfSingleNumbers(Elementary f) {
        for (ArrayMath math : List.of(ArrayMath.fastest(), ArrayMath.scalar())) {
            ArrayWorkspace workspace = new ArrayWorkspace(math, 64);
            for (int trial = 0; trial < 60; trial++) {
                double reach = Math.exp(3 * random.nextGaussian());
                double[] x = trial == 0
                        ? DoubleStream.of(AWKWARD)
                                .flatMap(v -> DoubleStream.of(v, -v, v, 0.7))
                                .toArray()
                        : random.doubles(64, (trial % 3 - 1) * reach, 2 * reach)
                                .sorted()
                                .toArray();
                double[] out = new double[x.length];

                f.apply(workspace, x, out, x.length);

                assertThat(out).isEqualTo(DoubleStream.of(x).map(f::apply).toArray());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void theSlopeTheDerivativeAndTheTaylorSeriesFitTheValues(Elementary f) {
        int checked = 0;
        for (int trial = 0; trial < 60; trial++) {
            double x = trial == 0 ? 0 : place();
            ExtendedDouble[] series = f.taylor(ExtendedDouble.of(x), 16);
            if (series == null || !Double.isFinite(f.apply(x))) {
                continue;
            }
            double step = 0.01 * Math.min(1, Math.abs(x) + (trial == 0 ? 1 : 0));
            if (f.enclose(Enclosure.around(x - 9 * step, x + 9 * step, step)).isBounded()) {
                double sum = 0;
                for (int k = series.length - 1; k >= 0; k--) {
                    sum = sum * step + series[k].value();
                }
                double there = f.apply(x + step);
                assertThat(sum).as("series at %s", x).isCloseTo(there, within(1e-12 * Math.abs(there) + 1e-14));
                checked++;
            }
            if (x != 0) {
                double slope = series[1].value();
                double allowed = 1e-12 * Math.abs(slope) + 1e-14 * Math.abs(f.apply(x)) + 9 * series[1].absoluteError();
                assertThat(f.slope(x, f.apply(x))).as("slope at %s", x).isCloseTo(slope, within(allowed + 1e-300));
                assertThat(NumberTerms.apply(f::derivative, x))
                        .as("at %s", x)
                        .isCloseTo(slope, within(allowed + 1e-300));
            }
        }
        assertThat(checked).isGreaterThan(10);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void anExtendedValueCoversAllThatItsArgumentMayBe(Elementary f) {
        for (int trial = 0; trial < 300; trial++) {
            double x = place();
            double error = Math.abs(x) * Math.pow(10, -14 * random.nextDouble());
            double moved = x + error * (random.nextBoolean() ? 0.99 : -0.99);
            ExtendedDouble extended = f.apply(ExtendedDouble.of(x, 0, error, 0));
            double value = f.apply(moved);
            if (Double.isFinite(value) && Double.isFinite(extended.value())) {
                double allowed = extended.absoluteError() + f.rounding(moved, value) + Math.ulp(extended.value());
                assertThat(value)
                        .as("at %s ± %s", x, error)
                        .isCloseTo(extended.value(), within(1.1 * allowed + 1e-300));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void anExtendedValueExistsWhereADoubleDoes(Elementary f) {
        for (double x :
                DoubleStream.of(AWKWARD).flatMap(v -> DoubleStream.of(v, -v)).toArray()) {
            ExtendedDouble extended = f.apply(ExtendedDouble.of(x));
            double value = f.apply(x);
            if (Double.isFinite(value) && Math.abs(x) < 1e3) {
                double allowed = extended.absoluteError() + 1e-13 * Math.abs(value) + 1e-300;
                assertThat(extended.value()).as("at %s", x).isCloseTo(value, within(allowed));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("functions")
    void parityAndZerosAreAsStated(Elementary f) {
        for (int trial = 0; trial < 200; trial++) {
            double x = Math.abs(place());
            double value = f.apply(x);
            if (f.parity() != Elementary.Parity.NONE && !Double.isNaN(value)) {
                assertThat(f.apply(-x)).isEqualTo(f.parity() == Elementary.Parity.ODD ? -value : value);
            }
            if (f.zeros() != Elementary.Zeros.OTHER && x < 20 && !Double.isNaN(value)) {
                assertThat(value).as("at %s", x).isPositive();
            }
        }
        assertThat(f.zeros() == Elementary.Zeros.OTHER || (f.apply(0) == 0) == (f.zeros() == Elementary.Zeros.AT_ZERO))
                .isTrue();
    }

    @Test
    void taylorCoefficientsAtZeroHaveExtendedPrecision() {
        for (Elementary f : functions()) {
            ExtendedDouble[] series = f.expansion(NumberTerms.of(0)) == null ? f.taylor(ExtendedDouble.ZERO, 64) : null;
            for (int k = 0; series != null && k < series.length; k++) {
                assertThat(series[k].error())
                        .as("%s, power %s", f, k)
                        .isLessThanOrEqualTo(1e-22 * Math.abs(series[k].high()));
            }
        }
    }

    @Test
    void theDistanceFromALimitKeepsItsDigits() {
        ExtendedDouble tail = ExtendedDouble.ONE.minus(Elementary.ERF.apply(ExtendedDouble.of(7)));
        ExtendedDouble rest = ExtendedDouble.of(Math.PI / 2).minus(Elementary.ATAN.apply(ExtendedDouble.of(1e20)));

        assertThat(tail.value()).isCloseTo(4.183825607779414e-23, withinPercentage(1e-12));
        assertThat(rest.value()).isCloseTo(1e-20, withinPercentage(1e-12));
    }

    private double place() {
        return (random.nextInt(4) == 0 ? -1 : 1) * Math.exp(9 * random.nextDouble() - 4.5);
    }
}
