package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.wave.Measurement;
import qlm.solver.wave.WaveFunction;
import qlm.solver.wave.WaveSolver;

/** Holds the wave functions of every family to two laws that need no reference. */
class RandomWavesTest {
    private static final double ACCURACY = 1e-10;

    /** An integral's cost grows with n. */
    private static final int MAX_N = 500;

    private final Solver solver = new Solver();

    @Test
    void energiesAddUpAndNeighboursAreOrthogonal() {
        int asked = 0;
        int answered = 0;
        for (Case request : RandomCases.draw(1, 350)) {
            Problem problem = SolverProblems.of(request.equation());
            State state = request.n() <= MAX_N ? solver.solve(problem, request.n()) : null;
            if (state != null && state.status() == Status.OK) {
                asked++;
                answered += check(request, problem, state) ? 1 : 0;
            }
        }
        assertThat(asked).isGreaterThan(250);
        assertThat(answered).isGreaterThan(asked * 9 / 10);
    }

    /** Returns false if an integral was refused. */
    private boolean check(Case request, Problem problem, State state) {
        WaveSolver waves = new WaveSolver();
        WaveFunction wave = waves.of(problem, state);
        State below = solver.solve(problem, Math.max(1, state.n() - 1));
        Measurement kinetic = wave.kinetic();
        Measurement potential = wave.mean(problem.potential());
        Measurement overlap = wave.between(Potential.parse("1"), waves.of(problem, below));
        if (kinetic.message() != null || potential.message() != null || overlap.message() != null) {
            return false;
        }
        assertThat(kinetic.value() + potential.value())
                .as(request.command())
                .isCloseTo(state.energy(), within(ACCURACY * (kinetic.value() + Math.abs(potential.value()))));
        assertThat(overlap.value()).as(request.command()).isCloseTo(state.n() == 1 ? 1 : 0, within(ACCURACY));
        return true;
    }
}
