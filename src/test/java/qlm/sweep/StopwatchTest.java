package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class StopwatchTest {
    /** To a thread, a busy machine is time without a core, as a sleep is. */
    @Test
    void timeWithoutACoreIsNoProcessorTime() throws IOException {
        Stopwatch.Work waiting =
                () -> LockSupport.parkNanos(Duration.ofMillis(50).toNanos());

        assertThat(Stopwatch.processorTime(() -> Stopwatch.repeat(waiting, 0.3)))
                .isBetween(0.0, 0.15);
    }
}
