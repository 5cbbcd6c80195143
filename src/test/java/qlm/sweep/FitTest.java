package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Task;
import qlm.sweep.task.WorkPiece;

/** {@code task: fit}. */
class FitTest {
    private static final String MORSE = "potential: D*(exp(-2*a*x) - 2*exp(-a*x)), ";
    private static final String OSCILLATOR = "n,value\n1,1\n2,3\n3,5\n";

    private static Job job(String keys, String data) {
        return Jobs.of("{task: fit, data: d.csv, " + keys + "}", "d.csv", data);
    }

    /** The first point's results. */
    private static Map<String, Object> fit(String keys, String data) {
        return Rows.of(job(keys, data)).all.get(0);
    }

    private static double number(Map<String, Object> row, String column) {
        return ((Number) Objects.requireNonNull(row.get(column), () -> column + " of " + row)).doubleValue();
    }

    private static double morse(double depth, double a, double mass, int n) {
        return -depth * Math.pow(1 - a * (n - 0.5) / Math.sqrt(2 * mass * depth), 2);
    }

    /** Much of the box binds fewer states than the data have. */
    @Test
    void recoversMorseFromTheLinesOfTwoIsotopes() {
        StringBuilder data = new StringBuilder("mass,n,n0,value\n");
        for (double mass : new double[] {2, 3.5}) {
            for (int n = 2; n <= 5; n++) {
                data.append(mass + "," + n + "," + (n - 1) + ","
                        + (morse(10, 1.1, mass, n) - morse(10, 1.1, mass, n - 1)) + "\n");
            }
        }
        Map<String, Object> row =
                fit(MORSE + "unknown: {D: {from: 1, to: 30}, a: {from: 0.3, to: 3}}, starts: 4", data.toString());

        assertThat(row).containsEntry("status", "ok").containsEntry("dof", 6).containsEntry("minima", 1);
        assertThat(number(row, "D")).isCloseTo(10, within(1e-9));
        assertThat(number(row, "a")).isCloseTo(1.1, within(1e-10));
    }

    @Test
    void recoversCornell() {
        StringBuilder data = new StringBuilder("n l value\n");
        Rows.of(Jobs.of("{potential: -0.52/r + 0.18*r, mass: 0.7, l: 0..1, n: 1..3}"))
                .all
                .forEach(
                        it -> data.append(it.get("n") + " " + it.get("l") + " " + (2.8 + number(it, "energy")) + "\n"));
        Rows rows = Rows.of(job(
                "potential: -a/r + b*r, mass: mc/2, model: 2*mc + energy, starts: 3,"
                        + " unknown: {a: {from: 0.1, to: 1}, b: {from: 0.05, to: 0.5}, mc: {from: 1, to: 2}}",
                data.toString()));

        Map<String, Object> row = rows.all.get(0);
        assertThat(new double[] {number(row, "a"), number(row, "b"), number(row, "mc"), number(row, "mass")})
                .containsExactly(new double[] {0.52, 0.18, 1.4, 0.7}, within(1e-10));
        assertThat(rows.all.subList(1, rows.all.size())).hasSize(6).allSatisfy(residual -> {
            assertThat(residual).containsOnlyKeys("point", "l", "n", "value", "model", "residual");
            assertThat(number(residual, "residual")).isCloseTo(0, within(1e-11));
        });
    }

    /** The count of 200 has a standard deviation of 6.6 round 137. */
    @Test
    void oneSigmaCoversTheTruthTwoTimesInThree() {
        Random random = new Random(68);
        int[] covered = new int[2];
        for (int set = 0; set < 200; set++) {
            StringBuilder data = new StringBuilder("n,value,sigma\n");
            for (int n = 1; n <= 4; n++) {
                double sigma = 0.005 * n;
                data.append(n + "," + (morse(10, 1.1, 3, n) + sigma * random.nextGaussian()) + "," + sigma + "\n");
            }
            Map<String, Object> row = fit(
                    MORSE
                            + "mass: 3, unknown: {D: {from: 9, to: 11}, a: {from: 1, to: 1.2}}, starts: 1, tolerance: 1e-9",
                    data.toString());
            covered[0] += Math.abs(number(row, "D") - 10) <= number(row, "D_sigma") ? 1 : 0;
            covered[1] += Math.abs(number(row, "a") - 1.1) <= number(row, "a_sigma") ? 1 : 0;
        }
        assertThat(covered[0]).isBetween(122, 152);
        assertThat(covered[1]).isBetween(122, 152);
    }

    /** E = w (n - 1/2) + c is a straight line, whose fit has a closed form. */
    @Test
    void withoutSigmaTheScatterScalesTheCovariance() {
        Map<String, Object> row = fit(
                "potential: w^2*x^2/2 + c, unknown: {w: {from: 1, to: 3}, c: {from: -1, to: 1}}, starts: 2",
                "n,value\n1,1.1\n2,2.8\n3,5.1\n");

        assertThat(number(row, "w")).isCloseTo(2, within(1e-7));
        assertThat(number(row, "chi2")).isCloseTo(0.06, within(1e-10));
        assertThat((double[]) row.get("covariance"))
                .containsExactly(new double[] {0.0875, -0.045, -0.045, 0.03}, within(1e-8));
    }

    @Test
    void namesWhatTheDataCannotTellApart() {
        Map<String, Object> row = fit(
                "potential: k*x^2 + c, starts: 4,"
                        + " unknown: {k: {from: 1, to: 9}, mass: {from: 0.5, to: 4}, c: {from: -1, to: 1}}",
                "n,value,sigma\n1,1.01,0.01\n2,2.98,0.01\n3,5.01,0.01\n4,7,0.01\n");

        assertThat(row).containsEntry("status", "ok").containsEntry("dof", 2).containsEntry("minima", 1);
        assertThat(row).containsEntry("k_sigma", null).containsEntry("mass_sigma", null);
        assertThat(row.get("message")).asString().contains("do not determine k and mass:");
        assertThat(number(row, "c_sigma")).isCloseTo(0.01 * Math.sqrt(1.05), withinPercentage(1e-4));
    }

    @Test
    void linesSayNothingOfAConstant() {
        Map<String, Object> row = fit(
                "potential: k*x^2 + c, unknown: {k: {from: 1, to: 9}, c: {from: -1, to: 1}}, starts: 2",
                "n,n0,value,sigma\n2,1,2,0.1\n3,1,4,0.1\n");

        assertThat(number(row, "k")).isCloseTo(2, within(1e-10));
        assertThat(row).containsEntry("c_sigma", null);
        assertThat(row.get("message")).asString().contains("do not determine c:");
    }

    @Test
    void staysInTheBox() {
        Map<String, Object> row = fit(
                "potential: w^2*x^2/2 + c, unknown: {w: {from: 1, to: 1.5}, c: {from: -2, to: 2}}, starts: 3",
                OSCILLATOR);

        assertThat(row).containsEntry("w", 1.5).containsEntry("w_sigma", null).containsEntry("minima", 1);
        assertThat(number(row, "c")).isCloseTo(0.75, within(1e-7));
        assertThat(row.get("message")).asString().contains("end of the range of w");
    }

    @Test
    void countsMinima() {
        Map<String, Object> row = fit("potential: w^2*x^2/2, unknown: {w: {from: -3, to: 3}}, starts: 4", OSCILLATOR);

        assertThat(Math.abs(number(row, "w"))).isCloseTo(2, within(1e-10));
        assertThat(row).containsEntry("minima", 2);
        assertThat(row.get("message")).asString().contains("another minimum fits about as well");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "potential: 'if(r < R, -30, 0)'",
                "potential: r, interval: [0, R]",
                "potential: 40*((R/r)^12 - (R/r)^6), mass: 30",
                "potential: 20*(x^2 - R^2)^2",
                "units: {energy: eV, length: angstrom, mass: u}, define: {y: x - R}, potential: R*y^2"
            })
    void followsAJumpAWallAndADoublet(String keys) {
        StringBuilder data = new StringBuilder("n,value\n");
        Rows.of(Jobs.of("{" + keys + ", parameters: {R: 2}, n: 1..2}"))
                .all
                .forEach(it -> data.append(it.get("n") + "," + it.get("energy") + "\n"));

        assertThat(number(fit(keys + ", unknown: {R: {from: 1.5, to: 3}}, starts: 2", data.toString()), "R"))
                .isCloseTo(2, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -a*exp(-r) | no_bound_state | leaves a state unbound
            -a/r^3     | invalid        | fall to the centre
            """)
    void saysWhyThereIsNoFit(String potential, String status, String words) {
        Map<String, Object> row = fit(
                "potential: " + potential + ", unknown: {a: {from: 1, to: 3}}, starts: 1", "n,value\n1,-0.2\n5,-0.1\n");

        assertThat(row).containsEntry("status", status).containsEntry("a", null).containsEntry("chi2", null);
        assertThat(row.get("message")).asString().contains(words);
    }

    @Test
    void aParameterMayBeAColumnOrAnAxisOrHaveAColumnsName() {
        Job job = job(
                "potential: sigma*s*x^2, parameters: {model: [1, 2]}, mass: model, unknown: {sigma: {from: 1, to: 9}},"
                        + " starts: 1, derived: {half: sigma/2}",
                "s;N;Value;sigma\r\n1;1;1,0;0,1\r\n4;1;2,0;0,1\r\n");
        List<Map<String, Object>> rows = Rows.of(job).all;

        assertThat(number(rows.get(0), "sigma")).isCloseTo(2, within(1e-10));
        assertThat(rows)
                .filteredOn(row -> row.containsKey("half"))
                .hasSize(2)
                .last()
                .satisfies(row -> assertThat(number(row, "half")).isCloseTo(2, within(1e-10)));
        assertThat(Tables.of(job).get(1).columns())
                .map(column -> column.name())
                .containsExactly("point", "model", "mass", "s", "n", "value", "sigma", "model_", "residual");
    }

    @Test
    void aTableGivesEachResidualItsError() {
        StringBuilder table = new StringBuilder();
        for (int i = -40; i <= 40; i++) {
            table.append(i / 8.0)
                    .append(' ')
                    .append(-1 / Math.pow(Math.cosh(i / 8.0), 2))
                    .append('\n');
        }
        Rows rows = Rows.of(Jobs.of(
                "{task: fit, data: d.csv, tables: {f: f.dat}, potential: a*f(x), unknown: {a: {from: 5, to: 9}}, starts: 1}",
                "d.csv",
                "n,value\n1,-4.5\n2,-2\n",
                "f.dat",
                table.toString()));

        assertThat(number(rows.all.get(0), "a")).isCloseTo(6, within(1e-4));
        assertThat(number(rows.all.get(1), "table_error")).isStrictlyBetween(0.0, 1e-2);
    }

    @Test
    void startsThatAreSolvedElsewhereGiveTheSameRows() {
        Job job = job("potential: k*x^2, unknown: {k: {from: 1, to: 9}}, starts: 3", OSCILLATOR);
        Map<WorkPiece, double[]> solved = new HashMap<>();
        for (int start = 0; start < 3; start++) {
            solved.put(new WorkPiece(0, start), Task.of(job).solvePiece(job, new WorkPiece(0, start)));
        }

        assertThat(Rows.of(new Sweep(job, Demand.ALL.withSolved(solved))).all)
                .usingRecursiveComparison()
                .isEqualTo(Rows.of(job).all);
    }

    @Test
    void theDataCountByTheirNumbers() {
        String keys = "potential: k*x^2, unknown: {k: {from: 1, to: 9}}";

        assertThat(job(keys, OSCILLATOR).fingerprint())
                .isEqualTo(job(keys, "# levels\nvalue n\n1.0 1\n3.0 2\n5.0 3\n").fingerprint())
                .isNotEqualTo(job(keys, OSCILLATOR.replace('5', '6')).fingerprint())
                .isNotEqualTo(job(keys + ", starts: 2", OSCILLATOR).fingerprint())
                .isNotEqualTo(job(keys + ", model: -energy", OSCILLATOR).fingerprint());
        assertThat(job(keys, "n,value,error\n1,1,0.1\n").warnings())
                .singleElement()
                .asString()
                .contains("'error' is left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                                 | 1,2/2,3                     | needs a header
                                 | v,value/1,2                 | needs a header
                                 | n,value/0,2                 | line 2: n is 0
                                 | n,value/1.5,2               | a whole number
                                 | n,value/1,2/2,/3,4          | line 3
                                 | n,l,value/1,-1,2            | l is -1
                                 | n,value,sigma/1,2,0         | must be positive
                                 | n,value,mass/1,2,-1         | must be positive
                                 | n,value,sigma (eV)/1,2,1    | head it plain 'sigma'
                                 | n,n0,value/1,1,2            | two different states
                                 | n,l,n0,value/2,1,1,2        | n, l, n0 and l0
                                 | n,value,a/1,2,3             | unknown too
            mass: 1              | n,value,mass/1,2,3          | has its values already
            l: 1                 | n,value/1,2                 | takes l from a column
            n: 1                 | n,value/1,2                 | is for bound states
            starts: 0            | n,value/1,2                 | whole number from 1
            starts: 1e9          | n,value/1,2                 | limit of 1024
            model: 2*a           | n,value/1,2                 | must use 'energy'
            model: energy + b    | n,value/1,2                 | unknown name 'b'
            model: energy +      | n,value/1,2                 | model
            where: l > 0         | n,value/1,2                 | cannot use l
            """)
    void refusesAMistake(@Nullable String keys, String data, String words) {
        assertThatThrownBy(() -> Sweep.check(job(
                        "potential: -a/r, unknown: {a: {from: 1, to: 2}}" + (keys == null ? "" : ", " + keys),
                        data.replace('/', '\n') + "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void needsItsFile() {
        String keys = "task: fit, potential: -a/r, unknown: {a: {from: 1, to: 2}}";

        assertThatThrownBy(() -> Jobs.of("{" + keys + "}")).hasMessageContaining("needs the key 'data'");
        assertThatThrownBy(() -> Jobs.of("{" + keys + ", data: none.csv}")).hasMessageContaining("none.csv");
    }
}
