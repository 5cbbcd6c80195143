package qlm.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.sweep.task.Run;

class PlanTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 0, 1, 1, 1",
        "7, 7, 3, 3, 1, 1",
        "20, 601, 2, 3, 10, 64",
        "250, 10000, 0, 4, 64, 64",
        "10000, 25000, 0, 4, 3000, 4096",
        "3, 2, 2, 100000, 64, 450"
    })
    void chunksCoverTheJobInOrder(int coarse, int fine, int highestL, int highestN, int fewest, int most) {
        Job job = Jobs.of("potential: a*r\nparameters: {a: 1..%d}\nmass: 1..%d\nl: 0..%d\nn: 1..%d"
                .formatted(coarse, fine, highestL, highestN));
        Plan plan = Plan.of(job);
        assertThat(plan.chunks()).isBetween(fewest, most);
        assertThat(IntStream.range(0, plan.chunks())
                        .mapToLong(chunk -> plan.rows(chunk).orElseThrow())
                        .sum())
                .isEqualTo(job.states().orElseThrow());
        assertThat(plan.lastPoint(plan.chunks() - 1)).isEqualTo(job.grid().points() - 1);

        long states = 0;
        long line = job.grid().lineLength();
        for (long index = 0; index < plan.runs(); index++) {
            Run run = plan.run(index);
            assertThat((run.firstPoint() * (highestL + 1) + run.firstL()) * highestN + run.firstN())
                    .isEqualTo(states);
            assertThat(run.firstPoint() % line + run.points()).isLessThanOrEqualTo(line);
            assertThat(run.states()).isBetween(1L, (long) Plan.RUN_STATES);
            states += run.states();
        }
        assertThat(states).isEqualTo(job.states().orElseThrow());
    }
}
