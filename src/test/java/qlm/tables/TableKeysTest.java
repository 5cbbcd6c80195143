package qlm.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qlm.tables.Commands.cells;
import static qlm.tables.Commands.csv;
import static qlm.tables.Commands.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Jobs;
import qlm.testing.Invocation;

/** The keys of a table and their mistakes, and tables whose true levels are known. */
class TableKeysTest {
    private static final Path FILES = Path.of("src/test/resources/qlm/tables");
    private static final String UNITS = "units: {energy: cm-1, length: angstrom, mass: u}\nmass: 2.26\n";

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({
        "deck, 677.2209794331, 6716.912462694, 2e-5, 1e-3",
        "band-edge, 0.09809829229767, 0.1144211454245, 1e-12, 1e-12",
        "clusters, -0.7165039304442, -0.715786539713, 4e-8, 6e-7"
    })
    void aJobHasItsKnownLevels(String name, double first, double second, double allowed, double greatestError) {
        Invocation solved = csv("solve", FILES.resolve("jobs/" + name + ".yaml"));

        assertThat(numbers(solved, "energy")).containsExactly(new double[] {first, second}, within(allowed));
        assertThat(Arrays.stream(numbers(solved, "table_error"))).allMatch(error -> error < greatestError);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/qlm/tables/reference/tables.csv", numLinesToSkip = 1)
    void aPoorTableHasAnErrorToMatch(String file, String mass, int n, double energy) {
        Path table = FILES.resolve("reference").resolve(Path.of(file).getFileName());

        assertCovered(csv("solve", "--table", table, mass, "--n=" + n), energy);
    }

    @Test
    void aStepIsPointedOutAndTheAdviceGivesAnExactWell() {
        Path table = FILES.resolve("reference/square-well.dat");
        Invocation stepped = csv("solve", "--table", table, "--interpolation=step", "--n=1,2");

        assertThat(csv("solve", "--table", table).err()).contains("line 41", "interpolation: step");
        assertThat(stepped.err()).doesNotContain("warning");
        assertThat(numbers(stepped, "energy"))
                .containsExactly(
                        numbers(csv("solve", "if(x < -1, 0, if(x < 1.1, -10, 0))", "--n=1,2"), "energy"),
                        within(1e-11));
    }

    @Test
    void pairsAlongALineAreOneCurve() throws IOException {
        String pairs = Files.readString(FILES.resolve("jobs/two-pairs-a-line.dat"));

        assertThat(csv("solve", FILES.resolve("jobs/two-pairs-a-line.yaml"))
                        .assertStatus(2)
                        .err())
                .contains("columns: pairs");
        assertThat(Jobs.of("potential: {table: t, columns: pairs}", "t", pairs).fingerprint())
                .isEqualTo(Jobs.of("potential: {table: t}", "t", pairs.replaceAll("(\\S+ +\\S+) +", "$1\n"))
                        .fingerprint());
    }

    @Test
    void theFlagsAreTheKeys() {
        Invocation flags = csv(
                "solve",
                "--table",
                FILES.resolve("jobs/deck.txt"),
                "--lines=6..61",
                "--table-units=hartree,bohr",
                "--zero=minimum",
                "--interpolation=smooth",
                "--units=cm-1,angstrom,u",
                "--mass=2.26",
                "--n=1,6");

        assertThat(flags.assertStatus(0).out())
                .isEqualTo(csv("solve", FILES.resolve("jobs/deck.yaml")).out());
    }

    /** The deck's curve has its minimum at -15.2 hartree, and its limit at -15.12. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zero: -15.2                          | 0     | 1e-3
            zero: limit                          | -0.08 | 30
            zero: limit, tail: {limit: -15.12}   | -0.08 | 1e-3
            zero: minimum, plus: 0.01*219474.63136314 | 0.01 | 1e-3
            """)
    void theZeroShiftsEachLevelAndItsDoubtCounts(String keys, double shift, double greatestError) throws IOException {
        Invocation solved = solve(
                "potential: {table: t, lines: 6..61, units: {energy: hartree, length: bohr}, " + keys + "}\n" + UNITS,
                Files.readString(FILES.resolve("jobs/deck.txt")));

        assertCovered(solved, 677.2209794331 + shift * 219474.63136314);
        assertThat(numbers(solved, "table_error")[0]).isLessThan(greatestError);
    }

    @Test
    void theMinimumOfAnElectronicEnergyIncludesTheRepulsion() throws IOException {
        String table = table(0.5, 8, 150, "%.12f", r -> 0.2 * Math.pow(Math.expm1(2 - r), 2) - 0.7 - 1 / r);

        assertCovered(
                solve("potential: {table: t, plus: 1/r, zero: minimum}\nmass: 1000", table),
                numbers(csv("solve", "0.2*(exp(2 - r) - 1)^2", "--mass=1000"), "energy"));
    }

    @Test
    void eachNewKeyChangesTheFingerprint() {
        String table = table(1, 9, 30, "%.6f", r -> Math.pow(Math.expm1(2 - r), 2) - 3);

        assertThat(Arrays.stream(new String[] {
                            "",
                            "zero: minimum",
                            "zero: limit",
                            "zero: 1",
                            "interpolation: step",
                            "interpolation: linear",
                            "lines: 2..",
                            "units: {energy: eV}",
                            "units: {length: bohr}"
                        })
                        .map(key -> Jobs.of("potential: {table: t, " + key + "}\n" + UNITS, "t", table)
                                .fingerprint()))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            units: {energy: bohr}                     | 'bohr' is not a unit of energy but of length
            units: {length: eV}                       | not a unit of length but of energy
            units: {mass: u}                          | unknown key 'mass'
            units: hartree                            | expected keys with values
            lines: 2..9                               | past the end of t, which has 5 lines; write 2..5
            lines: 7..                                | past the end of t
            lines: 4..2                               | the first comes first
            lines: 0..2                               | count from 1
            lines: 2-4                                | such as 12..80
            lines: [2, 4]                             | such as 12..80
            zero: minimun                             | did you mean 'minimum'
            zero: limit                               | shows no limit
            interpolation: cubic                      | use one of smooth, linear, step
            columns: pair                             | or the word pairs
            `tail: {limit: 0}\\n  interpolation: step` | goes on flat
            `tail: {limit: 0}\\n  zero: minimum`       | give the limit as the file would
            """)
    void aMistakeInAKeyGetsItsLineAndCause(String key, String cause) throws IOException {
        Invocation refused = solve(
                "potential:\n  table: t\n  " + key.replace("\\n", "\n") + "\n" + UNITS,
                "1 -96\n2 -99\n3 -100\n4 -99\n5 -96\n");

        assertThat(refused.assertStatus(2).err()).contains("job.yaml, line 3", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            units: {energy: eV}    | 1 4/2 1/3 0/4 1         | the job has no units
            columns: pairs         | 1 4 2 1/3 0 4/5 4 6 9   | t, line 2: '3 0 4' has 3 cells, which make no pairs
            interpolation: linear  | 1 4/2 1/2 0/2 3/4 1     | t, line 4: the position 2 has two values
            interpolation: step    | 1 4/1 2                 | too few points
            interpolation: smooth  | 0 4/1 4/1 0/2 0/3 4     | if the curve jumps there, give interpolation: linear
            """)
    void aTableThatDoesNotSuitItsKeysIsRefused(String key, String table, String cause) throws IOException {
        assertThat(solve("potential: {table: t, " + key + "}", table.replace('/', '\n'))
                        .assertStatus(2)
                        .err())
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linear | -1 5/-1 0/1.03 2/1.03 7          | if(x < -1, 5, if(x < 1.03, 2*(x + 1)/2.03, 7))
            linear | 1.03 7/1.03 2/-1 0/-1 5          | if(x < -1, 5, if(x < 1.03, 2*(x + 1)/2.03, 7))
            linear | -3 9/0 0/1 9                     | min(9, max(-3*x, 9*x))
            step   | -2 5/-1 0/0.1 3/0.3 -1/1.7 6     | if(x < -1, 5, if(x < 0.1, 0, if(x < 0.3, 3, if(x < 1.7, -1, 6))))
            step   | 0 -9/2.1 0                       | if(r < 2.1, -9, 0)
            """)
    void aFewCornersAreTheCurveItself(String interpolation, String table, String formula) throws IOException {
        String rest = "\nmass: 3\nn: 1..3";
        Invocation solved =
                solve("potential: {table: t, interpolation: " + interpolation + "}" + rest, table.replace('/', '\n'));

        assertThat(numbers(solved, "energy"))
                .containsExactly(numbers(solve("potential: " + formula + rest, ""), "energy"), within(1e-11));
        assertThat(Arrays.stream(numbers(solved, "table_error"))).allMatch(error -> error < 1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 3000})
    void layersHaveTheLevelsOfTheirTransferMatrices(int count) throws IOException {
        SplittableRandom random = new SplittableRandom(count);
        double[] x = random.doubles(count, -3, 3).sorted().toArray();
        double[] v = IntStream.range(0, count)
                .mapToDouble(i -> i == 0 || i == count - 1 ? 0 : random.nextDouble(-9, -3))
                .toArray();
        String table =
                IntStream.range(0, count).mapToObj(i -> x[i] + " " + v[i]).collect(joining("\n"));

        for (double energy : numbers(solve("potential: {table: t, interpolation: step}\nn: 1..2", table), "energy")) {
            double root =
                    new BrentSolver(1e-15, 1e-14).solve(200, e -> mismatch(x, v, e), energy - 1e-3, energy + 1e-3);
            assertThat(energy).isCloseTo(root, within(1e-10));
        }
    }

    @Test
    void tooManyStepsAreRefused() throws IOException {
        assertThat(solve("potential: {table: t, interpolation: step}", table(0, 1, 20_002, "%s", Math::sin))
                        .assertStatus(2)
                        .err())
                .contains("20001 steps or corners, past the limit");
    }

    @Test
    void thousandsOfCornersHaveTheLevelsOfTheirFormula() throws IOException {
        String rest = "\ninterval: [-4, 4]\nn: 1..2";
        // The chords of x^2 on a grid of step h lie above it by a parabola on each step, whose mean is h^2/6.
        Invocation solved =
                solve("potential: {table: t, interpolation: linear}" + rest, table(-4, 4, 2001, "%.10f", x -> x * x));
        double[] smooth = numbers(solve("potential: x^2" + rest, ""), "energy");

        assertThat(numbers(solved, "energy"))
                .containsExactly(
                        Arrays.stream(smooth).map(e -> e + 0.004 * 0.004 / 6).toArray(), within(1e-10));
        assertCovered(solved, smooth);
    }

    @ParameterizedTest
    @CsvSource({"linear, 41, %.6f", "step, 41, %.6f", "linear, 201, %.0f", "step, 201, %.0f"})
    void samplesOfASmoothCurveAreNotExactInStraightPiecesEither(String interpolation, int points, String format)
            throws IOException {
        assertCovered(
                solve(
                        "potential: {table: t, interpolation: " + interpolation + "}\nn: 1..3",
                        table(-5, 5, points, format, x -> x * x / 2)),
                0.5,
                1.5,
                2.5);
    }

    @Test
    void valuesThatWereRoundedAndThenConvertedAreNotExact() throws IOException {
        assertCovered(
                solve(
                        "potential: {table: t}\nmass: 1/pi",
                        table(-5, 5, 201, "%s", x -> Math.PI * Math.rint(x * x / 2))),
                Math.PI / 2);
    }

    @Test
    void aLevelWhoseErrorIsTheWellsDepthIsNotOk() throws IOException {
        Invocation solved = solve("potential: {table: t}\nmass: 1", "0.5 90\n2 -1\n2.1 -0.7\n5 -0.8\n9 0\n10 0.1");

        assertThat(cells(solved, "status")).containsExactly("not_converged");
        assertThat(solved.out()).contains("as large as the well is deep");
    }

    @Test
    void aListThatEndsAtAnEnergyHasTheSameErrors() throws IOException {
        String table = table(-3, 3, 14, "%.2f", x -> Math.pow(x * x - 1, 2));
        Invocation two = solve("potential: {table: t}\nmass: 9\nn: 1..2", table);
        Invocation listed =
                solve("potential: {table: t}\nmass: 9\nn: all\nbelow: " + (numbers(two, "energy")[1] + 1e-6), table);

        assertThat(numbers(listed, "table_error")).containsExactly(numbers(two, "table_error"), within(1e-10));
    }

    /** The table is of f = exp(-x^2/2), to four decimals. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-5*f(x)",
                "x^2 + 3*x*f(x)",
                "x^2 - f(2*x - 1)^2 + f(x)",
                "x^2 + diff(f(x))",
                "-4*f(x) + 0.3*diff(f(x))"
            })
    void aPotentialThatCallsATableHasItsError(String potential) throws IOException {
        String rest = "\nmass: 4\nn: 1..3";
        Invocation solved = solve(
                "tables: {f: t}\npotential: " + potential + rest, table(-6, 6, 41, "%.4f", x -> Math.exp(-x * x / 2)));
        String formula = potential.replaceAll("(?<!f)f\\(([^()]*)\\)", "exp(-($1)^2/2)");

        assertCovered(solved, numbers(solve("potential: " + formula + rest, ""), "energy"));
        assertThat(Arrays.stream(numbers(solved, "table_error"))).allMatch(error -> error > 1e-5 && error < 1e-2);
    }

    @Test
    void aFunctionTakesTheKeysOfATable() throws IOException {
        String table = "R/bohr spare mu/a.u.\n" + table(0, 20, 30, "7 %.8f", r -> 0.5 * r);
        Invocation solved = solve(
                "potential: 1e4*(r - 2)^2\ntables: {mu: {table: t, columns: [1, 3], units: {length: bohr}}}\nobservables: {m: mu(r), d: r}\n"
                        + UNITS,
                table);

        assertThat(numbers(solved, "m")[0]).isCloseTo(0.5 * numbers(solved, "d")[0] / 0.529177210544, within(1e-7));
        assertThat(solved.out()).doesNotContain("table_error");
        assertThat(solved.err()).doesNotContain("warning");
    }

    /** How far the solution that decays to the left is from decaying to the right, for mass 1 and V = 0 outside. */
    private static double mismatch(double[] x, double[] v, double energy) {
        double decay = Math.sqrt(-2 * energy);
        double psi = 1;
        double slope = decay;
        for (int i = 1; i + 1 < x.length; i++) {
            double k = Math.sqrt(2 * Math.abs(energy - v[i]));
            double phase = k * (x[i + 1] - x[i]);
            boolean allowed = energy > v[i];
            double even = allowed ? Math.cos(phase) : Math.cosh(phase);
            double odd = allowed ? Math.sin(phase) : Math.sinh(phase);
            double next = psi * even + slope * odd / k;
            slope = slope * even + (allowed ? -k : k) * psi * odd;
            psi = next;
        }
        return slope + decay * psi;
    }

    private static void assertCovered(Invocation solved, double... truths) {
        assertThat(cells(solved, "status")).hasSize(truths.length).containsOnly("ok");
        for (int i = 0; i < truths.length; i++) {
            assertThat(numbers(solved, "energy")[i]).isCloseTo(truths[i], within(numbers(solved, "table_error")[i]));
        }
    }

    private Invocation solve(String job, String table) throws IOException {
        Files.writeString(temp.resolve("t"), table);
        return csv("solve", Files.writeString(temp.resolve("job.yaml"), job));
    }

    private static String table(double from, double to, int count, String format, DoubleUnaryOperator curve) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .mapToObj(x -> x + " " + String.format(Locale.ROOT, format, curve.applyAsDouble(x)))
                .collect(joining("\n"));
    }
}
