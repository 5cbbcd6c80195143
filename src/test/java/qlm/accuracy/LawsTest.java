package qlm.accuracy;

import static qlm.accuracy.StateAssertions.assertOrdered;
import static qlm.accuracy.StateAssertions.assertSame;
import static qlm.accuracy.StateAssertions.assertShifted;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;

/** Laws that every potential obeys, tried on random ones of each kind. */
class LawsTest {
    private static final List<Case> CASES = RandomCases.draw(2, 175).stream()
            .filter(request -> !request.invalid())
            .toList();

    private final Solver solver = new Solver();

    static List<Case> cases() {
        return CASES;
    }

    static Stream<Case> radialCases() {
        return CASES.stream().filter(request -> request.equation().isRadial());
    }

    static Stream<Case> lineCases() {
        return CASES.stream().filter(request -> !request.equation().isRadial());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aConstantAddedToVIsAddedToE(Case request) {
        HintedEquation equation = request.equation();
        double shift = random(request).nextDouble(-50, 50) / (equation.mass() * Math.pow(equation.length(), 2));
        HintedEquation raised = equation.withPotential(equation.potential() + " + (" + shift + ")");

        assertShifted(solve(request), solve(raised, request.n()), shift, raised.command());
    }

    @ParameterizedTest
    @MethodSource("lineCases")
    void movingTheWellChangesNothing(Case request) {
        HintedEquation equation = request.equation();
        // A box moves only as far as its walls stay exact.
        double distance =
                equation.hasInterval() ? exactMove(equation) : random(request).nextDouble(-30, 30) * equation.length();

        assertUnchanged(request, substituted(equation, "($0 - (" + distance + "))", 1, distance));
    }

    @ParameterizedTest
    @MethodSource("lineCases")
    void aMirrorChangesNothing(Case request) {
        assertUnchanged(request, substituted(request.equation(), "(-$0)", -1, 0));
    }

    /** V(x/s) with mass m/s^2 is the same equation. A power of two keeps the mass and the walls exact. */
    @ParameterizedTest
    @MethodSource("cases")
    void stretchingIsUndoneByALighterMass(Case request) {
        double stretch = Math.scalb(1.0, random(request).nextInt(-8, 9));

        assertUnchanged(request, substituted(request.equation(), "($0/" + stretch + ")", stretch, 0));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void energyRisesWithN(Case request) {
        assertOrdered(solve(request), solve(request.equation(), request.n() + 1), request.command());
    }

    @ParameterizedTest
    @MethodSource("radialCases")
    void energyRisesWithL(Case request) {
        HintedEquation faster = request.equation().withL(request.equation().l() + 1);

        assertOrdered(solve(request), solve(faster, request.n()), faster.command());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void energyFallsWithMass(Case request) {
        double factor = 1 - Math.pow(10, random(request).nextDouble(-9, -0.5));
        HintedEquation lighter = request.equation().withMass(request.equation().mass() * factor);

        assertOrdered(solve(request), solve(lighter, request.n()), lighter.command());
    }

    /** The mass falls by 4% or less, which takes many of the weakly bound states over their threshold. */
    @ParameterizedTest
    @MethodSource("cases")
    void aSweepOfMassGivesWhatColdSolvesGive(Case request) {
        Problem start = SolverProblems.of(request.equation());
        double step = Math.pow(10, random(request).nextDouble(-4, -2.5));
        List<Problem> path = IntStream.range(0, 12)
                .mapToObj(i -> start.withMass(request.equation().mass() * (1 - i * step)))
                .toList();
        Levels levels = Levels.range(Math.max(1, request.n() - 1), request.n());

        List<List<State>> swept = solver.solveAlong(path, levels);

        for (int i = 0; i < path.size(); i++) {
            String context = request.command() + ", point " + i + " in steps of " + step;
            assertSame(solver.solve(path.get(i), levels), swept.get(i), context);
        }
    }

    private void assertUnchanged(Case request, HintedEquation other) {
        assertShifted(solve(request), solve(other, request.n()), 0, other.command());
    }

    private State solve(Case request) {
        return solve(request.equation(), request.n());
    }

    private State solve(HintedEquation equation, int n) {
        return solver.solve(SolverProblems.of(equation), n);
    }

    /** The same equation in the coordinate {@code stretch * x + distance}, given the old one in terms of it. */
    private static HintedEquation substituted(
            HintedEquation equation, String oldCoordinate, double stretch, double distance) {
        double a = stretch * equation.from() + distance;
        double b = stretch * equation.to() + distance;
        return new HintedEquation(
                equation.potential().replaceAll("\\b[rx]\\b", oldCoordinate),
                Math.min(a, b),
                Math.max(a, b),
                equation.mass() / (stretch * stretch),
                equation.l(),
                equation.features());
    }

    private static double exactMove(HintedEquation equation) {
        return Stream.of(-equation.from(), -equation.to(), 1.0, -1.0)
                .filter(by -> by != 0 && Double.isFinite(by))
                .filter(by -> addsExactly(equation.from(), by) && addsExactly(equation.to(), by))
                .findFirst()
                .orElse(0.0);
    }

    private static boolean addsExactly(double a, double b) {
        return Double.isInfinite(a) || (a + b - a == b && a + b - b == a);
    }

    private static Random random(Case request) {
        return new Random(request.command().hashCode());
    }
}
