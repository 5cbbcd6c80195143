package qlm.sweep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.Decimals;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.potential.Formula;

class TabulatedTest {
    /** A Morse curve like that of H₂, in cm-1 and ångström; it has 17 levels. */
    private static final double DEPTH = 38_000;

    private static final double RANGE = 1.94;
    private static final String MORSE_JOB =
            "potential: {table: t%s}\nunits: {energy: cm-1, length: Å, mass: u}\nmass: 0.5\nn: 1..17";

    /** The columns: a seed for the uneven points, the table's end, the digit rounded to, and the error allowed. */
    @ParameterizedTest
    @CsvSource({"1, 8, 1e-10, 0.001", "2, 8, 1e-10, 0.001", "3, 8, 1e-4, 0.001", "4, 8, 0.01, 0.05", "5, 8, 1, 2"})
    void fiftyUnevenPointsGiveMorsesLevelsWithinTheTableError(int seed, double end, double digit, double allowed) {
        Job job = morse(seed, end, digit, "");
        Rows rows = Rows.of(job);
        assertMorseLevelsWithinTableError(job, rows);
        for (int v = 0; v < 16; v++) {
            assertThat(rows.numbers("energy")[v]).isCloseTo(morseLevel(job, v), within(allowed));
            assertThat(rows.numbers("table_error")[v]).isLessThan(20 * allowed);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"''", ", tail: {limit: 0}", ", tail: {limit: 0, power: 6}"})
    void aStateThatLeavesAShortTableSaysSo(String tail) {
        Job job = morse(6, 2.4, 1e-10, tail);
        Rows rows = Rows.of(job);
        assertMorseLevelsWithinTableError(job, rows);
        assertThat(rows.column("message").subList(0, 11)).containsOnlyNulls();
        assertThat(rows.column("message").get(15)).asString().contains("well outside the table");
        assertThat(job.notes()).singleElement().asString().contains("50 points", "wall", "tail with limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"10", "10 20", "999", "12 15 20 50", "9 10 11 12 13 500"})
    void distantPointsThatFixTheLimitDigNoWell(String distant) {
        double[] positions = DoubleStream.concat(
                        Arrays.stream(even(0.5, 4, 50)),
                        Arrays.stream(distant.split(" ", -1)).mapToDouble(Double::parseDouble))
                .toArray();
        Job job = Jobs.of(MORSE_JOB.formatted(""), "t", table(positions, r -> rounded(morseValue(r), 0.01)));
        Rows rows = Rows.of(job);

        assertMorseLevelsWithinTableError(job, rows);
        for (int v = 0; v < 15; v++) {
            assertThat(rows.numbers("energy")[v]).isCloseTo(morseLevel(job, v), within(0.05));
            assertThat(rows.numbers("table_error")[v]).isLessThan(1);
        }
        assertThat(job.notes()).singleElement().asString().contains("a power law across");
    }

    @Test
    void gapsAreBridgedOnBothSidesOfTheLine() {
        double[] positions = DoubleStream.concat(DoubleStream.of(-80, -20, 30), Arrays.stream(even(-4, 4, 65)))
                .toArray();
        Rows rows = Rows.of(Jobs.of(
                "potential: {table: t}\nn: 1..4", "t", table(positions, x -> -10 / Math.pow(Math.cosh(x), 2))));

        assertWithinTableError(rows, v -> -Math.pow(4 - v, 2) / 2);
        assertThat(rows.numbers("table_error")[3]).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 50", "0.01, 200", "0.2, 200"})
    void anEvenGridThatMissesACoulombCoreHasATableErrorToMatch(double start, int points) {
        Rows rows =
                Rows.of(Jobs.of("potential: {table: t}\nn: 1..2", "t", table(even(start, 40, points), r -> -1 / r)));

        assertWithinTableError(rows, v -> -0.5 / Math.pow(v + 1, 2));
    }

    @Test
    void aStateThatReachesIntoAGapSaysSo() {
        double[] positions = DoubleStream.concat(Arrays.stream(even(0.5, 2.5, 30)), DoubleStream.of(20))
                .toArray();
        Rows rows = Rows.of(Jobs.of(MORSE_JOB.formatted(""), "t", table(positions, TabulatedTest::morseValue)));

        assertThat(rows.column("message").subList(0, 11)).containsOnlyNulls();
        assertThat(rows.column("message").get(16)).asString().contains("gap from r = 2.5 to 20");
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 50, 500})
    void valuesOfFourSignificantDigitsAreCoveredToo(int points) {
        DoubleUnaryOperator printed = r -> Double.parseDouble(Decimals.text(morseValue(r), 4));
        Job job = Jobs.of(MORSE_JOB.formatted("").replace("17", "12"), "t", table(even(0.55, 3, points), printed));

        assertMorseLevelsWithinTableError(job, Rows.of(job));
    }

    @Test
    void aShortSymmetricTableIsNotTakenForExact() {
        String well = "2000*((x/0.38)^2 - 1)^2";
        String rest = "\nunits: {energy: cm-1, length: Å, mass: u}\nmass: 2.5\nn: 1..8";
        double[] levels = Rows.of(Jobs.of("potential: " + well + rest)).numbers("energy");
        double[] positions = {-0.9, -0.6429, -0.3857, -0.1286, 0.1286, 0.3857, 0.6429, 0.9};
        String table = table(positions, x -> Math.rint(Formula.parse(well).evaluate(Map.of("x", x))));

        assertWithinTableError(Rows.of(Jobs.of("potential: {table: t}" + rest, "t", table)), v -> levels[v]);
    }

    @Test
    void isotopesTakeWarmStarts() {
        Job job = Jobs.of(
                MORSE_JOB
                        .formatted("")
                        .replace("0.5", "{from: 0.5, to: 0.6, count: 101}")
                        .replace("17", "2"),
                "t",
                morseTable(7, 8, 1e-4));
        Rows rows = Rows.of(job);
        assertThat(rows.column("status")).containsOnly("ok");
        assertThat(Collections.frequency(rows.column("warm_start"), true)).isGreaterThan(180);
    }

    @Test
    void aRotationalBandTakesWarmStartsAndHasTheLevelsOfEachLAlone() {
        String job = MORSE_JOB.formatted("").replace("0.5", "[10, 12]").replace("17", "2") + "\nl: ";
        String table = morseTable(7, 8, 1e-4);
        Rows band = Rows.of(Jobs.of(job + "0..39", "t", table));
        Rows alone = Rows.of(Jobs.of(job.replace("[10, 12]", "12") + "38", "t", table));

        assertThat(Collections.frequency(band.column("warm_start"), true)).isGreaterThan(120);
        for (String column : List.of("energy", "table_error")) {
            assertThat(Arrays.copyOfRange(band.numbers(column), 156, 158))
                    .containsExactly(alone.numbers(column), within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"21", "20001"})
    void aTableOnTheLineTakesAnAddedFormula(int points) {
        Job job = Jobs.of(
                "potential: {table: t, plus: f*x}\nparameters: {f: 0.5}\nn: 1..3",
                "t",
                table(even(-10, 10, points), x -> x * x / 2));
        assertThat(Rows.of(job).numbers("energy")).containsExactly(new double[] {0.375, 1.375, 2.375}, within(1e-10));
    }

    @Test
    void aStepDoesNotRing() {
        // The edge lies between two points; a curve that stays between the plateaus lies between these two wells.
        Job job = Jobs.of("potential: {table: t}", "t", table(even(0, 5, 51), r -> r < 2.05 ? -10 : 0));
        double[] bounds = Rows.of(Jobs.of("potential: square-well\nparameters: {radius: [2.1, 2]}"))
                .numbers("energy");
        assertThat(Rows.of(job).numbers("energy")[0]).isCloseTo((bounds[0] + bounds[1]) / 2, within(0.002));
    }

    private static void assertMorseLevelsWithinTableError(Job job, Rows rows) {
        assertWithinTableError(rows, v -> morseLevel(job, v));
    }

    private static void assertWithinTableError(Rows rows, IntToDoubleFunction level) {
        assertThat(rows.column("status")).containsOnly("ok");
        for (int v = 0; v < rows.all.size(); v++) {
            assertThat(rows.numbers("energy")[v])
                    .isCloseTo(level.applyAsDouble(v), within(rows.numbers("table_error")[v]));
        }
    }

    private static double morseLevel(Job job, int v) {
        double kinetic = RANGE * RANGE / job.equation().massScale();
        return -kinetic * Math.pow(Math.sqrt(DEPTH / kinetic) - v - 0.5, 2);
    }

    private static Job morse(int seed, double end, double digit, String tail) {
        return Jobs.of(MORSE_JOB.formatted(tail), "t", morseTable(seed, end, digit));
    }

    private static String morseTable(int seed, double end, double digit) {
        Random random = new Random(seed);
        double[] positions = IntStream.range(0, 50)
                .mapToDouble(i -> 0.4 * Math.pow(end / 0.4, (i + random.nextDouble(-0.4, 0.4)) / 49))
                .toArray();
        return table(positions, r -> rounded(morseValue(r), digit));
    }

    private static double morseValue(double r) {
        return DEPTH * (Math.pow(Math.expm1(-RANGE * (r - 1)), 2) - 1);
    }

    private static double rounded(double value, double digit) {
        return Math.rint(value / digit) / Math.rint(1 / digit);
    }

    private static double[] even(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }

    private static String table(double[] positions, DoubleUnaryOperator curve) {
        return Arrays.stream(positions)
                .mapToObj(x -> x + " " + curve.applyAsDouble(x))
                .collect(joining("\n"));
    }
}
