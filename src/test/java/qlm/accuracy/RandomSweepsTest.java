package qlm.accuracy;

import static qlm.accuracy.StateAssertions.assertShifted;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;

/** The estimates of warm rows, most of which are not audited themselves, cover their distance from cold solves. */
class RandomSweepsTest {
    private static final Pattern DECIMAL = Pattern.compile("(?<![\\w.^])\\d+\\.\\d+([eE]-?\\d+)?");
    private static final int POINTS = 131;

    private final Solver solver = new Solver();

    static Stream<Case> cases() {
        return RandomCases.draw(3, 60).stream()
                .filter(request -> !request.invalid() && request.n() < 100)
                .filter(request ->
                        DECIMAL.matcher(request.equation().potential()).find());
    }

    /** Any one number in the formula is swept. */
    @ParameterizedTest
    @MethodSource("cases")
    void onARandomPath(Case request) {
        Random random = new Random(request.command().hashCode());
        String formula = request.equation().potential();
        List<MatchResult> numbers = DECIMAL.matcher(formula).results().toList();
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        double value = Double.parseDouble(number.group());
        String swept = formula.substring(0, number.start()) + "t" + formula.substring(number.end());
        double end = value * (1 + Math.pow(10, random.nextDouble(-3, 0)));
        Problem problem = SolverProblems.of(request.equation().withPotential(swept))
                .withTolerance(random.nextBoolean() ? 1e-12 : 1e-8);

        assertCovered(problem, value, end, request.n(), 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            if(abs(x + t) < 0.02085, 661.4, 0);                       -2,2; 6; 1e-12; 0.32324;  0.13853
            -1/sqrt((x - t)^2 + 1) - 1.728/sqrt((x + t)^2 + 1);       '';   1; 1e-12; -1.1809;  3.5427
            7.706*abs(sin(t*x)) + 0.4795*x^2;                         '';   2; 1e-12; 0.5;      -0.5
            x^2/2 + 23*exp(-((x + t)/0.02303)^2);                     '';   7; 1e-9;  0.25;     0.36
            8.165*cos(t*x) + 0.01309*x^2;                             '';   7; 1e-9;  7.685;    4.53
            """)
    void whereTheErrorPeaksBetweenAudits(
            String formula, String interval, int n, double tolerance, double from, double to) {
        Problem problem = SolverProblems.of(HintedEquation.of(formula, interval, 1, 0, List.of()));

        assertCovered(problem.withTolerance(tolerance), from, to, n, 1);
    }

    private void assertCovered(Problem problem, double from, double to, int n, int stride) {
        Potential potential = problem.potential();
        List<Problem> path = IntStream.range(0, POINTS)
                .mapToObj(i -> problem.withPotential(potential.with("t", from + (to - from) * i / (POINTS - 1))))
                .toList();

        List<List<State>> swept = solver.solveAlong(path, Levels.of(n));

        for (int i = 0; i < POINTS; i += stride) {
            State cold = solver.solve(path.get(i).withTolerance(1e-12), n);
            assertShifted(cold, swept.get(i).get(0), 0, "point " + i + " from " + from + " to " + to);
        }
    }
}
