package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aTerminalGetsOneBarThatFitsItsWidth() {
        String shown = halfASweep(80);

        assertThat(shown).contains("50% [=", "states/s").containsOnlyOnce("\n");
        assertThat(shown.lines()).allMatch(redrawn -> redrawn.length() < 80);
    }

    @Test
    void aLogGetsPlainLinesWithRateAndTimeLeft() {
        String shown = halfASweep(null);

        assertThat(shown).containsPattern("Solving: 50%, [\\d,]+ states/s, \\d:\\d\\d:\\d\\d left\\R");
        assertThat(shown.lines()).doesNotHaveDuplicates();
    }

    private static String halfASweep(Integer columns) {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err, true), columns)) {
            progress.started(1000);
            progress.advanced(500, 500);
        }
        return err.toString();
    }
}
