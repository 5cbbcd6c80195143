package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.testing.Invocation;

/** A folder in each released format opens whole. The samples were written by those releases, and never change. */
class ReleasedFormatTest {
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
