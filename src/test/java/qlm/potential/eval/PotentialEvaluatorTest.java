package qlm.potential.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.math.ArrayMath;
import qlm.potential.Potential;

class PotentialEvaluatorTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (x^2 - 9)^2;                                true
            x*tanh(x) + cos(3*x);                       true
            exp(-(x - 2)^2) + exp(-(x + 2)^2);          true
            if(abs(x) < 1, -1, 0);                      true
            x^2 + 1e-300*x;                             false
            exp(-(x - 2)^2) + exp(-(x + 2.000001)^2);   false
            x^2 - exp(-((x - 900)/1e-6)^2);             false
            if(x < 1, x^2, 1);                          false
            """)
    void provesEvennessFromTheFormula(String formula, boolean even) {
        assertThat(evaluator(formula).isEven()).isEqualTo(even);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"exp(-x)/(1 - exp(-x))", "(1 + x)^2 - 1 - 2*x", "1/x^12 - 2/x^6", "1 - tanh(x) + ln(x)*sin(x)"})
    void theBoundOnRoundingCoversIt(String formula) {
        PotentialEvaluator evaluator = evaluator(formula);
        double[] x = new Random(1).doubles(500, -20, 3).map(Math::exp).toArray();
        double[] value = new double[x.length];
        double[] error = new double[x.length];

        evaluator.valuesWithErrors(x, false, value, error, x.length);

        for (int i = 0; i < x.length; i++) {
            PotentialEvaluator.Estimate careful = evaluator.carefulValue(x[i], 0);
            assertThat(value[i]).as("at %s", x[i]).isCloseTo(careful.value(), within(error[i] + careful.error()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x/(1 - exp(-x));        1e-25;  1
            (1 - cos(x))/x^2;       1e-12;  0.5
            exp(x)/(1 + exp(x));    5000;   1
            sqrt(x^2 + 1) - x;      1e6;    4.99999999999875e-7
            """)
    void carefulValuesSurviveCancellationAndOverflow(String formula, double x, double expected) {
        assertThat(evaluator(formula).carefulValue(x, 0).value()).isCloseTo(expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ln(3 + x^2)/1e9;        RISING;     Infinity
            x^2 - 1e-30*x^4;        FALLING;    -Infinity
            3 - 1/x^0.1;            LEVEL;      3
            exp(x)/(1 + exp(x));    LEVEL;      1
            2*cos(x);               UNSETTLED;  -2
            """)
    void readsWhatVDoesFarAway(String formula, Asymptote.Kind kind, double limit) {
        Asymptote asymptote = evaluator(formula).asymptote(1);

        assertThat(asymptote.kind()).isEqualTo(kind);
        assertThat(asymptote.limit()).isCloseTo(limit, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"t*ln(x) + x^t", "erf(t*x) + sech(x)", "if(x < t, sqrt(x), atan(x))"})
    void aLongSweepGivesTheValuesOfAFreshStart(String formula) {
        Potential potential = Potential.parse(formula);
        PotentialEvaluator swept = new PotentialEvaluator(potential, ArrayMath.fastest());
        double[] x = new Random(1).doubles(320, 0, 3).toArray();

        for (int point = 0; point < 100; point++) {
            Potential here = potential.with("t", 1 + point / 100.0);

            assertThat(values(swept, here, x))
                    .isEqualTo(values(new PotentialEvaluator(here, ArrayMath.scalar()), here, x));
        }
    }

    private static double[] values(PotentialEvaluator evaluator, Potential potential, double[] x) {
        double[] values = new double[x.length];
        evaluator.bind(potential, 1, 0);
        evaluator.values(x, values, 0, x.length);
        return values;
    }

    private static PotentialEvaluator evaluator(String formula) {
        Potential potential = Potential.parse(formula);
        PotentialEvaluator evaluator = new PotentialEvaluator(potential, ArrayMath.fastest());
        evaluator.bind(potential, 1, 0);
        return evaluator;
    }
}
