package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;

/** The rows that {@code define}, {@code derived}, {@code where}, {@code tables} and the constants give. */
class EverydayKeysTest {
    private static final String LINE = "0 0\n1 2\n2 4\n3 6\n40 80\n";

    @Test
    void aDefinitionServesEveryFormulaAndMeansWhatItStandsFor() {
        Job defined = Jobs.of("""
                define: {V: k*z^2, z: x, k: 2*w, half: 3*w, heavy: w > 1, top: 2}
                potential: V
                parameters: {w: {from: 1, to: top, count: 2}}
                mass: k
                interval: [-half, half]
                n: 1..2
                observables: {v: V}
                transitions: {d: z}
                derived: {ratio: v/k}
                where: heavy
                """);
        Job written = Jobs.of("""
                potential: 2*w*x^2
                parameters: {w: [1, 2]}
                mass: 2*w
                interval: [-(3*w), 3*w]
                n: 1..2
                observables: {v: 2*w*x^2}
                transitions: {d: x}
                derived: {ratio: v/(2*w)}
                where: w > 1
                """);

        assertThat(defined.meaning()).isEqualTo(written.meaning()).containsKeys("where", "derived ratio");
        assertThat(defined.warnings()).isEmpty();
        assertThat(Rows.of(defined).all).hasSize(3).isEqualTo(Rows.of(written).all);
    }

    @Test
    void aDerivativeGoesThroughDefinitionsInThePotentialAndTheMass() {
        Rows rows = Rows.of(
                Jobs.of("{define: {Z: q^2, m: 3*q}, potential: -Z/r, mass: m, parameters: {q: 2}, derivatives: q}"));

        assertThat(rows.numbers("energy")[0]).isCloseTo(-1.5 * 32, within(1e-10));
        assertThat(rows.numbers("dE_dq")[0]).isCloseTo(-7.5 * 16, within(1e-8));
    }

    @Test
    void aDefinitionMayTakeThePlaceOfANamedPotentialOrOfItsDefault() {
        assertThat(Jobs.of("{potential: morse, define: {depth: 2*d}, parameters: {d: 5}}")
                        .grid()
                        .names())
                .contains("d")
                .doesNotContain("depth");
        assertThat(energy("{potential: morse, define: {morse: x^2/2}}")).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void theConstantsAreInTheJobsUnits() {
        String units = "units: {energy: eV, length: nm, mass: me}\n";

        assertThat(energy(units + "potential: -e2/r")).isCloseTo(-13.605693122990, within(1e-10));
        assertThat(energy(units + "potential: hbar^2/(mass*r^2) - e2/r"))
                .isCloseTo(-13.605693122990 / 4, within(1e-10));
        assertThat(Jobs.values(Jobs.of(units + "potential: a*r\nparameters: {a: hbarc}"), "a")
                        .get(0))
                .isCloseTo(197.3269804, within(1e-6));
        assertThat(energy("potential: hbar*x^2/2")).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aJobsOwnNameWinsOverAConstant() {
        assertThat(energy("{potential: hbar*x^2/2, parameters: {hbar: 4}}")).isCloseTo(1, within(1e-12));
        assertThat(Rows.of(Jobs.of("{potential: hbar*x^2/2, points: p.csv}", "p.csv", "hbar\n4\n16\n"))
                        .numbers("energy"))
                .containsExactly(new double[] {1, 2}, within(1e-11));
    }

    @Test
    void aTabulatedFunctionServesThePotentialAndAnObservable() {
        String job = """
                tables: {f: {table: f.dat, interpolation: linear}}
                potential: f(r)/2
                mass: 0.5
                observables: {mean: f(r)}
                """;
        Rows rows = Rows.of(Jobs.of(job, "f.dat", LINE));

        double airy = 2.338107410459767;
        assertThat(rows.numbers("energy")[0]).isCloseTo(airy, within(1e-10));
        assertThat(rows.numbers("mean")[0]).isCloseTo(4 * airy / 3, within(1e-9));
        assertThat(Jobs.of(job, "f.dat", LINE.replace("80", "81")).fingerprint())
                .isNotEqualTo(Jobs.of(job, "f.dat", LINE).fingerprint());
    }

    @Test
    void derivedColumnsUseResultsEachOtherAndOtherLevels() {
        Rows rows = Rows.of(Jobs.of("""
                potential: r^2/2
                l: 0..1
                n: 1..2
                observables: {r2: r^2, bad: 1/r^3}
                derived:
                  a_twice: 2*spacing
                  spacing: energy - level(n - 1)
                  excitation: energy - level(1, 0)
                  virial: r2/energy
                  guarded: if(l > 0, 0*bad, 7)
                  undecided: if(bad > 0, 1, 2)
                  nowhere: level(n + 0.5)
                """));

        assertThat(rounded(rows, "spacing")).containsExactly(null, 2L, null, 2L);
        assertThat(rounded(rows, "a_twice")).containsExactly(null, 4L, null, 4L);
        assertThat(rounded(rows, "excitation")).containsExactly(0L, 2L, 1L, 3L);
        assertThat(rounded(rows, "virial")).containsOnly(1L);
        assertThat(rounded(rows, "guarded")).containsExactly(7L, 7L, 0L, 0L);
        assertThat(rounded(rows, "undecided")).containsExactly(null, null, 1L, 1L);
        assertThat(rows.column("nowhere")).containsOnlyNulls();
    }

    @Test
    void levelsAreRightAcrossBatchesRunsAndChunksAndUnderAFilter() {
        Job job = Jobs.of("""
                potential: (w*x)^2/2
                parameters: {w: {from: 1, to: 2, count: 4500}}
                n: 1..3
                derived: {gap: (level(n + 1) - energy)/w}
                """);
        assertThat(Plan.of(job).chunks()).isGreaterThan(1);

        Rows whole = Rows.of(job);
        Rows second = Rows.of(new Sweep(job, Demand.ALL.withStates((point, values, l, n) -> n == 2)));

        List<Long> gaps = rounded(whole, "gap");
        for (int row = 0; row < gaps.size(); row++) {
            assertThat(gaps.get(row)).isEqualTo(row % 3 == 2 ? null : Long.valueOf(1));
        }
        assertThat(rounded(second, "gap")).hasSize(4500).containsOnly(1L);
    }

    @Test
    void aDerivedColumnThatIsDemandedGetsWhatItUses() {
        Job job = Jobs.of("{potential: x^2/2, observables: {x2: x^2, x4: x^4}, derived: {a: 2*b, b: x2}}");

        Rows rows = Rows.of(new Sweep(job, Demand.ALL.withColumns(Table.RESULTS, List.of("a"))));

        assertThat(rounded(rows, "a")).containsExactly(1L);
        assertThat(rows.column("x4")).containsOnlyNulls();
    }

    @Test
    void whereLeavesStatesOutAndTheOthersKeepTheirPoints() {
        Job job = Jobs.of("""
                potential: r^2/2
                parameters: {s: [-0.5, 0.5]}
                l: 0..1
                n: 1..2
                where: l + s > 0 and l + n < 3
                derived: {above: level(n + 1)}
                """);
        Rows rows = Rows.of(job);

        assertThat(rows.column("point")).containsExactly(0L, 1L, 1L, 1L);
        assertThat(rows.column("l")).containsExactly(1, 0, 0, 1);
        assertThat(rows.column("n")).containsExactly(1, 1, 2, 1);
        assertThat(rows.column("above")).map(cell -> cell != null).containsExactly(false, true, false, false);
        assertThat(job.states()).hasValue(4);
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void whereMayLeaveOutPointsThatPoseNoProblem() {
        Rows rows = Rows.of(Jobs.of("{potential: 0, interval: [a, b], parameters: {a: 0..2, b: 0..2}, where: a < b}"));

        assertThat(rows.column("point")).containsExactly(1L, 2L, 5L);
        assertThat(rows.column("status")).containsOnly("ok");
    }

    @Test
    void whereAndDerivedServeAllLevelsAndScattering() {
        assertThat(Rows.of(Jobs.of("{potential: -1/r, l: 0..2, n: all, below: -0.04, where: n + l == 3}"))
                        .numbers("energy"))
                .containsExactly(new double[] {-1 / 18.0, -1 / 18.0, -1 / 18.0}, within(1e-12));
        Rows hardSphere = Rows.of(Jobs.of("""
                task: scattering
                potential: 0
                interval: [1, inf]
                energy: [0.5, 2, 4.5]
                where: energy > 1
                derived: {radius: -phase_shift/sqrt(2*energy)}
                """));
        assertThat(rounded(hardSphere, "radius")).containsExactly(1L, 1L);
    }

    @Test
    void namesThatDifferOnlyInCaseGetATrailingUnderscoreInEveryTable() {
        Job job = Jobs.of("""
                potential: (A + a + A_ + L + N)*x^2
                parameters: {A: 1, a: 2, A_: 3, L: 4, N: 5}
                derivatives: [A, a]
                derived: {Energy: A}
                transitions: {Message: x}
                """);

        assertThat(Tables.of(job))
                .allSatisfy(table -> assertThat(table.columns())
                        .map(Column::name)
                        .startsWith("point", "A__", "A_", "L_", "N_", "a", "mass"));
        assertThat(Tables.of(job).get(1).columns()).map(Column::name).endsWith("Message_", "message");
        assertThat(Tables.columnOf(job, "L")).isEqualTo("L_");
        assertThat(Tables.notes(job)).hasSize(6).anyMatch(note -> note.contains("the column of N is named N_"));
        assertThat(Rows.of(job).all.get(0))
                .containsEntry("A__", 1.0)
                .containsEntry("Energy_", 1.0)
                .containsKeys("dE_dA_", "dE_da");
    }

    @Test
    void aNameThatClashesWithNothingInItsJobStays() {
        Job job = Jobs.of("{task: scattering, potential: N*exp(-r), parameters: {N: 1}, energy: 1}");

        assertThat(Tables.columnOf(job, "N")).isEqualTo("N");
        assertThat(Tables.notes(job)).isEmpty();
    }

    private static double energy(String job) {
        return Rows.of(Jobs.of(job)).numbers("energy")[0];
    }

    /** A column whose cells are whole numbers to nine decimals, or null. */
    private static List<Long> rounded(Rows rows, String column) {
        return rows.column(column).stream()
                .map(cell -> {
                    if (cell == null) {
                        return null;
                    }
                    long whole = Math.round((double) cell);
                    assertThat((double) cell).isCloseTo((double) whole, within(1e-9));
                    return (Long) whole;
                })
                .toList();
    }
}
