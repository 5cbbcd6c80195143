package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.Version;
import qlm.testing.Folders;
import qlm.testing.Invocation;

/** A folder in each released format opens whole and resumes. The samples were written by those releases, and never change. */
class ReleasedFormatTest {
    private static final Path TWO_CHUNKS = Path.of("src/test/resources/qlm/store/two-chunks-0.1.0");

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(ints = {1})
    void showExportAndReportReadIt(int format) throws IOException {
        Path sample = Path.of("src/test/resources/qlm/store/format-" + format);
        Path run = copy(sample.resolve("run"));

        assertThat(Invocation.of("show", run).assertStatus(0).out()).contains("complete, 1 of 1");
        for (String table : new String[] {"results", "transitions"}) {
            assertThat(Invocation.of("export", run, "--table", table)
                            .assertStatus(0)
                            .out())
                    .isEqualToNormalizingNewlines(Files.readString(sample.resolve(table + ".csv")));
        }
        Invocation.of("report", run).assertStatus(0);
        assertThat(run.resolve("report.html")).content().contains("Wave functions");
    }

    @Test
    void aRunOfTheFirstReleaseKeepsItsFinishedFileAndSaysWhatItIsWorth() throws IOException {
        Path run = copy(TWO_CHUNKS);
        Files.delete(Folders.parts(run).get(1));

        assertThat(resume(run).assertStatus(0).err())
                .contains("1 of 2 chunks are done", "41 of the states that are kept", "qlm 0.1.0", "--overwrite");

        assertThat(Folders.parts(run).get(0))
                .hasSameBinaryContentAs(Folders.parts(TWO_CHUNKS).get(0));
        assertThat(run.resolve("manifest.json"))
                .content()
                .contains("\"0.1.0\" : \"0\"", "\"" + Version.current() + "\" : \"1\"", "\"ok\" : 82");
        assertThat(Invocation.of("show", run).assertStatus(0).out())
                .contains("complete, 2 of 2", "1 of these were solved by qlm 0.1.0");

        Path mended = temp.resolve("mended");
        assertThat(Invocation.of("run", run.resolve("job.yaml"), "--out", mended, "--reuse", run)
                        .assertStatus(0)
                        .err())
                .contains("41 of the reused run's states are not copied", "Copied 41 states", "and solved 41.");
        assertThat(mended.resolve("manifest.json")).content().doesNotContain("0.1.0");
    }

    @Test
    void aManifestOfTheFirstReleaseIsRebuiltOnlyIfThePartsFitThePlan() throws IOException {
        Path run = copy(TWO_CHUNKS);
        Files.delete(run.resolve("manifest.json"));
        Path first = Folders.parts(run).get(0);
        Path stray = Files.copy(first, first.resolveSibling("part-00002.parquet"));
        assertThat(resume(run).assertStatus(2).err()).contains("chunks that this version cannot follow");

        Files.delete(stray);
        assertThat(resume(run).assertStatus(0).err()).contains("2 of 2 chunks are done");
        assertThat(run.resolve("manifest.json")).content().contains("\"0.1.0\" : \"0..1\"");
    }

    @Test
    void aRunThatNamesItsVersionIsKeptAndReusedWithoutAWarning() throws IOException {
        Path run = copy(TWO_CHUNKS.resolveSibling("two-chunks-0.2.0"));

        assertThat(resume(run).assertStatus(0).err())
                .contains("2 of 2 chunks are done")
                .doesNotContain("warning");
        assertThat(Invocation.of("run", run.resolve("job.yaml"), "--out", temp.resolve("again"), "--reuse", run)
                        .assertStatus(0)
                        .err())
                .contains("Copied 82 states");
        assertThat(temp.resolve("again/manifest.json")).content().contains("\"0.2.0\" : \"0..1\"");
    }

    private static Invocation resume(Path run) {
        return Invocation.of("run", run.resolve("job.yaml"), "--out", run);
    }

    private Path copy(Path folder) throws IOException {
        Path copy = temp.resolve("run");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(folder.relativize(file)));
            }
        }
        return copy;
    }
}
