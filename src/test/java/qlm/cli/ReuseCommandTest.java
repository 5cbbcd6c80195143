package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.DuckDb;
import qlm.testing.Folders;
import qlm.testing.Invocation;

/** {@code run --reuse}, through Spark's shuffle. */
class ReuseCommandTest {
    private static final String HYDROGEN = """
            potential: -z/r
            parameters: {z: {from: 1, to: 2, step: STEP}}
            l: 0..1
            n: 1..2
            """;

    @TempDir
    Path temp;

    @Test
    void aFinerStepSolvesOnlyTheNewStatesAndResumesToTheSameFiles() throws IOException {
        run("old", HYDROGEN.replace("STEP", "0.0002")).assertStatus(0);
        var old = Folders.snapshot(temp.resolve("old"));
        String finer = HYDROGEN.replace("STEP", "0.0001");

        assertThat(grow(finer).assertStatus(0).err()).contains("Copied 20,004 states", "and solved 20,000.");

        assertThat(Folders.snapshot(temp.resolve("old"))).isEqualTo(old);
        assertThat(DuckDb.row("""
                        SELECT count(DISTINCT (point, l, n)), count(*) FILTER (z = round(1 + point / 10000, 4)
                                                 AND abs(energy + z^2 / (2 * (n + l)^2)) <= energy_error)
                        FROM\s""" + DuckDb.results(temp.resolve("new")))).containsExactly(40_004L, 40_004L);
        assertThat(DuckDb.row("SELECT count(*) FROM (SELECT * EXCLUDE point FROM " + DuckDb.results(temp.resolve("old"))
                        + " EXCEPT SELECT * EXCLUDE point FROM " + DuckDb.results(temp.resolve("new")) + ")"))
                .containsExactly(0L);

        var undisturbed = Folders.snapshot(temp.resolve("new"));
        List<Path> parts = Folders.parts(temp.resolve("new"));
        Files.delete(parts.get(1));
        Folders.truncate(parts.get(3));
        assertThat(grow(finer).assertStatus(0).err()).contains("1 damaged", "40,004 ok");
        assertThat(Folders.snapshot(temp.resolve("new"))).isEqualTo(undisturbed);
    }

    @Test
    void aDamagedFileOfTheOldRunIsLeftAloneAndItsStatesAreSolved() throws IOException {
        String job = HYDROGEN.replace("STEP", "0.5");
        run("old", job).assertStatus(0);
        Folders.truncate(Folders.parts(temp.resolve("old")).get(0));
        var old = Folders.snapshot(temp.resolve("old"));

        assertThat(grow(job).assertStatus(0).err())
                .contains("1 of the reused run's chunks are damaged", "Copied 0 states", "and solved 12.");
        assertThat(Folders.snapshot(temp.resolve("old"))).isEqualTo(old);
    }

    @Test
    void aFolderThatCannotBeReusedIsBadInputAndNothingIsWritten() throws IOException {
        assertThat(grow("potential: x^2\n").assertStatus(2).err()).contains("old does not exist");
        run("old", "potential: x^4\n").assertStatus(0);
        assertThat(grow("potential: x^2\n").assertStatus(2).err()).contains("potential: was x^4, is now x^2");

        assertThat(temp.resolve("new")).doesNotExist();
    }

    private Invocation grow(String job) throws IOException {
        return run("new", job, "--reuse", temp.resolve("old"));
    }

    private Invocation run(String out, String job, Object... options) throws IOException {
        Path file = Files.writeString(temp.resolve("sweep.yaml"), job);
        return Invocation.of(Stream.concat(Stream.of("run", file, "--out", temp.resolve(out)), Stream.of(options))
                .toArray());
    }
}
