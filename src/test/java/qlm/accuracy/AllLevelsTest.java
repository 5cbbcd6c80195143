package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/** Asked for all states, the solver loses none and invents none. */
class AllLevelsTest {
    /** A random potential with this many states has a spectrum without end. */
    private static final int ENDLESS = 200;

    private final Solver solver = new Solver();

    static Stream<HintedEquation> equationsWithThresholds() {
        return RandomCases.draw(3, 125).stream()
                .filter(request -> request.kind() == Kind.THRESHOLD)
                .map(Case::equation);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 - 6/cosh(x)^2;                            0.5;     2
            -55.01/cosh(x)^2;                           1;       11
            -exp(-0.2*r)/(1 - exp(-0.2*r));             1;       7
            0.1745*((1 - exp(-1.028*(x - 3)))^2 - 1);   918.076; 17
            if(r < 2, -10, 0);                          1;       3
            -1e-6*exp(-x^2);                            1;       1
            -6/cosh(x)^2 - 6/cosh(x - 200)^2;           0.6;     6
            1/r;                                        1;       0
            """)
    void findsAsManyAsAnalysisGives(String formula, double mass, int count) {
        Problem problem = Problem.of(Potential.parse(formula)).withMass(mass);

        assertHolds(solver.solve(problem, Levels.all()), count, formula);
    }

    @ParameterizedTest
    @MethodSource("equationsWithThresholds")
    void findsAsManyAsTheReferenceCounts(HintedEquation equation) {
        int count = new ReferenceMethod(equation).boundStates(ENDLESS);
        Problem problem = SolverProblems.of(equation);

        assertThat(Solver.hasEndlessSpectrum(problem)).as(equation.command()).isEqualTo(count == ENDLESS);
        if (count < ENDLESS) {
            assertHolds(solver.solve(problem, Levels.all()), count, equation.command());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x^2", "ln(r)", "-1/r", "-1/sqrt(1 + x^2)", "-1/(1 + r)^1.9", "-1/(1 + r^2)"})
    void anEndlessSpectrumAsksForBelow(String formula) {
        Problem problem = Problem.of(Potential.parse(formula));

        assertThat(Solver.hasEndlessSpectrum(problem)).isTrue();
        assertThat(solver.solve(problem, Levels.all())).singleElement().satisfies(state -> {
            assertThat(state.status()).isEqualTo(Status.INVALID);
            assertThat(state.message()).contains("below");
        });
    }

    @ParameterizedTest
    @CsvSource({"x^2/2, 40, 40", "x^2/2, 0.4, 0", "-1/r, -0.001, 22", "(x^2 - 49)^2/128, 3, 4", "-10/cosh(r)^2, 5, 2"})
    void belowGivesEachStateUnderTheEnergy(String formula, double energy, int count) {
        assertHolds(solver.solve(Problem.of(Potential.parse(formula)), Levels.below(energy)), count, formula);
    }

    private static void assertHolds(List<State> states, int count, String context) {
        Status status = count == 0 ? Status.NO_BOUND_STATE : Status.OK;
        assertThat(states.stream().map(State::n))
                .as(context)
                .isEqualTo(IntStream.rangeClosed(1, Math.max(1, count)).boxed().toList());
        assertThat(states.stream().map(State::status)).as(context).containsOnly(status);
    }
}
