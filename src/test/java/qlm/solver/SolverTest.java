package qlm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import qlm.potential.Potential;

/** The API's contract. The numbers are checked in {@code qlm.accuracy}. */
class SolverTest {
    private static final Problem HYDROGEN = Problem.of(Potential.parse("-1/r"));
    private static final Problem OSCILLATOR = Problem.of(Potential.parse("x^2"));

    private final Solver solver = new Solver();

    @Test
    void misuseThrows() {
        assertRefused(() -> HYDROGEN.withMass(0), "mass");
        assertRefused(() -> HYDROGEN.withMass(Double.NaN), "mass");
        assertRefused(() -> HYDROGEN.withL(-1), "l must");
        assertRefused(() -> OSCILLATOR.withL(1), "no l");
        assertRefused(() -> HYDROGEN.withInterval(-1, 1), "radial");
        assertRefused(() -> OSCILLATOR.withInterval(2, 2), "empty");
        assertRefused(() -> OSCILLATOR.withTolerance(0), "tolerance");
        assertRefused(() -> HYDROGEN.withPotential(OSCILLATOR.potential()), "new problem");
        assertRefused(() -> solver.solve(HYDROGEN, 0), "n must");
        assertRefused(() -> Levels.range(3, 2), "empty");
        assertRefused(() -> solver.solve(Problem.of(Potential.parse("g*x^2")), 1), "g has no value");
    }

    @Test
    void noResultDependsOnEarlierCalls() {
        State fresh = new Solver().solve(HYDROGEN, 3);

        solver.solve(OSCILLATOR.withMass(1e6), Levels.of(1, 5000));
        solver.solve(Problem.of(Potential.parse("-3*sech(x)^2 - 5")), Levels.all());

        assertThat(solver.solve(HYDROGEN, 3)).usingRecursiveComparison().isEqualTo(fresh);
    }

    @Test
    void aToleranceBeyondDoublesIsRefusedWithTheBestEstimate() {
        State state = solver.solve(HYDROGEN.withTolerance(1e-17), 1);

        assertThat(state.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(state.energy()).isNaN();
        assertThat(state.message())
                .containsPattern("best estimate -0\\.(5|49999999999)")
                .contains("rounding");
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }
}
