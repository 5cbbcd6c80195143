package qlm.sweep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Job;
import qlm.job.Jobs;

class TabulatedTest {
    private static final Path DATA = Path.of("../shared/data");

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

    @Test
    void hydrogenMoleculeHasSharpsLevels() throws IOException {
        Job job = Jobs.of(
                "potential: {table: t}\nunits: {energy: eV, length: Å, mass: u}\nmass: 0.50391251605\nn: all",
                "t",
                shared("h2-sharp/H2_1Sigma_g+_potl.dat"));
        double[] published = shared("h2-sharp/H2_1Sigma_g+_v.dat")
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .mapToDouble(line -> Double.parseDouble(line.split(" +", -1)[1]))
                .toArray();
        double[] levels = Rows.of(job).numbers("energy");
        assertThat(levels).hasSize(15);
        assertThat(Arrays.stream(levels, 0, 14).map(level -> level - levels[0]).toArray())
                .containsExactly(published, within(0.0012));
    }

    @Test
    void hydrogenMolecularIonHasItsLevels() throws IOException {
        Job job = Jobs.of(
                "potential: {table: t, plus: 1/r}\nmass: 918.0763365\nn: 1..3", "t", shared("h2plus/0_0_1.dat"));
        Sweep.check(job);
        assertThat(Rows.of(job).numbers("energy"))
                .containsExactly(new double[] {-0.5973959, -0.5874083, -0.5780009}, within(3e-7));
        assertThat(job.notes()).singleElement().asString().contains("limit -0.4999999", "the table and 1/r together");
    }

    private static void assertMorseLevelsWithinTableError(Job job, Rows rows) {
        assertThat(rows.column("status")).containsOnly("ok");
        for (int v = 0; v < rows.all.size(); v++) {
            assertThat(rows.numbers("energy")[v]).isCloseTo(morseLevel(job, v), within(rows.numbers("table_error")[v]));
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
        return table(
                positions, r -> digit * Math.rint(DEPTH * (Math.pow(Math.expm1(-RANGE * (r - 1)), 2) - 1) / digit));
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

    private static String shared(String file) throws IOException {
        assumeTrue(Files.isDirectory(DATA), "skipped: the published curves are not in " + DATA);
        return Files.readString(DATA.resolve(file));
    }
}
