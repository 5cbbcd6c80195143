package qlm.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.potential.Potential;

/** Bounds the solver's work, counted in values of V and in iterations. */
class CostTest {
    private final Solver solver = new Solver();

    @ParameterizedTest
    @ValueSource(strings = {"x^2 + x^4", "-1/r", "r", "abs(x) + x/2"})
    void theCostStopsGrowingWithN(String formula) {
        State thousandth = solve(formula, 1_000);
        State millionth = solve(formula, 1_000_000);

        assertThat(List.of(thousandth, millionth)).allMatch(state -> state.status() == Status.OK);
        assertThat(millionth.evaluations()).isLessThan(4 * thousandth.evaluations());
    }

    @ParameterizedTest
    @CsvSource({"-exp(-0.5*r)/r, 2", "-exp(-0.5*r)/r, 5000", "-2*exp(-x^2), 4"})
    void aMissingStateCostsNoMoreThanAColdOne(String formula, int n) {
        State missing = solve(formula, n);

        assertThat(missing.status()).isEqualTo(Status.NO_BOUND_STATE);
        assertThat(missing.evaluations()).isLessThanOrEqualTo(solve(formula, 1).evaluations());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x^2 + t*x^4", "-t/r + r", "-exp(-t*r/10)/r", "(x^2 - 16*t)^2/128", "if(r < t, -40, 0)"})
    void aWarmStateTakesAboutOneIteration(String formula) {
        Potential potential = Potential.parse(formula);
        List<Problem> path = IntStream.range(0, 1000)
                .mapToObj(i -> Problem.of(potential.with("t", 1 + i * 1e-4)))
                .toList();

        int iterations = solver.solveAlong(path, Levels.range(1, 2)).stream()
                .flatMap(List::stream)
                .mapToInt(State::iterations)
                .sum();

        assertThat(iterations).isBetween(2000, 2200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(-1 - x^2)", "x^2 + ln(abs(x - 3) - 0.001)", "r^2 + (r - r)/(r - r)", "tan(x)"})
    void valuesThatAreNoNumbersEndTheSearch(String formula) {
        State state = solve(formula, 1);

        assertThat(state.status()).isEqualTo(Status.INVALID);
        assertThat(state.evaluations()).isLessThan(100_000);
    }

    @Test
    void aSlowRiseDoesNotLeadTheSearchFarAway() {
        State state = solve("-100*exp(-r) + 1e-6*ln(1 + r)", 10);

        assertThat(state.status()).isEqualTo(Status.OK);
        assertThat(state.evaluations()).isLessThan(200_000);
    }

    @Test
    void endlessStructureEndsTheSearch() {
        State state = solve("x^2 + 100*sin(1e7*x)", 1);

        assertThat(state.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(state.message()).contains("more structure");
        assertThat(state.evaluations()).isLessThan(40_000_000);
    }

    private State solve(String formula, int n) {
        return solver.solve(Problem.of(Potential.parse(formula)), n);
    }
}
