package qlm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.testing.Invocation;

/** Mistakes and oversized input, as the command line meets them. */
class BadInputTest {
    @TempDir
    Path temp;

    /** In these jobs a semicolon stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            potential: r;mas: 2                                        | did you mean 'mass'
            potential: r;units: {energy: eV, length: bhor, mass: me}   | did you mean 'bohr'
            potential: r;l: 1;l: 2                                     | given twice
            n: 1;potential: a*r                                        | unknown name 'a'
            potential: r;mass: -1                                      | the mass is -1
            potential: r;n: 0                                          | starts at 1
            potential: x^2;l: 1                                        | has no l
            potential: r;mass: {from: -1, to: 1, count: 3, scale: log} | cannot reach or cross 0
            """)
    void aMistakeExitsWithTwoBeforeAnythingIsWritten(String text, String cause) throws IOException {
        Path job = Files.writeString(temp.resolve("job.yaml"), text.replace(';', '\n'));

        Invocation run = Invocation.of("run", job, "--out", temp.resolve("out")).assertStatus(2);

        assertThat(run.err()).contains("job.yaml, line ", cause).doesNotContain("\tat ");
        assertThat(temp.toFile().list()).containsExactly("job.yaml");
    }

    /** Each table is near the largest size that is read, and its arrow makes Java hold it in two bytes a character. */
    @ParameterizedTest
    @CsvSource({"2, 8000000, 1000000 rows", "9000, 1800, 5000000 cells", "16000000, 1, 20000 characters"})
    void aTablePastALimitIsRefusedInASmallHeap(int columns, int rows, String limit)
            throws IOException, InterruptedException {
        Path table =
                Files.writeString(temp.resolve("t.dat"), "# →\n" + ("1 ".repeat(columns - 1) + "2\n").repeat(rows));
        Process solve = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        "--table=" + table)
                .redirectErrorStream(true)
                .start();

        assertThat(new String(solve.getInputStream().readAllBytes(), UTF_8)).contains("limit of " + limit);
        assertThat(solve.waitFor()).isEqualTo(2);
    }
}
