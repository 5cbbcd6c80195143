package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

class PublishedEnergiesTest {
    @ParameterizedTest
    @MethodSource({"qlm.accuracy.PublishedCase#all", "qlm.accuracy.PublishedCase#hard"})
    void givesTheEnergyOrTheReason(PublishedCase row) {
        State state = new Solver().solve(SolverProblems.of(row.equation()), row.n());

        assertThat(state.status().label()).as("%s: %s", row, state.message()).isEqualTo(row.status());
        if (state.status() == Status.OK) {
            double error = Math.abs(state.energy() - row.energy());
            assertThat(state.energy()).as("%s", row).isCloseTo(row.energy(), within(row.within()));
            assertThat(state.energyError()).as("%s", row).isBetween(error - 0.01 * row.within(), 1.1 * row.within());
        } else {
            assertThat(state.message()).isNotBlank();
            assertThat(state.energy()).isNaN();
        }
    }
}
