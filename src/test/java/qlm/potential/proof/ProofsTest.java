package qlm.potential.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qlm.math.ArrayMath;
import qlm.math.Enclosure;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;

/** Each kind of bound holds at random points, for formulas that cancel, overflow, branch and oscillate. */
class ProofsTest {
    private static final List<String> FORMULAS = List.of(
            "x^4 - 42*x^2 + x + 0.3*cos(16*x)",
            "exp(x)/(1 + exp(x))^2",
            "1/x^2 - 1/sinh(x)^2",
            "sqrt(x^2 + 1) - x",
            "exp(-2*x) - 2*exp(-x) + sech(3*x)",
            "ln(x)/x + x^1.3",
            "-exp(-x/5)/(1 - exp(-x/5))",
            "(1 - cos(x))/x^2",
            "abs(sin(3*x)) + cosh(x/2)",
            "min(x^2, 3) + floor(x) - mod(x, 0.7)",
            "erf(x)/x + atan(x)",
            "ln(1 + exp(x)) - x");

    static List<String> formulas() {
        return FORMULAS;
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void aSeriesHoldsTheValues(String formula) {
        PotentialEvaluator v = evaluator(formula);
        Random random = new Random(1);
        int bounded = 0;
        for (int trial = 0; trial < 200; trial++) {
            double a = Math.exp(random.nextDouble(-9, 5));
            double b = a * (1 + Math.exp(random.nextDouble(-3, 3)));
            double anchor = new double[] {0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}[random.nextInt(4)];
            SeriesExpansion expansion =
                    SeriesExpansion.onCell(v.bounds().pieceOn(a, b), anchor, a, b, random.nextInt(2, 9));
            Enclosure range = expansion.range(expansion.of(v.bounds().program.result));
            bounded += range.isBounded() ? 1 : 0;
            assertHolds(v, range, random.nextDouble(a, b));
        }
        assertThat(bounded).isGreaterThan(30);
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void theChordAndItsBendHoldTheValues(String formula) {
        PotentialEvaluator v = evaluator(formula);
        int result = v.bounds().program.result;
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double a = random.nextDouble(0.1, 8);
            double b = a + Math.exp(random.nextDouble(-6, 1));
            AnalyticPiece piece = v.bounds().pieceOn(a, b);
            Enclosure ends = piece.enclose(result, Enclosure.of(a)).hull(piece.enclose(result, Enclosure.of(b)));
            double sag = piece.bend(result, a, b) / 8;
            assertHolds(v, Enclosure.of(ends.lo() - sag, ends.hi() + sag), random.nextDouble(a, b));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x^2 - exp(-((x - 0.6)/1e-9)^2);         0.4;  0.8;  0.1
            x^2 + 1e-11*cos(900*x);                 0.4;  0.8;  1e-12
            x^2*(1 + 1e-6/(1 + 1e12*(x - 0.5)^2));  0.4;  0.8;  1e-8
            -(1 - exp(-1e7*x))/x;                   0;    0.8;  1e-3
            -x/(x^2 + 1e-14) + 1/x;                 0;    0.8;  1e-3
            """)
    void structureBetweenTheNodesIsNeverCalledResolved(String formula, double from, double to, double least) {
        assertThat(resolution(formula).unseen(from, to, 1e-15)).isGreaterThan(least);
    }

    @ParameterizedTest
    @CsvSource({
        "x^2 + x^4, 1, 3",
        "-1/x + x, 0, 1",
        "-exp(-x)/(1 - exp(-x)), 0, 0.5",
        "ln(x)/sqrt(x), 0, 1",
        "exp(x)/(1 + exp(x)), 900, 2000",
        "x + 1e-18*cos(1e9*x), 0, 1"
    })
    void aSmoothOrFaintTermIsResolved(String formula, double from, double to) {
        assertThat(resolution(formula).unseen(from, to, 1e-13)).isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            max(x^2, 2);                                2;   1.4142135623730951
            1/sqrt(abs(x - 3));                         1;   3
            1/(x^2 - 2*x + 1);                          1;   1
            if((x - 50)^2 < 1e-18, 1, 0);               2;   50.000000001
            if(sin(x - 50) > 0.999999, 1, 0);           20;  51.56938211311467
            floor(x^2/100);                             73;  20
            """)
    void eachBreakpointIsFound(String formula, int count, double position) {
        Breakpoints found = Breakpoints.of(evaluator(formula).bounds(), formula.contains("sin") ? 0 : -60.5, 60.5)
                .covering(0, 60);

        assertThat(found.list()).hasSize(count).anyMatch(it -> Math.abs(it.position() - position) < 1e-12 * position);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x^2 - 1e6*exp(-((x - 900)/1e-6)^2);         -1;     900
            exp(x)/(1 + exp(x))^2 - sech(x - 2000);     -0.5;   2000
            x^4 - 80*x^3 + 2400*x^2 - 32000*x;          -159999.9999;  20
            """)
    void aLevelThatIsCrossedIsRefutedAndALowerOneProved(String formula, double level, double place) {
        InequalityProof crossed = proof(formula, level);

        assertThat(crossed.prove(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .isFalse();
        assertThat(crossed.counterexamples())
                .anyMatch(x -> Math.abs(x - place) < 2 && evaluator(formula).value(x) < level);
        assertThat(proof(formula, evaluator(formula).value(place) - 0.01)
                        .prove(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                .isTrue();
    }

    private static InequalityProof proof(String formula, double level) {
        PotentialEvaluator v = evaluator(formula);
        Breakpoints breakpoints = Breakpoints.of(v.bounds(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new InequalityProof(
                breakpoints,
                new Inequality(1, level, List.of()),
                x -> v.carefulValue(x, 0).value(),
                1e-12,
                200_000);
    }

    private static void assertHolds(PotentialEvaluator v, Enclosure range, double x) {
        PotentialEvaluator.Estimate value = v.carefulValue(x, 0);
        double slack = value.error() + 1e-14 * Math.abs(value.value());
        assertThat(value.value()).as("at %s", x).isBetween(range.lo() - slack, range.hi() + slack);
    }

    private static Resolution resolution(String formula) {
        return new Resolution(Breakpoints.of(evaluator(formula).bounds(), 0, Double.POSITIVE_INFINITY));
    }

    private static PotentialEvaluator evaluator(String formula) {
        Potential potential = Potential.parse(formula);
        PotentialEvaluator evaluator = new PotentialEvaluator(potential, ArrayMath.scalar());
        evaluator.bind(potential, 1, 0);
        return evaluator;
    }
}
