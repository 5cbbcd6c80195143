package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static qlm.accuracy.StateAssertions.assertSame;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/** A warm start never changes which state is found. */
class SweepsTest {
    private final Solver solver = new Solver();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            states cross the threshold;          -exp(-t*r)/r;                                  0.05; 1.3;  4
            states cross the lower limit;        -8/cosh(x)^2 + t*tanh(x);                      -6;   6;    4
            the last level of a long tail;       t*(1/r^12 - 2/r^6);                            5;    150;  5
            states move to the other well;       (x^2 - 9)^2 + t*x;                             -3.1; 3;    6
            a well sinks past a distant one;     -5*exp(-x^2) - t*exp(-(x - 40)^2);             0;    12;   4
            a narrow well opens far away;        -5*exp(-x^2) - t*exp(-((x - 300)/0.05)^2);     -10;  70;   3
            a well opens up the side of a trap;  x^2/2 - t*exp(-4*(x - 12)^2);                  60;   95;   3
            a shell opens around an atom;        -1/r - t*exp(-(r - 80)^2);                     -0.2; 1.5;  3
            a narrow well passes through;        x^2/2 - 30*exp(-100*(x - t)^2);                -8;   8;    3
            one well becomes two;                x^4 - t*x^2;                                   -4;   22;   4
            the middle of three wells sinks;     x^2*(x^2 - 9)^2/4 - t*exp(-x^2);               -6;   3;    5
            a jump moves;                        if(r < t, -10, 0);                             0.2;  3;    4
            kinks come and go;                   max(x^2, t) + abs(x - t);                      -2;   5;    3
            the origin turns critical;           r^2 + t/r^2;                                   0.5;  -0.2; 2
            the floor drops out;                 x^2 + t*x^4;                                   0.3;  -0.1; 2
            a Coulomb tail changes sign;         -6*exp(-r^2) + t/r;                            -0.4; 0.41; 3
            """)
    void warmEqualsCold(String story, String formula, double from, double to, int highest) {
        Levels levels = Levels.range(1, highest);
        for (List<Problem> path : List.of(path(formula, from, to, 240), path(formula, to, from, 17))) {
            List<List<State>> swept = solver.solveAlong(path, levels);

            for (int i = 0; i < path.size(); i++) {
                assertSame(
                        solver.solve(path.get(i), levels), swept.get(i), story + ", point " + i + " of " + path.size());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.03, 1.3", "1.3, 0.03"})
    void aSweepOfAllStatesGainsAndLosesThemAsColdSolvesDo(double from, double to) {
        List<Problem> path = path("-exp(-t*r)/r", from, to, 200);

        List<List<State>> swept = solver.solveAlong(path, Levels.all());

        for (int i = 0; i < path.size(); i++) {
            assertSame(solver.solve(path.get(i), Levels.all()), swept.get(i), "point " + i);
        }
    }

    @ParameterizedTest
    @CsvSource({"4*(1/r^12 - 1/r^6), 1e4, 400", "-1/r, 1, 0", "r^2, 1, 300", "'if(r < 1, -9000, 0)', 1, 100"})
    void aSweepOfLGivesWhatColdSolvesGive(String formula, double mass, int leastWarm) {
        Problem problem = Problem.of(Potential.parse(formula)).withMass(mass);
        List<Problem> path = IntStream.range(0, 200).mapToObj(problem::withL).toList();

        List<List<State>> swept = solver.solveAlong(path, Levels.range(1, 3));

        for (int l = 0; l < path.size(); l++) {
            assertSame(solver.solve(path.get(l), Levels.range(1, 3)), swept.get(l), "l = " + l);
        }
        assertThat(swept.stream().flatMap(List::stream).filter(State::warmStart))
                .hasSizeGreaterThanOrEqualTo(leastWarm);
    }

    @Test
    void aFineSweepDoesStartWarm() {
        List<List<State>> swept = solver.solveAlong(path("x^2 + t*x^4", 1, 1.1, 200), Levels.range(1, 4));

        assertThat(swept.stream().flatMap(List::stream).filter(State::warmStart))
                .hasSizeGreaterThan(700);
    }

    /** State n appears at t = n^2/8, and the steps of 1/256 land on each of those points exactly. */
    @ParameterizedTest
    @CsvSource({"0, 9", "9, 0"})
    void hulthenMatchesItsClosedFormThroughEveryThreshold(double from, double to) {
        int steps = 9 * 256;

        List<List<State>> swept =
                solver.solveAlong(path("-t*exp(-r/2)/(1 - exp(-r/2))", from, to, steps), Levels.range(1, 9));

        for (int i = 0; i <= steps; i++) {
            double t = value(from, to, i, steps);
            assertThat(swept.get(i)).hasSize(9);
            for (State state : swept.get(i)) {
                assertThat(Fault.of(state, hulthen(t, state.n()), 1e-12))
                        .as("t = %s, n = %d: %s %s", t, state.n(), state.energy(), state.message())
                        .isEqualTo(Optional.empty());
            }
        }
    }

    @Test
    void aTiltedDoubleWellIsEvenInItsTilt() {
        int steps = 400;

        List<List<State>> swept = solver.solveAlong(path("(x^2-9)^2 + t*x", -2, 2, steps), Levels.range(1, 6));

        for (int i = 0; i <= steps / 2; i++) {
            assertThat(swept.get(i)).hasSize(6).allMatch(state -> state.status() == Status.OK);
            assertSame(swept.get(i), swept.get(steps - i), "t = " + value(-2, 2, i, steps));
        }
    }

    /** With kappa = 2t/n - n/4, E is -kappa^2/2, and the kinetic energy -m dE/dm follows from it. */
    private static Reference hulthen(double t, int n) {
        if (8 * t <= n * n) {
            return new Reference.Absent((int) Math.max(0, Math.ceil(Math.sqrt(8 * t)) - 1));
        }
        DD kappa = DD.of(2 * t).divide(n).subtract(n / 4.0);
        return new Reference.Bound(kappa.square().multiply(-0.5), kappa.hi() * (kappa.hi() + n / 2.0) / 2);
    }

    private static List<Problem> path(String formula, double from, double to, int steps) {
        Potential potential = Potential.parse(formula);
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> Problem.of(potential.with("t", value(from, to, i, steps))))
                .toList();
    }

    /** Written so that opposite points of a symmetric range are exact negatives. */
    private static double value(double from, double to, int i, int steps) {
        return (from * (steps - i) + to * i) / steps;
    }
}
