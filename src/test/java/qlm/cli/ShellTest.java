package qlm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.testing.Invocation;

/** The command in a shell: completion, pipes and a full disk. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "skipped: needs bash and /dev/full")
class ShellTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({"qlm so, 1, solve", "qlm solve --deriv, 2, --derivative --derived", "qlm export --lo, 2, --long"})
    void bashCompletesCommandsAndOptions(String line, int word, String completions)
            throws IOException, InterruptedException {
        Path script = Files.writeString(
                temp.resolve("qlm.bash"),
                Invocation.of("completion").assertStatus(0).out());
        String press =
                "source \"$0\"; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$2; _complete_qlm; echo ${COMPREPLY[*]}";
        Process bash = new ProcessBuilder("bash", "-c", press, script.toString(), line, Integer.toString(word)).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualToIgnoringNewLines(completions);
        assertThat(bash.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"check jobs/yukawa.yaml", "solve jobs/yukawa.yaml", "--help"})
    void aClosedPipeEndsACommandQuietly(String command) throws IOException, InterruptedException {
        Process qlm = qlm(command).start();
        qlm.getInputStream().close();

        assertThat(qlm.getErrorStream()).isEmpty();
        assertThat(qlm.waitFor()).isZero();
    }

    @Test
    void aFullDiskDoesNot() throws IOException, InterruptedException {
        Process qlm = qlm("potentials").redirectOutput(new File("/dev/full")).start();

        assertThat(qlm.getErrorStream()).asString(UTF_8).contains("could not write to standard output");
        assertThat(qlm.waitFor()).isOne();
    }

    private static ProcessBuilder qlm(String command) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(command.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        return builder;
    }
}
