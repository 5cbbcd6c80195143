package qlm.potential.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.math.ArrayMath;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Scope;

class VariationTest {
    private static final double A = 1.5;

    private static final Scope STAIRS = Scope.EMPTY.withTable(
            "stairs",
            new Expression.Piecewise(
                    new PiecewisePolynomial(new double[] {0, 1, 2, 3}, new double[][] {{4}, {7}, {5}}),
                    new Expression.Name("x")));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            step(x - 2*a)                      | 3    | 2
            sign(a^2 - x)                      | 2.25 | 3
            floor(x/a)                         | 4.5  | 3
            mod(x, a)                          | -3   | -2
            stairs(x/a)                        | 3    | 2
            if(0 < x < a or x > 9, 1, 0)       | 1.5  | 1
            if(0 < x < a or x > 9, 1, 0)       | 9    | 0
            """)
    void knowsHowFastEachJumpMoves(String text, double place, double speed) {
        assertThat(variation(text).switches())
                .filteredOn(it -> value(it.condition(), place - 1e-9) < 0 != value(it.condition(), place + 1e-9) < 0)
                .isNotEmpty()
                .allSatisfy(it -> assertThat(value(it.speed(), place)).isCloseTo(speed, within(1e-14)));
    }

    @Test
    void aSawtoothAlsoChangesBetweenItsJumps() {
        assertThat(value(variation("mod(x, a)").potential(), 4)).isCloseTo(-2, within(1e-14));
    }

    @Test
    void aDeepNestOfCompositeFunctionsStaysSmall() {
        Variation variation = variation("asin(".repeat(30) + "a*x" + ")".repeat(30));

        assertThat(value(variation.potential(), 1e-9)).isCloseTo(1e-9, within(1e-22));
    }

    private static Variation variation(String text) {
        Potential v = Potential.of(Formula.parse(text, STAIRS));
        return Variation.of(v, new Variation.Surroundings(null, null, null), "a")
                .at(name -> A);
    }

    private static double value(Potential f, double x) {
        PotentialEvaluator evaluator = new PotentialEvaluator(f, ArrayMath.scalar());
        evaluator.bind(f, 1, 0);
        return evaluator.value(x);
    }
}
