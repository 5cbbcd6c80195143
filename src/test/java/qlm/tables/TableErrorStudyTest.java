package qlm.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static qlm.tables.Commands.csv;
import static qlm.tables.Commands.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Invocation;

/**
 * Holds {@code table_error} against the true error on {@link RandomTable}s, whose formulas give the true values. The
 * properties {@code qlm.tables} and {@code qlm.tables.seed} set the number of tables and the first seed, and {@code qlm.tables.only} lists single seeds.
 */
class TableErrorStudyTest {
    private static final int TABLES = Integer.getInteger("qlm.tables", 48);
    private static final boolean IS_STUDY = System.getProperty("qlm.tables") != null;
    private static final long FIRST_SEED = Long.getLong("qlm.tables.seed", 0);

    /** One value of one table, with both errors as shares of the quantity's scale. */
    private record Outcome(RandomTable table, int row, double actual, double claimed) {
        double ratio() {
            return actual / claimed;
        }
    }

    @TempDir
    Path temp;

    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();

    /** How many true values a table gives no number for, by the first words of its message. */
    private final Map<String, Integer> withheld = new TreeMap<>();

    @Test
    void levelsAreWithinTheirTableError() throws IOException {
        for (RandomTable table : tables().toList()) {
            compare(table, "energy", "table_error", table.depth, "solve", "--n=1..8");
        }
        report("levels");
        assertThat(outcomes).hasSizeGreaterThan(4 * TABLES).allMatch(outcome -> outcome.ratio() <= 1);
        assertThat(refusals).hasSizeLessThan(TABLES / 10).allMatch(message -> message.contains("interpolation"));
        assertThat(median(good(), Outcome::claimed)).isLessThan(1e-4);
        assertThat(median(good(), Outcome::ratio)).isGreaterThan(1e-3);
    }

    @Test
    void moreGoodPointsDoNotRaiseTheErrorMuch() throws IOException {
        double most = 0;
        for (RandomTable table : tables().limit(TABLES / 3)
                .filter(it -> it.family.isSmooth() && it.points > 16)
                .toList()) {
            double[] before = errors(table, table.text);
            double[] after = errors(table, table.textWithClusters());
            for (int row = 0; row < before.length; row++) {
                most = after[row] > most * before[row] ? after[row] / before[row] : most;
            }
        }
        if (IS_STUDY) {
            System.out.printf("clusters raise the error by a factor of %.1f at most%n", most);
        }
        assertThat(most).isBetween(0.5, 5.0);
    }

    private double[] errors(RandomTable table, String text) throws IOException {
        Path file = Files.writeString(temp.resolve("table.dat"), text);
        return numbers(
                csv("solve", "--table", file, "--coordinate", table.coordinate, "--mass", table.mass, "--n=1,2"),
                "table_error");
    }

    @Test
    void phaseShiftsAreWithinTheirTableError() throws IOException {
        for (RandomTable table : scatterers()) {
            String energies = "--energy=" + 0.05 * table.depth + "," + 0.4 * table.depth;
            compare(table, "phase_shift", "table_error", 1, "scatter", energies, "--l=0,2");
        }
        report("phase shifts");
        assertThat(outcomes).hasSizeGreaterThan(TABLES / 4).allMatch(outcome -> outcome.ratio() <= 1);
    }

    @Test
    void scatteringLengthsAreWithinTheirTableError() throws IOException {
        for (RandomTable table : scatterers()) {
            compare(table, "scattering_length", "scattering_length_table_error", 1, "scatter", "--energy=0");
        }
        report("scattering lengths");
        assertThat(outcomes).isNotEmpty().allMatch(outcome -> outcome.ratio() <= 1);
    }

    private static Stream<RandomTable> tables() {
        String only = System.getProperty("qlm.tables.only");
        return only != null
                ? Stream.of(only.split(",", -1)).map(Long::valueOf).map(RandomTable::new)
                : Stream.iterate(FIRST_SEED, seed -> seed + 1).limit(TABLES).map(RandomTable::new);
    }

    private static List<RandomTable> scatterers() {
        return tables().limit(TABLES / 2)
                .filter(table -> table.family.scatters())
                .toList();
    }

    private void compare(RandomTable table, String value, String error, double scale, String... command)
            throws IOException {
        Path file = Files.writeString(temp.resolve("table.dat"), table.text);
        List<String> common = Stream.concat(Stream.of(command), Stream.of("--mass=" + table.mass))
                .toList();
        List<String> own = new ArrayList<>(List.of("--table=" + file, "--coordinate=" + table.coordinate));
        if (value.equals("scattering_length")) {
            own.add("--tail=0");
        }
        Invocation read = csv(Stream.concat(common.stream(), own.stream()).toArray());
        if (read.status() == 2) {
            refusals.add(table + ": " + read.err());
            return;
        }
        Invocation exact = csv(Stream.concat(common.stream(), Stream.of("--potential=" + table.formula))
                .toArray());
        double[] truths = numbers(exact, value);
        double[] truthErrors = numbers(exact, value + "_error");
        double[] values = numbers(read, value);
        double[] errors = numbers(read, error);
        for (int row = 0; row < truths.length; row++) {
            if (Double.isNaN(values[row] + errors[row])) {
                if (!Double.isNaN(truths[row])) {
                    String message = Commands.cells(read, "message").get(row).replaceAll("[\"\\d]|-?\\.\\S*", "");
                    withheld.merge(message.substring(0, Math.min(110, message.length())), 1, Integer::sum);
                }
            } else if (!Double.isNaN(truths[row])) {
                double actual = Math.max(0, Math.abs(values[row] - truths[row]) - truthErrors[row]);
                outcomes.add(new Outcome(table, row + 1, actual / scale, errors[row] / scale));
            }
        }
    }

    private List<Outcome> good() {
        return outcomes.stream().filter(outcome -> outcome.table().isGood()).toList();
    }

    /** Prints the figures that the manual gives, in a study of more than the usual size. */
    private void report(String what) {
        if (!IS_STUDY) {
            return;
        }
        List<Outcome> missed =
                outcomes.stream().filter(outcome -> outcome.ratio() > 1).toList();
        System.out.printf(
                "%s: %d given, %d outside their error; %d tables refused; not given: %s%n",
                what, outcomes.size(), missed.size(), refusals.size(), withheld);
        for (List<Outcome> some : List.of(outcomes, good())) {
            System.out.printf(
                    "  %s (%d): median error %.1e, median table_error %.1e, median ratio %.0f, largest share used %.2f%n",
                    some.size() == outcomes.size() ? "all" : "good tables",
                    some.size(),
                    median(some, Outcome::actual),
                    median(some, Outcome::claimed),
                    1 / median(some, Outcome::ratio),
                    some.stream().mapToDouble(Outcome::ratio).max().orElse(0));
        }
        missed.forEach(it ->
                System.out.printf("  %s, row %d: %.1e > %.1e%n", it.table(), it.row(), it.actual(), it.claimed()));
        refusals.forEach(System.out::print);
    }

    private static double median(List<Outcome> some, ToDoubleFunction<Outcome> figure) {
        return some.stream()
                .mapToDouble(figure)
                .sorted()
                .skip(some.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }
}
