package qlm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Folders;
import qlm.testing.Invocation;

class RunReportTest {
    private static final String QUARTIC = """
            potential: a*x^2 + g*x^4
            parameters:
              a: {from: 1, to: 2, count: 150}
              g: {from: 1, to: 2, count: 1000}
            n: 1..2
            """;

    @TempDir
    Path temp;

    @Test
    void aLargeRunIsThinnedToFitAndSaysSo() throws IOException {
        String padding = "# " + "\"".repeat(900_000) + "\nname: '" + "&".repeat(50_000) + "'";
        Path run = Runs.sweep(temp, QUARTIC + padding);

        assertThat(Runs.report(run)).contains("thinned to", "of the 1,000 values of g", "300,000");
        assertThat(Files.size(run.resolve("report.html"))).isBetween(4_000_000L, (long) Page.MAX_BYTES);
    }

    @Test
    void aLatticeOfAnyGridFitsItsBytes() {
        for (List<Long> sizes :
                List.of(List.of(1_000_000_000_000L), List.of(1000L, 1000L, 1000L), Collections.nCopies(39, 2L))) {
            List<Direction> directions =
                    sizes.stream().map(RunReportTest::direction).toList();
            Lattice lattice = new Lattice(directions, new Lattice.Cost(20, 0), 1e6);

            assertThat(20 * lattice.cells()).as("%s", sizes).isBetween(50_000, 1_000_000);
            assertThat(lattice.thinning()).isPresent();
        }
    }

    private static Direction direction(long size) {
        List<Direction.Variable> variables = List.of(new Direction.Variable("a", "a", false));
        return new Direction(
                variables, size, index -> index, (point, l, n) -> point, key -> new double[] {(double) key});
    }

    @Test
    void evenStepsKeepBothEndsAndScatteredOnesHaveNoPeriod() {
        assertThat(Spread.evenly(101, 5)).containsExactly(0, 25, 50, 75, 100);
        assertThat(Spread.evenly(3, 5)).containsExactly(0, 1, 2);
        long[] scattered = Spread.scattered(4096, 256);
        assertThat(scattered).hasSize(256).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(scattered).map(index -> index % 16).distinct()).hasSize(16);
    }

    @Test
    void anUnfinishedOrDamagedRunHasAReportThatSaysSo() throws IOException {
        assertThat(Runs.report(Runs.sweep(temp, QUARTIC, 0)))
                .contains("incomplete, 0 of")
                .doesNotContain("<figure");

        Path run = Runs.sweep(temp, QUARTIC, 3);
        Folders.truncate(Folders.parts(run).get(0));
        assertThat(Invocation.of("report", run).err()).contains("incomplete, 2 of");
        assertThat(Runs.report(run))
                .contains("incomplete, 2 of", "part-00000.parquet", "<figure id=\"map\"")
                .doesNotContain("thinned to");
    }

    @Test
    void failedRowsAreListedWithTheirMessages() throws IOException {
        Path run = Runs.sweep(temp, "{potential: -c/r^2 - 1/r, parameters: {c: [0.1, 1]}}");

        assertThat(Runs.report(run)).contains("First invalid rows", "c=1.0");
    }

    @Test
    void theFolderAloneIsEnoughEvenIfTheJobsTableLayElsewhere() throws IOException {
        Path table = Files.writeString(
                temp.resolve("curve.dat"),
                IntStream.rangeClosed(-20, 20)
                        .mapToObj(i -> i / 4.0 + " " + i * i / 16.0)
                        .collect(Collectors.joining("\n")));
        Path run = Runs.sweep(
                Files.createDirectory(temp.resolve("jobs")), "potential: {table: ../curve.dat, coordinate: x}");
        Files.delete(table);

        assertThat(Runs.report(run)).contains("../curve.dat", "Largest table_error");
    }

    @Test
    void aChangedCopyOfTheJobIsRefusedAndAnotherJobRemovesTheReport() throws IOException {
        Path run = Runs.sweep(temp, "potential: x^2");
        Runs.report(run);
        Files.writeString(run.resolve("job.yaml"), "potential: x^4");

        assertThat(Invocation.of("report", run).assertStatus(2).err()).contains("job.yaml has changed", "potential");
        assertThat(Runs.sweep(temp, "potential: x^6").resolve("report.html")).doesNotExist();
    }
}
