package qlm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.solver.Solver;
import qlm.testing.DuckDb;
import qlm.testing.Invocation;

/** {@code qlm trace} and {@code qlm paper}. */
class TraceReportTest {
    @TempDir
    Path temp;

    @Test
    void theCsvHoldsEachIterateOnBothSidesOfTheMatchingPoint() {
        Invocation trace =
                Invocation.of("trace", "a*r", "--set", "a=2^3.5", "--n", 2, "--matching-point", 6, "--out", temp);

        assertThat(trace.assertStatus(0).out()).contains("16.35179777652", "κr = 6");
        List<Object> left = DuckDb.row("SELECT max(scaled_position), max(abs(u_0)), max(abs(u_1 + scaled_position)),"
                + " max(abs(u_7 - u_exact)) FROM " + DuckDb.quote(temp.resolve("iterates.csv"))
                + " WHERE side = 'left'");
        assertThat((double) left.get(0)).isCloseTo(6, within(0.01));
        assertThat(left.subList(1, 4)).allMatch(largest -> (double) largest < 1e-13);
        assertThat(temp.toFile().list()).containsExactlyInAnyOrder("iterates.csv", "report.html");
    }

    @Test
    void anIterationThatDivergesIsWrittenAndFails() {
        Invocation trace = Invocation.of("trace", "2^3.5*r", "--matching-point", 15, "--out", temp);

        assertThat(trace.assertStatus(1).err()).contains("did not converge");
        assertThat(temp.resolve("report.html")).content().contains("did not converge");
    }

    @Test
    void badInputWritesNothing() throws IOException {
        Path out = temp.resolve("out");
        assertThat(Invocation.of("trace", "-1/r", "--n", "1..2", "--out", out)
                        .assertStatus(2)
                        .err())
                .contains("one bound state");
        assertThat(Invocation.of("trace", "-1/r", "--matching-point", -1, "--out", out)
                        .assertStatus(2)
                        .err())
                .contains("choose one near");
        assertThat(out).doesNotExist();
        assertThat(Invocation.of("paper", "--out", Files.createFile(out))
                        .assertStatus(2)
                        .err())
                .contains("is a file");
    }

    @Test
    void twoEntriesOfThePapersTableAreWrong() throws IOException {
        Solver solver = new Solver();
        List<PaperEntry> entries = PaperEntry.all();

        assertThat(entries)
                .hasSize(15)
                .filteredOn(entry ->
                        entry.isWrong(solver.solve(entry.problem(), entry.n()).energy()))
                .extracting(PaperEntry::printed)
                .containsExactly("4.648812183", "0.4830541244");
        assertThat(entries.get(0).agreeingDigits(9.352429641839)).isEqualTo(10);
        assertThat(entries.get(5).agreeingDigits(-0.5)).isEqualTo(8);
    }
}
