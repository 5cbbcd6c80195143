package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.testing.Invocation;

/** Wells, jumps, ripples and tails that lie between any fixed set of samples. */
class HiddenStructureTest {
    private final Solver solver = new Solver();

    @Test
    void randomFormulasWithSeveralWellsGiveTheRightStates() {
        RandomWells wells = new RandomWells(1, 1000);

        assertThat(wells.wrong).isEmpty();
        assertThat(wells.refused).hasSizeLessThanOrEqualTo(wells.rows / 500);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "sweeps.csv", numLinesToSkip = 1)
    void aWellThatComesAndGoesInASweepIsFound(
            String formula,
            double mass,
            Integer l,
            int n,
            String parameter,
            int from,
            int to,
            int at,
            double energy,
            double margin) {
        Problem problem = problem(formula, mass, l);
        List<Problem> path = IntStream.rangeClosed(from, to)
                .mapToObj(p -> problem.withPotential(problem.potential().with(parameter, p)))
                .toList();

        State state = solver.solveAlong(path, Levels.of(n)).get(at - from).get(0);

        assertThat(state.energy()).as("%s", state).isCloseTo(energy, within(margin));
    }

    /** Each coefficient moves one way, and neither end of the sweep has the well. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^2 - 300*exp(-((x - 7)/0.1)^2 - 50*(x - 14*p)^2)",
                "x^2 - 5*exp(-((x - 0.3)/1e-4)^2 - 500*(x - 0.6*p)^2)",
                "x^2 + 1e-8*exp(-400*(x - 400*p + 200.1)^2)",
                "x^2 + if(abs(x - 0.5) + 4*abs(x - p) < 0.3, -3, 0)",
                "x^2 + if(abs(x - 9) + 4*abs(x - 18*p) < 3, -200, 0)"
            })
    void aSweepAgreesWithColdSolvesWhereAFeaturePassesThrough(String formula) {
        Problem problem = problem(formula, 1, null);
        List<Problem> path = IntStream.rangeClosed(0, 62)
                .mapToObj(i -> problem.withPotential(problem.potential().with("p", i / 62.0)))
                .toList();

        List<List<State>> swept = solver.solveAlong(path, Levels.of(1));

        assertThat(Math.abs(swept.get(31).get(0).energy() - Math.sqrt(0.5))).isGreaterThan(1e-10);
        for (int i = 0; i < path.size(); i++) {
            StateAssertions.assertShifted(
                    solver.solve(path.get(i), 1), swept.get(i).get(0), 0, "point " + i);
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "counts.csv", numLinesToSkip = 1)
    @CsvSource(delimiter = ';', textBlock = """
            -3*sin(r)^2/(1 + r^2);                          ;  1;  0;  endless
            cos(1 + 1/(1 + r^2));                           ;  1;  0;  endless
            -0.01*ln(2 + r)/(1 + r^2);                      ;  1;  0;  endless
            atan(r^3) - 0.2/(1 + r^2);                      ;  1;  0;  endless
            -0.1*ln(2 + r)^-1/(1 + r^2);                    ;  1;  0;  0
            -729/cosh((x + 793.5)/0.1583)^2;                ;  1;   ;  6
            -3/cosh(x)^2 - 3e6/cosh(1000*(x - 4321))^2;     ;  1;   ;  4
            """)
    void allMeansAll(String formula, String interval, double mass, Integer l, String count) {
        Problem problem = problem(formula, mass, l);

        List<State> states = solver.solve(problem, Levels.all());

        assertThat(Solver.hasEndlessSpectrum(problem)).isEqualTo(count.equals("endless"));
        if (count.equals("endless")) {
            assertThat(states).singleElement().extracting(State::status).isEqualTo(Status.INVALID);
        } else {
            assertThat(states)
                    .allMatch(state -> state.status() == (count.equals("0") ? Status.NO_BOUND_STATE : Status.OK));
            assertThat(states).hasSize(Math.max(1, Integer.parseInt(count)));
        }
    }

    /** The same curve, as it cancels at r = 0 and as it does not. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -30*(1 - exp(-r)*(1 + r + r^2/2))/r^3;                              -30*gammainc(3, r)/r^3
            -4e3*(1 - exp(-r)*(1 + r + r^2/2 + 1/6*r^3 + r^4/24 + r^5/120))/r^6;  -4e3*gammainc(6, r)/r^6
            r^2 - 9*(1 - cos(r))/r^2;                                           r^2 - 18*(sin(r/2)/r)^2
            """)
    void aPoleThatCancelsIsNoPole(String typed, String stable) {
        State state = solver.solve(problem(typed, 1, 0), 1);

        assertThat(state.status()).as("%s", state).isEqualTo(Status.OK);
        StateAssertions.assertShifted(solver.solve(problem(stable, 1, 0), 1), state, 0, typed);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "jobs/expected.csv", numLinesToSkip = 1)
    void dampedDispersionAndASpikeAreSolvedAsTyped(String job, int row, String column, double value, double margin) {
        Invocation run = Invocation.of("solve", "src/test/resources/qlm/accuracy/jobs/" + job, "--format=csv");
        List<String> lines = run.out().lines().toList();

        String cell = lines.get(row + 1)
                .split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(column)];

        assertThat(cell).as(lines.get(row + 1)).isNotEmpty();
        assertThat(Double.parseDouble(cell)).isCloseTo(value, within(margin));
    }

    /** Each is solved at the origin and far from it, where no sample meets its wells. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        0.535*cosh(X/1.84) + 24.3*abs(sin(0.448*X + 2.03));                        19.8;  7
        X^6 - 4.12*X^4 + 10.5*X^2 - 28.1*if(abs(X + 5.55) < 0.415, 1, 0);          2.5;   1
        X^6 - 5.12*X^4 + 9.23*X^2 - 11*sin(1.87*X + 1.23)^404;                     13.7;  2
        0.76*(tanh(27*X - 3) - tanh(27*X + 3)) + 16*cos(X)*exp(-(X + 7)^2);        0.7;   1
        13*abs(sin(X + 2.6))*exp(-(X - 1.5)^2) - 6/(1 + (X + 1.5)^4);              13.3;  40
        21.56*(exp(-2*X) - 2*exp(-X));                                             1;     2
            -20*exp(-X)/(1 + exp(-X))^2;                                               1;     7
        """)
    void aShiftChangesNothing(String formula, double mass, int n) {
        State here = solver.solve(problem(formula.replace("X", "x"), mass, null), n);
        State there = solver.solve(problem(formula.replace("X", "(x - 1410)"), mass, null), n);

        assertThat(here.status()).as("%s", here).isIn(Status.OK, Status.NO_BOUND_STATE);
        StateAssertions.assertShifted(here, there, 0, formula);
    }

    /** Each branch overflows where the other has its well. */
    @Test
    void aWellBesideABranchThatOverflowsIsFound() {
        State alone = solver.solve(problem("cosh(x)^2 - 3*cosh(x)", 1, null), 1);
        State beside = solver.solve(problem("min(cosh(x - 3000)^2 - 3*cosh(x - 3000), cosh(x))", 1, null), 1);

        assertThat(beside.status() == Status.NOT_CONVERGED || Math.abs(beside.energy() - alone.energy()) < 1e-11)
                .as("%s", beside)
                .isTrue();
    }

    /** The last state reaches to where both exponentials overflow. It is 0 there, as in the formula that cannot overflow. */
    @Test
    void aBranchIsChosenWhereItsConditionOverflows() {
        State state = solver.solve(problem("min(exp(-2*x) - 2*exp(-x), 0)", 20, null), 7);
        State tame =
                solver.solve(problem("if(x < -ln(2), 0, exp(-2*abs(x + 1) + 2) - 2*exp(1 - abs(x + 1)))", 20, null), 7);

        StateAssertions.assertShifted(tame, state, 0, "a clipped Morse well");
    }

    /** The jumps lie where V is level, so they are not looked for. The kinks must still be found on the right side of them. */
    @ParameterizedTest
    @ValueSource(doubles = {-300, -50, -20, 20, 50, 950})
    void kinksAreFoundBesideJumpsThatVDoesNotFeel(double centre) {
        String formula =
                "min(u^6 - 6.53*u^4 + 9.5*u^2 + if(sin(0.247*u + 4.16) > 0.134, -15.1, 0) - 20.4*exp(-((u - 0.117)/0.157)^2), 25)";
        Problem moved = problem(formula.replace("u", "(x - (" + centre + "))"), 2.1, null);

        State state = solver.solve(moved, Levels.range(1, 12)).get(9);

        assertThat(state.energy()).isCloseTo(10.816496953520243, within(1e-12));
        assertThat(state.panels()).isLessThan(60);
    }

    /** The kinks go on for as long as the Gaussian is a double. */
    @Test
    void kinksOfATermThatAlmostUnderflowsAreFound() {
        State state = solver.solve(problem("min(-3*cos(8.8*x)*exp(-x^2), 0)", 1, null), 1);
        State byAbs = solver.solve(problem("-1.5*(cos(8.8*x) + abs(cos(8.8*x)))*exp(-x^2)", 1, null), 1);

        StateAssertions.assertShifted(byAbs, state, 0, "clipped ripples");
    }

    @Test
    void whatCannotBeBoundedIsRefusedWithItsPlace() {
        State state = solver.solve(problem("x^2 + sin(1/(x - 2))", 1, null), 1);

        assertThat(state.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(state.message()).containsPattern("could not be bounded near x = (2|1\\.999)");
    }

    private static Problem problem(String formula, double mass, Integer l) {
        Problem problem = Problem.of(Potential.parse(formula)).withMass(mass);
        return l == null ? problem : problem.withL(l);
    }
}
