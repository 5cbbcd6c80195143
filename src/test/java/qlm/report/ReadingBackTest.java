package qlm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.DuckDb;
import qlm.testing.Invocation;

/** What {@code show}, {@code export} and {@code report} make of derived columns, lists, and states that are left out. */
class ReadingBackTest {
    @TempDir
    Path temp;

    @Test
    void aRunWithEmptyChunksIsComplete() throws IOException {
        Path run = Runs.sweep(temp, """
                potential: (L*x)^2/2
                parameters: {L: 1..3, c: 1..9000}
                n: 1..2
                where: L == 2 and c <= 5
                derived: {gap: energy - level(n - 1)}
                """);

        assertThat(DuckDb.row("SELECT count(*), min(point) FROM " + DuckDb.results(run) + " WHERE L_ = 2"))
                .containsExactly(10L, 9000L);
        assertThat(Invocation.of("show", run).assertStatus(0).out())
                .containsPattern(": complete, (\\d+) of \\1 chunks")
                .contains("energy: 1 to 3", "gap: 2 to 2; null in 5");
        assertThat(Invocation.of("export", run, "--columns", "n,L")
                        .assertStatus(0)
                        .out())
                .startsWith("n,L_\n1,2.0\n2,2.0\n")
                .hasLineCount(11);
        assertThat(Runs.report(run)).contains("Derived columns", "left out", "is named L_");
    }

    @Test
    void theLongFormHasARowForEachElement() throws IOException {
        Path run = Runs.sweep(temp, "{potential: -2*exp(-r), n: 1..2, wavefunction: [1, 2, 3]}");

        assertThat(Invocation.of("export", run, "--columns=n,position", "--long")
                        .assertStatus(0)
                        .out())
                .isEqualTo("n,position\n1,1.0\n1,2.0\n1,3.0\n2,\n");
        assertThat(Invocation.of("export", run, "--long").assertStatus(0).out())
                .hasLineCount(5)
                .doesNotContain("[");
        assertThat(Invocation.of("export", run, "--columns=enrgy")
                        .assertStatus(2)
                        .err())
                .contains("did you mean 'energy'");
        assertThat(Invocation.of("export", run, "--columns=n,n").assertStatus(2).err())
                .contains("given twice");
    }
}
