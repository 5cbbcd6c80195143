package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;
import qlm.potential.NamedPotential;
import qlm.sweep.table.Column;

class SweepTest {
    private static final Job HYDROGEN = Jobs.of("""
            potential: -a/r
            parameters: {a: {from: 1, to: 2, count: 1001}}
            mass: [1, 3]
            l: [0, 2]
            n: 1..3
            """);

    @Test
    void rowsComeInOrderWithWarmStartsAlongTheFinestAxis() {
        Rows rows = Rows.of(HYDROGEN);
        assertThat(rows.all).hasSize(12_012);
        for (int i = 0; i < rows.all.size(); i++) {
            assertThat(rows.all.get(i))
                    .containsEntry("point", i / 6L)
                    .containsEntry("l", i / 3 % 2 * 2)
                    .containsEntry("n", i % 3 + 1);
        }
        assertEnergies(
                rows, row -> -get(row, "mass") * Math.pow(get(row, "a") / (get(row, "n") + get(row, "l")), 2) / 2);
        assertThat(Collections.frequency(rows.column("warm_start"), true)).isGreaterThan(rows.all.size() / 2);
    }

    @Test
    void aChunkDoesNotDependOnWhatWasSolvedBefore() throws IOException {
        Rows second = new Rows();
        new Sweep(HYDROGEN).run(1, second);
        assertThat(second.all).hasSize((int) Plan.of(HYDROGEN).rows(1).orElseThrow());
        assertThat(Rows.of(HYDROGEN).all.subList(6006, 12_012)).isEqualTo(second.all);
    }

    @Test
    void theColumnsAreThoseOfTheInterface() {
        assertThat(Tables.results(HYDROGEN).columns().stream().map(Column::name))
                .containsExactly(("point a mass l n status energy energy_error iterations last_correction mismatch"
                                + " warm_start matching_point domain_from domain_to panels evaluations message")
                        .split(" "));
    }

    @Test
    void aColdSweepHasNoWarmStarts() {
        Rows rows = Rows.of(Sweep.cold(Jobs.of("potential: harmonic\nmass: {from: 1, to: 1.1, count: 20}\nn: 1..2")));
        assertEnergies(rows, row -> get(row, "n") - 0.5);
        assertThat(rows.column("warm_start")).containsOnly(false);
        assertThat(rows.column("l")).containsOnlyNulls();
    }

    @Test
    void wallsFollowTheirFormulas() {
        Rows rows = Rows.of(Jobs.of("potential: 0\nparameters: {w: 1..9}\ninterval: [-w*pi/2, w*pi/2]\nn: [1, 4]"));
        assertEnergies(rows, row -> Math.pow(get(row, "n") / get(row, "w"), 2) / 2);
    }

    @Test
    void allGivesEachBoundStateAndARowWhereThereIsNone() {
        Rows rows = Rows.of(Jobs.of("potential: -s*(s + 1)/2/cosh(r)^2\nparameters: {s: [0.5, 1.5, 5.5]}\nn: all"));
        assertThat(rows.column("status")).containsExactly("no_bound_state", "ok", "ok", "ok", "ok");
        assertThat(rows.column("n")).containsExactly(1, 1, 1, 2, 3);
    }

    @Test
    void anEndlessSpectrumNeedsAnEnergyToStopAt() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Sweep.check(Jobs.of("potential: -1/r\nn: all")))
                .withMessageContainingAll("line 2", "below");
        assertThat(Rows.of(Jobs.of("potential: -1/r\nn: all\nbelow: -0.03")).column("n"))
                .containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"energy: 1", "point: 1", "status: 1"})
    void aParameterMayNotClashWithAColumn(String parameters) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Sweep.check(Jobs.of("potential: r\nparameters: {" + parameters + "}")))
                .withMessageContainingAll("line 2", "clashes");
    }

    @Test
    void aSuppliedPointThatPosesNoProblemGetsInvalidRows() {
        Job job = Jobs.READER
                .read(Jobs.source("potential: -a/r"), List.of("a", "mass"))
                .withSupplied(new double[][] {{1, Double.NaN, 2, 3}, {1, 1, -1, 1}});
        Rows rows = Rows.of(job);
        assertThat(rows.column("status")).containsExactly("ok", "invalid", "invalid", "ok");
        assertThat(rows.numbers("energy")[3]).isCloseTo(-4.5, within(1e-11));
        assertThat(rows.column("message").get(2)).asString().contains("the mass is -1");
    }

    @Test
    void anInterruptEndsTheSweep() {
        Thread.currentThread().interrupt();
        try {
            assertThatExceptionOfType(InterruptedIOException.class)
                    .isThrownBy(() -> new Sweep(HYDROGEN).runAll(new Rows()));
        } finally {
            Thread.interrupted();
        }
    }

    /** Hydrogen, with each system's Coulomb constant, electron mass and hartree as CODATA 2022 lists them. */
    @Test
    void oneProblemInThreeSystemsOfUnitsHasOneAnswer() {
        String text = "potential: -%s/r\nmass: %s\nunits: {energy: %s, length: %s, mass: %s}\nn: 2";
        double atomic = energy(text.formatted("1", "1", "Ha", "bohr", "me"));
        double chemical =
                energy(text.formatted("219474.63136314*0.529177210544", "5.485799090441e-4", "cm^-1", "Å", "amu"));
        double nuclear =
                energy(text.formatted("27.211386245981e-6*52917.7210544", "0.51099895069", "MeV", "fm", "MeV"));
        assertThat(atomic).isCloseTo(-0.125, within(2e-13));
        assertThat(chemical / 219474.63136314).isCloseTo(atomic, within(1e-12));
        assertThat(nuclear / 27.211386245981e-6).isCloseTo(atomic, within(1e-11));
    }

    static List<NamedPotential> catalogue() {
        return NamedPotential.catalogue();
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void eachNamedPotentialBindsAStateAtItsDefaults(NamedPotential named) {
        Job job = Jobs.of("potential: {name: " + named.name() + "}");
        assertThat(job.warnings()).isEmpty();
        assertThat(Rows.of(job).column("status")).containsExactly("ok");
    }

    private static double energy(String job) {
        return Arrays.stream(Rows.of(Jobs.of(job)).numbers("energy")).sum();
    }

    private static void assertEnergies(Rows rows, ToDoubleFunction<Map<String, Object>> exact) {
        assertThat(rows.column("status")).containsOnly("ok");
        for (Map<String, Object> row : rows.all) {
            double expected = exact.applyAsDouble(row);
            assertThat(get(row, "energy"))
                    .isCloseTo(expected, within(get(row, "energy_error") + 4 * Math.ulp(expected)));
        }
    }

    private static double get(Map<String, Object> row, String column) {
        return ((Number) row.get(column)).doubleValue();
    }
}
