package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Invocation;

/** {@code task: tune} and {@code task: fit} through the commands. */
class InverseCommandsTest {
    @TempDir
    Path folder;

    /** Runs the job, resumes it without a file, and returns the output folder, whose rows are those of {@code solve}. */
    private Path runAndResume(Path job, String... tables) throws IOException {
        Path out = folder.resolve("out");
        Invocation.of("run", job, "--out", out, "--master", "local[2]", "--strict")
                .assertStatus(0);
        Files.delete(out.resolve(tables[tables.length - 1]).resolve("part-00000.parquet"));
        Invocation.of("run", job, "--out", out, "--master", "local[2]").assertStatus(0);
        for (String table : tables) {
            assertThat(Invocation.of("export", out, "--table", table, "--format", "csv")
                            .assertStatus(0)
                            .out())
                    .isEqualTo(Invocation.of("solve", job, "--print", table, "--format", "csv")
                            .out());
        }
        assertThat(Invocation.of("run", job, "--out", folder.resolve("new"), "--reuse", out)
                        .assertStatus(2)
                        .err())
                .contains("--reuse is not built for task");
        assertThat(Invocation.of("trace", job, "--out", folder.resolve("trace"))
                        .assertStatus(2)
                        .err())
                .contains("not built for task");
        Invocation.of("report", out).assertStatus(0);
        return out;
    }

    @Test
    void tunes() throws IOException {
        Path job = Files.writeString(folder.resolve("job.yaml"), """
                task: tune
                potential: -a/r + b*r
                parameters: {b: [0.1, 0.2]}
                unknown: {a: {from: 0.1, to: 9}}
                energy: {from: -2, to: -1, count: 8}
                """);
        Path out = runAndResume(job, "results");

        assertThat(Invocation.of("show", out).assertStatus(0).out()).contains("a_error");
        assertThat(out.resolve("report.html")).content().contains("Tuned values");
    }

    @Test
    void fits() throws IOException {
        Files.writeString(folder.resolve("levels.csv"), "n,value,sigma\n1,1.1,0.1\n2,2.8,0.1\n3,5.1,0.1\n");
        Path job = Files.writeString(folder.resolve("job.yaml"), """
                task: fit
                potential: k*x^2 + c + d
                unknown: {k: {from: 1, to: 9}, c: {from: -1, to: 1}, d: {from: -1, to: 1}}
                mass: [1, 2]
                data: levels.csv
                starts: 2
                """);
        Path out = runAndResume(job, "results", "residuals");

        assertThat(Invocation.of("show", out).assertStatus(0).out()).contains("k_sigma", "do not determine c and d");
        assertThat(Invocation.of("check", job).assertStatus(0).out()).contains("100% ok");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Residuals", "Correlations", "The fitted curve", "Fitted values over the grid");
    }
}
