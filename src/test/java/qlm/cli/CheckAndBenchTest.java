package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Invocation;

class CheckAndBenchTest {
    @TempDir
    Path folder;

    @Test
    void checkCountsABillionStatesFromASample() throws IOException {
        Path job = save("""
                potential: a*x^2 + g*x^4
                parameters:
                  a: {from: 1, to: 2, count: 10000}
                  g: {from: 0.01, to: 100, count: 25000, scale: log}
                n: 1..4
                """);
        assertThat(Invocation.of("check", job, "--strict").assertStatus(0).out())
                .contains("1,000,000,000", "warm starts along g", "100% ok")
                .containsPattern("size +about [\\d.]+ GB");
    }

    @Test
    void checkSaysThatARotationalBandIsWarmStartedAlongL() throws IOException {
        Path job = save("potential: morse\nmass: [100, 200, 300]\nl: 0..9");
        assertThat(Invocation.of("check", job).assertStatus(0).out()).contains("warm starts along l");
    }

    @Test
    void checkCountsTheStatesThatWhereKeeps() throws IOException {
        Path job = save("potential: a*r\nparameters: {a: 1..10}\nl: 0..4\nn: 1..3\nwhere: a > 8 and l + n < 5");
        assertThat(Invocation.of("check", job).assertStatus(0).out()).contains("states  18", "warm starts along l");
    }

    @Test
    void checkShowsWhyRowsFail() throws IOException {
        Path job = save("potential: c*x^2\nparameters: {c: [1, -1]}");
        assertThat(Invocation.of("check", job).assertStatus(0).out()).contains("50% invalid", "invalid at point 1");
        Invocation.of("check", job, "--strict").assertStatus(3);
    }

    @Test
    void benchCountsTheStatesThatItTimes() throws IOException {
        Path job = save("potential: -10/cosh(r)^2\nmass: {from: 1, to: 1.1, count: 11}\nn: 1..3");
        assertThat(Invocation.of("bench", job, "--format", "json")
                        .assertStatus(0)
                        .out())
                .containsPattern("^\\{\"states\": 33, \"ok\": 22, \"us_per_state\": \\d+\\.\\d+, ");
    }

    private Path save(String job) throws IOException {
        return Files.writeString(folder.resolve("job.yaml"), job);
    }
}
