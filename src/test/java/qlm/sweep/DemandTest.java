package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;
import qlm.sweep.task.StateFilter;

/** Sweeps of only some states, or only some columns. */
class DemandTest {
    private static final Job CORNELL =
            Jobs.of("potential: -a/r + r\nparameters: {a: {from: 0.3, to: 0.6, count: 600}}\nl: 0..1\nn: 1..3");

    private static final Rows WHOLE = Rows.of(CORNELL);

    private static final Job OSCILLATOR = Jobs.of("""
            potential: k*x^2
            parameters: {k: [1, 2]}
            n: 1..3
            observables: {x2: x^2, x4: x^4}
            wavefunction: {from: -1, to: 1, count: 3}
            transitions: {dipole: x}
            """);

    static Stream<StateFilter> filters() {
        return Stream.of(
                (point, values, l, n) -> point % 2 == 1,
                (point, values, l, n) -> point % 3 != 0,
                (point, values, l, n) -> point % 10 != 0 || n == 3,
                (point, values, l, n) -> values[0] > 0.2 + 0.1 * n && l + n != 3);
    }

    @ParameterizedTest
    @MethodSource("filters")
    void theStatesThatAreKeptKeepTheirPointsAndTheirWarmStarts(StateFilter filter) {
        Rows rows = Rows.of(new Sweep(CORNELL, Demand.ALL.withStates(filter)));

        List<Map<String, Object>> expected = WHOLE.all.stream()
                .filter(row -> filter.keeps(
                        (long) row.get("point"), new double[] {(double) row.get("a"), 1}, (int) row.get("l"), (int)
                                row.get("n")))
                .toList();
        assertThat(rows.all).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            Map<String, Object> row = rows.all.get(i);
            for (String key : List.of("point", "l", "n", "status")) {
                assertThat(row.get(key)).isEqualTo(expected.get(i).get(key));
            }
            assertThat((double) row.get("energy"))
                    .isCloseTo(
                            (double) expected.get(i).get("energy"),
                            within(2 * (double) row.get("energy_error")
                                    + (double) expected.get(i).get("energy_error")));
        }
        assertThat(rows.column("warm_start").stream()
                        .filter(Boolean.TRUE::equals)
                        .count())
                .isGreaterThan(expected.size() * 9L / 10);
    }

    @Test
    void aListWithoutAnEndIsFilteredToo() {
        Job job = Jobs.of("potential: -d*exp(-r)\nparameters: {d: 20..60}\nl: 0..1\nn: all");
        Rows rows = Rows.of(new Sweep(job, Demand.ALL.withStates((point, values, l, n) -> l == 1 && n == 2)));

        assertThat(rows.all)
                .hasSize(41)
                .allMatch(row -> row.get("n").equals(2) && row.get("l").equals(1));
    }

    @Test
    void aChunkMayHaveNoRows() {
        Demand none = Demand.ALL.withStates((point, values, l, n) -> false);

        assertThat(Rows.of(new Sweep(CORNELL, none)).all).isEmpty();
        assertThat(Rows.of(new Sweep(Jobs.of("{task: scattering, potential: exp(-r), energy: 1}"), none)).all)
                .isEmpty();
    }

    @Test
    void aPairIsKeptIfEitherOfItsStatesIs() throws IOException {
        Demand third = Demand.ALL.withStates((point, values, l, n) -> point == 1 && n == 3);

        Rows pairs = rows(OSCILLATOR, third, Table.TRANSITIONS);

        assertThat(pairs.column("n1")).containsExactly(1, 2);
        assertThat(pairs.column("n2")).containsExactly(3, 3);
        assertThat(Math.abs(pairs.numbers("dipole")[1])).isCloseTo(Math.sqrt(0.5), within(1e-10));
        assertThat(rows(OSCILLATOR, third, Table.RESULTS).column("n")).containsExactly(3);
    }

    @Test
    void onlyTheColumnsThatAreDemandedAreComputed() throws IOException {
        Demand x4 = Demand.ALL.withColumns(Table.RESULTS, List.of("energy", "x4"));

        Rows rows = rows(OSCILLATOR, x4, Table.RESULTS);

        Rows whole = rows(OSCILLATOR, Demand.ALL, Table.RESULTS);
        assertThat(rows.column("energy")).isEqualTo(whole.column("energy"));
        assertThat(rows.column("x4")).isEqualTo(whole.column("x4")).doesNotContainNull();
        assertThat(rows.column("x2")).containsOnlyNulls();
        assertThat(rows.column("wavefunction")).containsOnlyNulls();
        assertThat(rows(OSCILLATOR, x4, Table.TRANSITIONS).all).isEmpty();
        assertThat(rows(OSCILLATOR, Demand.ALL.withColumns(Table.TRANSITIONS, List.of("n1")), Table.TRANSITIONS)
                        .column("dipole"))
                .hasSize(6)
                .containsOnlyNulls();
    }

    @Test
    void pullingAChunkGivesTheRowsThatRunningItDoes() throws IOException {
        Rows pulled = new Rows();
        Sweep sweep = new Sweep(CORNELL);
        List<Integer> sizes = new ArrayList<>();
        for (int chunk = 0; chunk < Plan.of(CORNELL).chunks(); chunk++) {
            sweep.begin(chunk);
            while (sweep.advance(pulled)) {
                sizes.add(pulled.all.size());
            }
        }

        assertThat(sizes).hasSize((int) Plan.of(CORNELL).runs());
        assertThat(pulled.all).isEqualTo(WHOLE.all);
    }

    @Test
    void aPlanIsRebuiltFromItsDescription() {
        String other = "2 chunks of 3 runs; lines of 600 points in 3 parts, l in 1, n in 1";

        assertThat(Plan.of(CORNELL, other).orElseThrow().weight(0)).isEqualTo(400 * 6);
        assertThat(Plan.of(CORNELL, Plan.of(CORNELL).description())).isPresent();
        assertThat(Plan.of(CORNELL, other.replace("600", "601"))).isEmpty();
        assertThat(Plan.of(CORNELL, other.replace("2 chunks", "4 chunks"))).isEmpty();
        assertThat(Plan.of(CORNELL, other.replace("l in 1", "l in 0"))).isEmpty();
    }

    @Test
    void aSweepTellsWhatItsWarmStartsFollow() {
        Job band = Jobs.of("potential: a*r\nparameters: {a: {from: 1, to: 2, count: 500}}\nl: 0..99\nn: 1..50");

        assertThat(new Sweep(CORNELL).warmStartAxes()).containsExactly("a");
        assertThat(new Sweep(band).warmStartAxes()).as("runs of 20 points").containsExactly("l");
        assertThat(new Sweep(Jobs.of("potential: r")).warmStartAxes()).isEmpty();
        assertThat(Sweep.cold(CORNELL).warmStartAxes()).isEmpty();
    }

    private static Rows rows(Job job, Demand demand, String table) throws IOException {
        Rows rows = new Rows();
        new Sweep(job, demand).runAll(batch -> {
            if (batch.table().name().equals(table)) {
                rows.accept(batch);
            }
        });
        return rows;
    }
}
