package qlm.job.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qlm.job.Jobs.values;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Job;
import qlm.job.Jobs;

class GridTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5                                          | 2.5
            [1, 1/4, 3..5]                               | 1 0.25 3 4 5
            -1..1                                        | -1 0 1
            {from: 0.1, to: 0.7, step: 0.1}              | 0.1 0.2 0.3 0.4 0.5 0.6 0.7
            {from: -0.3, to: 0.3, count: 7}              | -0.3 -0.2 -0.1 0 0.1 0.2 0.3
            {from: 1, to: 0, step: -0.3}                 | 1 0.7 0.4 0.1
            {from: 1e-3, to: 100, count: 6, scale: log}  | 0.001 0.01 0.1 1 10 100
            {from: -0.3, to: -2.4, count: 4, scale: log} | -0.3 -0.6 -1.2 -2.4
            {from: 1e-3, to: 1, step: 10, scale: log}    | 0.001 0.01 0.1 1
            """)
    void anAxisHoldsTheDecimalsThatAPersonWouldWrite(String axis, String expected) {
        assertThat(axis(axis))
                .isEqualTo(
                        Arrays.stream(expected.split(" ")).map(Double::valueOf).toList());
    }

    @Test
    void everyValueOfALongAxisIsItsExactDecimal() {
        assertThat(axis("{from: -7.3, to: 12.7, step: 0.0001}"))
                .isEqualTo(IntStream.rangeClosed(-73_000, 127_000)
                        .mapToObj(i -> BigDecimal.valueOf(i, 4).doubleValue())
                        .toList());
    }

    @Test
    void aLogAxisIsSmoothToTheLastBits() {
        List<Double> g = axis("{from: 0.01, to: 100, count: 10001, scale: log}");
        assertThat(List.of(g.get(2500), g.get(5000), g.get(10_000))).containsExactly(0.1, 1.0, 100.0);
        for (int i = 1; i < 10_000; i++) {
            assertThat(g.get(i - 1) * g.get(i + 1) / (g.get(i) * g.get(i))).isCloseTo(1, within(7e-16));
        }
    }

    @Test
    void theFinestAxisVariesFastestWhereverItStands() {
        Job job = Jobs.of("potential: a*x^2 + b*x^4\nparameters: {a: 1..3, b: [5, 6]}");
        assertThat(values(job, "a")).containsExactly(1.0, 2.0, 3.0, 1.0, 2.0, 3.0);
        assertThat(values(job, "b")).containsExactly(5.0, 5.0, 5.0, 6.0, 6.0, 6.0);
        assertThat(job.grid().along(4, 2)).isDeepEqualTo(new double[][] {{2, 6, 1}, {3, 6, 1}});
    }

    @Test
    void aGridOfATrillionPointsIsAddressedByIndex() {
        Grid grid = Jobs.of("potential: a*x^2\nparameters: {a: {from: 1, to: 8, count: 1e12, scale: log}}")
                .grid();
        double[] last = new double[2];
        grid.values(grid.points() - 1, last);
        assertThat(last).containsExactly(8, 1);
    }

    @Test
    void zippedAxesMoveTogether() {
        Job job = Jobs.of("potential: a*x^2\nparameters: {a: [1, 2]}\nmass: [3, 4]\nzip: [[a, mass]]");
        assertThat(values(job, "a")).containsExactly(1.0, 2.0);
        assertThat(values(job, "mass")).containsExactly(3.0, 4.0);
    }

    @Test
    void theMassMayFollowFromTheParameters() {
        Job job = Jobs.of("potential: x^2\nparameters: {m: [2, 6]}\nmass: 2*m/(2 + m)");
        assertThat(values(job, "mass")).containsExactly(1.0, 1.5);
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void aSobolSampleHasOnePointInEachCellAndFollowsItsSeed() {
        String text = """
                potential: a*x^2 + b*x^4
                parameters: {a: {from: 0, to: 8}, b: {from: 1, to: 1e8, scale: log}}
                sample: {count: 64, seed: %d}
                """;
        List<Double> a = values(Jobs.of(text.formatted(1)), "a");
        List<Double> b = values(Jobs.of(text.formatted(1)), "b");
        assertThat(IntStream.range(0, 64).map(i -> 8 * a.get(i).intValue() + (int) Math.log10(b.get(i))))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 64).boxed().toList());
        assertThat(values(Jobs.of(text.formatted(2)), "a")).doesNotContainAnyElementsOf(a);
    }

    @Test
    void warmStartsPreferAShortAxisToASample() {
        Job job = Jobs.of("potential: a*x^2\nparameters: {a: {from: 1, to: 2}}\nmass: 1..5\nsample: {count: 999}");
        assertThat(job.grid().lineNames()).containsExactly("mass");
    }

    @Test
    void pointsAreCrossedWithOtherAxesAndOverrideDefaults() {
        Job job = Jobs.of(
                "potential: {name: yukawa}\npoints: p.csv\nparameters: {s: [0.1, 0.2]}",
                "p.csv",
                "label,g,mass\none,2,5\ntwo,3,6\nthree,4,7\n");
        assertThat(values(job, "g")).containsExactly(2.0, 3.0, 4.0, 2.0, 3.0, 4.0);
        assertThat(values(job, "mass")).containsExactly(5.0, 6.0, 7.0, 5.0, 6.0, 7.0);
        assertThat(job.warnings()).singleElement().asString().contains("'label' is left out");
    }

    @Test
    void suppliedRowsAreTracedFromTheirPoints() {
        Job job = Jobs.READER
                .read(Jobs.source("potential: a*x^2\nmass: 1..3"), List.of("other", "a"))
                .withSupplied(new double[][] {{7, 9}});
        assertThat(job.supplied()).containsExactly("a");
        assertThat(IntStream.range(0, 6).mapToObj(point -> 7.0 + 2 * job.suppliedRow(point)))
                .isEqualTo(values(job, "a"));
    }

    private static List<Double> axis(String axis) {
        return values(Jobs.of("potential: a*x^2\nparameters:\n  a: " + axis), "a");
    }
}
