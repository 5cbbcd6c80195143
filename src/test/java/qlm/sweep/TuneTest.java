package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;
import qlm.potential.Formula;

/** {@code task: tune}. */
class TuneTest {
    private static Job job(String keys, String... files) {
        return Jobs.of("{task: tune, " + keys + "}", files);
    }

    private static Rows rows(String keys, String... files) {
        return Rows.of(job(keys, files));
    }

    /** The row is ok, the true value lies within its error, and that is under this share of it. */
    private static void assertValue(Rows rows, int row, String name, double truth, double share) {
        assertThat(rows.all.get(row)).containsEntry("status", "ok");
        double error = rows.numbers(name + "_error")[row];
        assertThat(rows.numbers(name)[row])
                .as("%s", rows.all.get(row))
                .isCloseTo(truth, within(error + 4 * Math.ulp(truth)));
        assertThat(error).isLessThan(share * Math.abs(truth));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/qlm/sweep/critical.csv", numLinesToSkip = 1)
    void findsCriticalValues(
            String potential,
            String name,
            String from,
            String to,
            String mass,
            @Nullable String l,
            int n,
            double value) {
        Rows rows = rows("potential: '" + potential + "', unknown: {" + name + ": {from: " + from + ", to: " + to
                + "}}, energy: threshold, mass: " + mass + (l == null ? "" : ", l: " + l) + ", n: " + n);

        assertThat(rows.all.get(0)).containsEntry("status", "ok");
        double error = rows.numbers(name + "_error")[0];
        // The references are good to 2e-13.
        assertThat(rows.numbers(name)[0]).isCloseTo(value, within(error + 2e-13 * value));
        assertThat(error).isLessThan(2e-12 * value);
    }

    /** The last column says whether the value is proved to be the only one, so that the row needs no message. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            potential: -a/r, energy: -2, n: 3                                  | a    | 0.1  | 50 | 6               | true
            potential: -1/r, energy: -2, l: 1                                  | mass | 0.1  | 50 | 16              | true
            potential: -1/r, mass: 1/a, energy: -2                             | a    | 0.01 | 5  | 0.25            | true
            potential: 0*x, interval: [0, a], energy: 2, n: 2                  | a    | 0.1  | 50 | pi              | true
            potential: x^2/2 + a, energy: 0                                    | a    | -3   | 3  | -0.5            | true
            potential: a - 1/cosh(x)^2, energy: 1                              | a    | 0    | 9  | 1.5             | true
            potential: a*x^2, energy: 0.5                                      | a    | 0.5  | 2  | 0.5             | true
            potential: 'if(r < a, -1, 0)', energy: -0.5                        | a    | 0.1  | 9  | 3*pi/4          | true
            potential: 'if(r < a, -1, 0)', energy: threshold                   | a    | 0.1  | 9  | pi/sqrt(8)      | true
            potential: 'if(r < 1, 0, a)', energy: threshold                    | a    | 0.1  | 9  | pi^2/8          | false
            potential: 'if(r < 1, -1, 0)', energy: threshold, n: 2             | mass | 0.1  | 99 | 9*pi^2/8        | true
            potential: 'if(r < 1, -a, 0)', energy: 0, l: 1                     | a    | 0    | 99 | pi^2/2          | true
            potential: 'if(r < 2, -1, 0)', interval: [a, inf], energy: threshold | a  | 0    | 1.9 | 2 - pi/sqrt(8) | true
            potential: -a/(1 + r^2), energy: threshold, n: 2                   | a    | 0.01 | 1  | 0.125           | true
            potential: -a/r^2 + r^2/2, energy: 1.25                            | a    | 0    | 1  | 3/32            | true
            potential: 3 - a/cosh(x)^2, energy: 3, n: 3                        | a    | 0    | 9  | 3               | true
            define: {f: gamma/r}, potential: -f, energy: -0.5                  | gamma | 0.1 | 9  | 1               | true
            potential: -a/cosh(x)^2, energy: -2e-30, n: 2                      | a    | 0.5  | 2  | 1 + 3e-15       | true
            potential: x^2/2 + a*x, energy: 0                                  | a    | 0    | 3  | 1               | false
            """)
    void meetsClosedForms(String keys, String name, String from, String to, String truth, boolean proved) {
        Rows rows = rows(keys + ", unknown: {" + name + ": {from: " + from + ", to: " + to + "}}");

        assertValue(rows, 0, name, Formula.parse(truth).evaluate(Map.of()), 1e-10);
        assertThat(rows.all.get(0).get("message") == null).as("%s", rows.all).isEqualTo(proved);
    }

    @Test
    void aTunedValueGivesTheEnergyInAPlainJob() {
        List<String> potentials = List.of(
                "-g*exp(-r)/r",
                "-30*exp(-r*g/10)/r",
                "-1/r + g*r",
                "x^4 - g*x^2",
                "if(r < g/5, -40, 0)",
                "-40/(1 + exp((r - g/4)/0.6))",
                "8*g*(1/r^12 - 1/r^6)",
                "-g*exp(-x^2) + tanh(x)");
        Random random = new Random(16);
        for (int draw = 0; draw < 32; draw++) {
            String potential = potentials.get(draw % potentials.size());
            String keys = "potential: '" + potential + "', mass: " + (10 + 10 * random.nextDouble()) + ", n: "
                    + (1 + random.nextInt(2)) + (potential.contains("r") ? ", l: " + random.nextInt(3) : "");
            double energy = plain(keys, 10 + 10 * random.nextDouble()).numbers("energy")[0];
            Rows tuned = rows(keys + ", unknown: {g: {from: 1, to: 40}}, energy: " + energy);

            assertThat(tuned.all.get(0)).as(keys).containsEntry("status", "ok");
            assertThat(plain(keys, tuned.numbers("g")[0]).numbers("energy")[0])
                    .as(keys)
                    .isCloseTo(energy, within(3e-12 * Math.max(1, Math.abs(energy))));
        }
    }

    private static Rows plain(String keys, double g) {
        return Rows.of(Jobs.of("{" + keys + ", parameters: {g: " + g + "}}"));
    }

    @Test
    void anAxisIsTunedWarmWithinItsErrors() {
        Rows rows = rows("potential: -a/r, unknown: {a: {from: 0.1, to: 50}}, l: 1, n: 2,"
                + " energy: {from: -8, to: -1, count: 1000}");

        double[] energies = rows.numbers("energy");
        for (int row = 0; row < energies.length; row += 7) {
            assertValue(rows, row, "a", 3 * Math.sqrt(-2 * energies[row]), 1e-11);
        }
        assertThat(rows.column("warm_start")).filteredOn(Boolean.TRUE::equals).hasSize(998);
    }

    @Test
    void anAxisAtTheThresholdFollowsTheMass() {
        Rows rows = rows("potential: -a/cosh(x)^2, unknown: {a: {from: 0.1, to: 50}}, n: 2, energy: threshold,"
                + " mass: {from: 1, to: 2, count: 80}");

        for (int row = 0; row < 80; row++) {
            assertValue(rows, row, "a", 1 / rows.numbers("mass")[row], 2e-12);
        }
    }

    @Test
    void anAxisMayLeaveTheRange() {
        Rows rows = rows("potential: a*x^2, unknown: {a: {from: 1, to: 4}}, energy: {from: 0.5, to: 1.7, count: 100}");

        for (int row = 0; row < 100; row++) {
            double truth = 2 * Math.pow(rows.numbers("energy")[row], 2);
            if (truth > 1 && truth < 4) {
                assertValue(rows, row, "a", truth, 1e-11);
            } else {
                assertThat(rows.all.get(row)).containsEntry("status", "no_bound_state");
                assertThat(rows.column("message").get(row))
                        .asString()
                        .contains(truth < 1 ? "lower `from`" : "raise `to`");
            }
        }
    }

    /** E = 1/2 - a²/2, so two values do it, and near the top they lie within one cell of the scan. */
    @Test
    void ofSeveralValuesTheLowestIsGiven() {
        Rows rows = rows("potential: x^2/2 + a*x, unknown: {a: {from: -3, to: 4.1}},"
                + " energy: [-1, -0.5, 0, 0.2, 0.3, 0.4, 0.4999, 0.6]");

        for (int row = 0; row < 7; row++) {
            assertValue(rows, row, "a", -Math.sqrt(1 - 2 * rows.numbers("energy")[row]), 1e-7);
            assertThat(rows.column("message").get(row)).asString().contains("several values", "scan");
        }
        assertThat(rows.column("message").get(7)).asString().contains("below the energy", "scanned", "nearest");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            potential: -a*exp(-r)/r, energy: threshold, n: 9    | no_bound_state | is not bound for all a from 1 to 5: the range ends too low
            potential: -a*exp(-r)/r, energy: threshold          | no_bound_state | stays bound for all a from 1 to 5: the range starts too high
            potential: -a/r, energy: threshold                  | no_bound_state | stays bound
            potential: -a*exp(-r)/r, energy: 1, n: 2            | no_bound_state | the energy lies above the threshold
            potential: a - 0.1*exp(-r), energy: 2               | no_bound_state | the threshold passes the energy at a = 2
            potential: x^2/2 + floor(a), energy: 3              | no_bound_state | jumps past the energy at a = 3
            potential: a*x^2, energy: threshold                 | invalid        | there is no threshold
            potential: -a/r^3, energy: -1                       | invalid        | fall to the centre
            """)
    void saysWhyThereIsNoValue(String keys, String status, String words) {
        Map<String, Object> row =
                rows(keys + ", unknown: {a: {from: 1, to: 5}}").all.get(0);

        assertThat(row).containsEntry("status", status).containsEntry("a", null);
        assertThat(row.get("message")).asString().contains(words);
    }

    @Test
    void combinesWithUnitsDerivedColumnsAndWhere() {
        Job job = job("units: {energy: eV, length: angstrom, mass: me}, potential: -Z*e2/r, energy: -13.605693123,"
                + " unknown: {Z: {from: 0.5, to: 9}}, l: 0..1, n: 1..2, where: l + n < 3, derived: {half: Z/2}");
        Rows rows = Rows.of(job);

        assertThat(rows.numbers("half")).containsExactly(new double[] {0.5, 1, 1}, within(1e-9));
        assertThat(Tables.results(job).columns())
                .map(column -> column.name())
                .containsExactly(
                        "point",
                        "energy",
                        "mass",
                        "l",
                        "n",
                        "status",
                        "Z",
                        "Z_error",
                        "half",
                        "iterations",
                        "warm_start",
                        "message");
    }

    @ParameterizedTest
    @CsvSource({"threshold, 1", "-0.5, 3"})
    void aTableAddsItsOwnError(String energy, double truth) {
        StringBuilder table = new StringBuilder();
        for (int i = -100; i <= 100; i++) {
            table.append(i / 10.0)
                    .append(' ')
                    .append(-1 / Math.pow(Math.cosh(i / 10.0), 2))
                    .append('\n');
        }
        Rows rows = rows(
                "tables: {f: {table: f.dat, coordinate: x, tail: {limit: 0}}}, potential: a*f(x), n: 2,"
                        + " unknown: {a: {from: 0.2, to: 9}}, energy: " + energy,
                "f.dat",
                table.toString());

        assertThat(rows.all.get(0)).containsEntry("status", "ok");
        assertThat(rows.numbers("table_error")[0]).isBetween(Math.abs(rows.numbers("a")[0] - truth), 1e-2);
    }

    @Test
    void theRangeAndTheTargetArePartOfTheMeaning() {
        List<String> jobs = List.of(
                "unknown: {a: {from: 1, to: 5}}, energy: threshold",
                "unknown: {a: {from: 2, to: 4}}, energy: threshold",
                "unknown: {a: {from: 1, to: 5}}, energy: 0");

        assertThat(jobs)
                .map(keys -> job("potential: -a*exp(-r), " + keys).fingerprint())
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            energy: -1                                                          | needs the key 'unknown'
            energy: -1, unknown: a                                              | expected keys with values
            energy: -1, unknown: {}                                             | give from 1
            energy: -1, unknown: {a: 3}                                         | {from: 0.1, to: 100}
            energy: -1, unknown: {a: {from: 1}}                                 | 'to' is missing
            energy: -1, unknown: {a: {from: 2, to: 1}}                          | is empty
            energy: -1, unknown: {a: {from: 1, to: 2, count: 3}}                | unknown key 'count'
            energy: -1, unknown: {l: {from: 1, to: 2}}                          | cannot be unknown
            energy: -1, unknown: {b: {from: 1, to: 2}}, parameters: {a: 1}      | do not depend on 'b'
            energy: -1, unknown: {mass: {from: 0, to: 2}}, parameters: {a: 1}   | must be positive
            energy: -1, unknown: {mass: {from: 1, to: 2}}, mass: 1              | has its values already
            energy: -1, unknown: {a: {from: 1, to: 2}, mass: {from: 1, to: 2}}  | one energy fixes one unknown
            energy: -1, RANGE, parameters: {a: 1}                               | has its values already
            RANGE                                                               | needs the key 'energy'
            energy: treshold, RANGE                                             | 'threshold'
            energy: -1, RANGE, n: all                                           | 'all' cannot be tuned
            energy: -1, RANGE, where: a > 1                                     | cannot use it
            energy: -1, RANGE, derived: {d: level(1)}                           | not built
            energy: -1, RANGE, observables: {s: r}                              | is for bound states
            energy: -1, RANGE, data: d.csv                                      | is for a fit
            """)
    void refusesAMistake(String keys, String words) {
        assertThatThrownBy(() ->
                        Sweep.check(job("potential: -a/r, " + keys.replace("RANGE", "unknown: {a: {from: 1, to: 2}}"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
