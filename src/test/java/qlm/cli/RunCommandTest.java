package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.testing.DuckDb;
import qlm.testing.Folders;
import qlm.testing.Invocation;

/** {@code run}, and {@code export} and {@code show} on what it writes. */
class RunCommandTest {
    private static final String HYDROGEN = """
            potential: -z/r
            parameters:
              z: {from: 1, to: 3, step: 0.001}
            mass: [0.5, 2]
            l: 0..2
            n: 1..3
            """;

    /** For c below 0 the potential is unbounded below. */
    private static final String PARTLY_INVALID = "potential: c*x^2\nparameters: {c: [-1, 0.5]}\nn: 1..2\n";

    private static final String WITH_TRANSITIONS = """
            potential: k*x^2
            parameters:
              k: {from: 1, to: 2, count: 2000}
            n: 1..2
            wavefunction: {from: -1, to: 1, count: 3}
            transitions: {dipole: x}
            """;

    @TempDir
    Path temp;

    @Test
    void duckDbFindsEachStateOnceAndWithinItsErrorOfTheClosedForm() throws IOException {
        Invocation run = run(HYDROGEN).assertStatus(0);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("36,018 ok", out().toString());
        assertThat(DuckDb.row("""
                        SELECT count(*), count(DISTINCT (point, l, n)), count(DISTINCT (z, mass, l, n)),
                               count(*) FILTER (z = 1.3), avg(warm_start::INT) > 0.9,
                               count(*) FILTER (abs(energy + mass * z^2 / (2 * (n + l)^2)) <= energy_error)
                        FROM\s""" + DuckDb.results(out())))
                .containsExactly(36_018L, 36_018L, 36_018L, 18L, true, 36_018L);
        assertThat(out().resolve("job.yaml")).hasContent(HYDROGEN);
        assertThat(out().resolve("manifest.json")).content().contains("\"complete\" : true", "\"ok\" : 36018");
    }

    @Test
    void anyNumberOfCoresAndAnyInterruptionGiveTheSameFiles() throws IOException {
        run(HYDROGEN, "--master", "local[1]").assertStatus(0);
        var undisturbed = Folders.snapshot(out());

        run(HYDROGEN, "--master", "local[3]", "--overwrite").assertStatus(0);
        assertThat(Folders.snapshot(out())).isEqualTo(undisturbed);

        List<Path> parts = Folders.parts(out());
        Folders.truncate(parts.get(0));
        Files.delete(parts.get(1));
        assertThat(Invocation.of("show", out()).assertStatus(0).out()).contains("incomplete", "part-00000.parquet");
        assertThat(Invocation.of("export", out()).assertStatus(1).err()).contains("incomplete", "part-00000.parquet");

        assertThat(run(HYDROGEN).assertStatus(0).err())
                .contains((parts.size() - 2) + " of " + parts.size() + " chunks are done; 1 damaged", "36,018 ok");
        assertThat(Folders.snapshot(out())).isEqualTo(undisturbed);
    }

    @Test
    void exportGivesTheParquetValuesExactlyAndInTheOrderOfTheirKeys() throws IOException {
        run(HYDROGEN).assertStatus(0);
        Path csv = Files.writeString(
                temp.resolve("rows.csv"),
                Invocation.of("export", out()).assertStatus(0).out());

        String columns = "SELECT point, z, l::INT, n::INT, status, energy, energy_error, warm_start, message FROM ";
        assertThat(DuckDb.query(columns + DuckDb.quote(csv)))
                .isEqualTo(DuckDb.query(columns + DuckDb.results(out()) + " ORDER BY point, l, n"));
        assertThat(Invocation.of("export", out(), "--table", "levels")
                        .assertStatus(2)
                        .err())
                .contains("levels", "results");
    }

    @Test
    void strictFailsOnInvalidRowsAlsoWhenResumingAndShowExplainsThem() throws IOException {
        assertThat(run(PARTLY_INVALID).assertStatus(0).err()).contains("2 ok, 2 invalid");
        run(PARTLY_INVALID, "--strict").assertStatus(3);

        assertThat(DuckDb.row("SELECT count(energy), count(message), count(l) FROM " + DuckDb.results(out())))
                .containsExactly(2L, 2L, 0L);
        assertThat(Invocation.of("show", out()).assertStatus(0).out())
                .contains("complete, 1 of 1 chunks", "First invalid rows", "point=0 c=-1.0 mass=1.0 n=2: ")
                .containsPattern("invalid +2 +50.0%")
                .containsPattern("Largest energy_error\\R  point=1 c=0.5");
    }

    @Test
    void aChunkIsDoneOnlyWithItsFileInEachTable() throws IOException {
        run(WITH_TRANSITIONS).assertStatus(0);
        var undisturbed = Folders.snapshot(out());
        Folders.truncate(out().resolve("transitions/part-00000.parquet"));
        Files.delete(out().resolve("transitions/part-00001.parquet"));

        assertThat(Invocation.of("show", out()).assertStatus(0).out())
                .contains("incomplete", "left out: transitions/part-00000.parquet.");
        Invocation.of("export", out(), "--table", "transitions").assertStatus(1);
        assertThat(Invocation.of("export", out()).assertStatus(0).out().lines()).hasSize(1 + 2 * 2000);

        assertThat(run(WITH_TRANSITIONS).assertStatus(0).err()).contains("2 damaged");
        assertThat(Folders.snapshot(out())).isEqualTo(undisturbed);

        run(PARTLY_INVALID, "--overwrite").assertStatus(0);
        assertThat(out().resolve("transitions")).doesNotExist();
    }

    /** Kubernetes starts the driver in its pod in client mode. */
    @ParameterizedTest
    @CsvSource({"spark.submit.deployMode, cluster", "spark.kubernetes.submitInDriver, true"})
    void aDriverOnTheClusterRefusesToWriteIntoItsTemporaryFolder(String property, String value) throws IOException {
        Path job = Files.writeString(temp.resolve("lost.yaml"), HYDROGEN);
        System.setProperty(property, value);
        try {
            assertThat(Invocation.of("run", job).assertStatus(2).err()).contains("out/lost", "cluster mode", "--out");
        } finally {
            System.clearProperty(property);
        }
    }

    @Test
    void badInputWritesNothing() throws IOException {
        assertThat(run("potential: -z/r\n").assertStatus(2).err()).contains("z");
        assertThat(run("potential: -1/r\nn: all\n").assertStatus(2).err()).contains("below");
        assertThat(run(HYDROGEN, "--master", "locl").assertStatus(2).err()).contains("locl", "local[*]");
        assertThat(Invocation.of("show", out()).assertStatus(2).err()).contains("does not exist");
        assertThat(Invocation.of("export", temp).assertStatus(2).err()).contains("manifest.json");
        assertThat(Invocation.of("run", temp.resolve("sweep.yaml"), "--out", "")
                        .assertStatus(2)
                        .err())
                .contains("empty");

        assertThat(out()).doesNotExist();
    }

    @ParameterizedTest
    @MethodSource
    void eachExampleRunsWithAnAnswerForEachState(Path example) {
        Invocation.of("run", example, "--out", out(), "--strict").assertStatus(0);

        assertThat(DuckDb.row("SELECT count(*) FILTER (status = 'ok') > 0 FROM " + DuckDb.results(out())))
                .containsExactly(true);
    }

    static List<Path> eachExampleRunsWithAnAnswerForEachState() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("jobs"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    private Invocation run(String job, String... options) throws IOException {
        Path file = Files.writeString(temp.resolve("sweep.yaml"), job);
        return Invocation.of(Stream.concat(Stream.of("run", file, "--out", out()), Stream.of(options))
                .toArray());
    }

    private Path out() {
        return temp.resolve("out");
    }
}
