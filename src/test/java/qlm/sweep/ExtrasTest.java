package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Jobs;
import qlm.job.input.InputException;

/** Jobs that ask for more than energies. */
class ExtrasTest {
    private static final double STEP = 1e-3;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -a/r + r                                            | l: 1
            r^a                                                 |
            -50/(1 + exp((r - 5)/a))                            | units: {energy: MeV, length: fm, mass: u}
            x^2 + sin(a*x) + cos(a*x) + atan(a*x) + erf(a*x)    |
            cosh(a*x) + sinh(a*x)/2 + tanh(a*x) + sech(a*x)     |
            sqrt(a + x^2) + ln(a + x^2) + log10(a + x^2)        |
            tan(a*x/2) + expm1(a*x) + a^x                       | interval: [-1, 1]
            mass*x^2 + x^4                                      | mass: 1 + a^2
            abs(x - a) + max(x^2, a) - min(x, a)                |
            if(r < a, -40, 0)                                   | l: 1
            x^2 + if(x^2 < a, 3*x, 1)                           |
            x^2 + abs(x - a)/(x - a)                            |
            x^2 + atan(1/(x - a))                               |
            x^2 + tanh(1e9*(x - a))                             |
            x                                                   | interval: [-a, a^2]
            -900/r^6                                            | interval: [a, inf]
            1/(x - a)^2 + x^2                                   | interval: [a, inf]
            """)
    void derivativesAgreeWithDifferences(String potential, String more) {
        Rows rows = rows(
                "potential: " + potential,
                "parameters: {a: {from: 0.898, to: 0.902, step: " + STEP + "}}",
                "n: 2",
                "derivatives: [a]",
                more == null ? "" : more);
        double[] e = rows.numbers("energy");
        double difference = (8 * (e[3] - e[1]) - (e[4] - e[0])) / (12 * STEP);

        assertThat(rows.numbers("dE_da")[2]).isCloseTo(difference, within(1e-8 * Math.abs(difference)));
    }

    @ParameterizedTest
    @CsvSource({"x^2 + tanh(1e20*(x - a))", "x^2 + 1e-6*erf(1e15*(x - a))", "x^2 + (x - a)/sqrt((x - a)^2)"})
    void aStepWhoseMotionIsHiddenGetsNoDerivative(String potential) {
        Map<String, Object> row = row("potential: " + potential, "parameters: {a: 0.3}", "derivatives: [a]");

        assertThat(row.get("dE_da")).isNull();
        assertThat(row.get("message")).asString().contains("dE_da: V has a step at x = 0.3");
    }

    /** Each half of the doublet is a box of width 1/4 and a skin; the walls miss its centre by a rounding. */
    @Test
    void bothWallsOfAnEvenDoubleWellCount() {
        Map<String, Object> row = row(
                "potential: if(abs(x - 0.4) < 0.05, 1e6, 0)",
                "parameters: {a: 0.1, b: 0.7}",
                "interval: [a, b]",
                "derivatives: [a, b]");
        double force = (double) row.get("energy") / (0.25 + 1 / Math.sqrt(2 * (1e6 - (double) row.get("energy"))));

        assertThat((double) row.get("dE_da")).isCloseTo(force, within(1e-10 * force));
        assertThat((double) row.get("dE_db")).isCloseTo(-force, within(1e-10 * force));
    }

    @Test
    void allIsInTheJobsUnits() {
        double bohr = 0.0529177210544;
        Map<String, Object> row = row(
                "potential: -1.4399645469/r",
                "units: {energy: eV, length: nm, mass: me}",
                "observables: {size: r, T: kinetic}",
                "derivatives: [mass]",
                "wavefunction: {from: 0, to: " + bohr + ", count: 2}");

        assertThat((double) row.get("size")).isCloseTo(1.5 * bohr, within(1e-9));
        assertThat((double) row.get("T")).isCloseTo(13.605693123, within(1e-7));
        assertThat((double) row.get("dE_dmass")).isCloseTo(-13.605693123, within(1e-7));
        assertThat((double[]) row.get("wavefunction"))
                .containsExactly(new double[] {0, 2 / Math.E / Math.sqrt(bohr)}, within(1e-7));
    }

    @Test
    void aDivergentObservableCostsOnlyItsOwnCell() {
        Map<String, Object> row = row("potential: -1/r", "observables: {c: 1/r^3, size: r}");

        assertThat(row)
                .containsEntry("status", "ok")
                .containsEntry("c", null)
                .containsEntry("message", "c: the integral diverges at r = 0");
        assertThat((double) row.get("size")).isCloseTo(1.5, within(1e-10));
    }

    @Test
    void aStateThatDoesNotExistHasNoExtrasAndNoPairs() {
        Rows rows = rows(
                "potential: -exp(-r)",
                "n: 1..2",
                "observables: {size: r}",
                "wavefunction: {from: 0, to: 1, count: 3}",
                "transitions: {d: r}");

        assertThat(rows.column("status")).containsExactly("ok", "no_bound_state");
        assertThat(rows.all.get(1)).containsEntry("size", null).containsEntry("wavefunction", null);
    }

    @Test
    void extrasLeaveTheSolversWorkAsItWas() {
        String job = "potential: x^2 + g*x^4\nparameters: {g: {from: 1, to: 1.1, count: 30}}\nn: 1..2";
        Rows plain = rows(job);
        Rows rich = rows(job, "observables: {x2: x^2}", "derivatives: [g]", "history: true");

        for (String column : plain.all.get(0).keySet()) {
            assertThat(rich.column(column)).as(column).isEqualTo(plain.column(column));
        }
        assertThat(rich.column("warm_start")).contains(true, false);
        for (Map<String, Object> row : rich.all) {
            assertThat((double[]) row.get("corrections"))
                    .hasSize((int) row.get("iterations"))
                    .endsWith((double) row.get("last_correction"));
        }
    }

    @Test
    void theScatteringLengthHasAPoleWhereALevelAppears() {
        String well = "potential: -d*exp(-r^2)\nmass: 0.5\nparameters: {d: {from: 0.5, to: 20, step: 0.05}}";
        Rows bound = rows(well, "n: 1..3");
        Rows free = rows(well, "task: scattering", "energy: 0");
        double[] lengths = free.numbers("scattering_length");
        double[] phases = free.numbers("phase_shift");

        long last = 0;
        for (int i = 1; i < lengths.length; i++) {
            long levels = bound.column("status").subList(3 * i, 3 * i + 3).stream()
                    .filter("ok"::equals)
                    .count();
            boolean pole = lengths[i - 1] < -20 && lengths[i] > 20;
            assertThat(pole).as("a pole before point %d", i).isEqualTo(levels > last);
            assertThat(lengths[i] < lengths[i - 1]).isEqualTo(!pole);
            assertThat(phases[i]).isCloseTo(Math.PI * levels, within(1e-12));
            last = levels;
        }
        assertThat(last).isEqualTo(2);
    }

    @Test
    void scatteringOffATableIsWithinItsTableError() {
        String task = "task: scattering\nmass: 50\nenergy: [0, 1]\n";
        Rows exact = rows(task, "potential: 4*(1/r^12 - 1/r^6)");
        Rows read = Rows.of(Jobs.of(task + "potential: {table: v.dat, tail: {limit: 0, power: 6}}", "v.dat", table(9)));

        assertThat(read.numbers("scattering_length")[0])
                .isCloseTo(
                        exact.numbers("scattering_length")[0],
                        within(read.numbers("scattering_length_table_error")[0]));
        assertThat(read.numbers("phase_shift")[1])
                .isCloseTo(exact.numbers("phase_shift")[1], within(read.numbers("table_error")[1]));
        assertThat(read.numbers("table_error")[1]).isBetween(1e-10, 1e-2);
    }

    @Test
    void aCoarseTableDoesNotDetermineTheScatteringLength() {
        String job = "{task: scattering, mass: 1e6, energy: 0, potential: {table: v.dat, tail: {limit: 0, power: 6}}}";
        Map<String, Object> row = Rows.of(Jobs.of(job, "v.dat", table(2))).all.get(0);

        assertThat(row.get("scattering_length_table_error")).isNull();
        assertThat(row.get("message")).asString().contains("does not determine the scattering length");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            potential: r, observables: {energy: r}                          | clashes with the output's column 'energy'
            potential: r, observables: {a: x}                               | write r for x
            potential: r, observables: {a: 2*kinetic}                       | stands alone
            potential: r, observables: {a b: r}                             | cannot name a column
            potential: r, observables: {a: b*r}                             | unknown name 'b'
            potential: r, derivatives: [mas]                                | did you mean 'mass'
            potential: r, transitions: {d: l*r}                             | cannot use 'l'
            potential: r, transitions: {d: r}, n: 1..1001                   | limit of 1000
            potential: r, wavefunction: {from: -1, to: 1, count: 3}         | never negative
            potential: r, wavefunction: {from: 0, to: 1, count: 2000000}    | limit of 1000000
            potential: r, history: often                                    | true or false
            potential: r, task: scatering                                   | did you mean 'scattering'
            potential: r, energy: 1                                         | add 'task: scattering'
            potential: r, task: scattering                                  | energy
            potential: r, task: scattering, energy: 1, n: 1                 | is for bound states
            potential: x, task: scattering, energy: 1                       | write the potential in r
            potential: r, task: scattering, energy: 1, interval: [0, 5]     | end the interval at inf
            """)
    void mistakesAreNamed(String job, String message) {
        assertThatThrownBy(() -> Sweep.check(Jobs.of("{" + job + "}")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Lennard-Jones, rounded to this many decimals. */
    private static String table(int decimals) {
        return IntStream.range(40, 300)
                .mapToObj(i -> i / 50.0)
                .map(r -> String.format(
                        Locale.ROOT, "%.2f %." + decimals + "f%n", r, 4 * (Math.pow(r, -12) - Math.pow(r, -6))))
                .collect(Collectors.joining());
    }

    private static Rows rows(String... lines) {
        return Rows.of(Jobs.of(String.join("\n", lines)));
    }

    private static Map<String, Object> row(String... lines) {
        return rows(lines).all.get(0);
    }
}
