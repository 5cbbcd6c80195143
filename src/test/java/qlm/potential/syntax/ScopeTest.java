package qlm.potential.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.math.ArrayMath;
import qlm.potential.Formula;
import qlm.potential.FormulaException;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.function.PiecewisePolynomial;

class ScopeTest {
    /** x² from 0 to 1, and its tangent from there on. */
    private static final Expression CURVE = new Expression.Piecewise(
            new PiecewisePolynomial(new double[] {0, 1, 2}, new double[][] {{0, 0, 1}, {1, 2}}),
            new Expression.Name("r"));

    @Test
    void definitionsAreWrittenOutInAnyOrder() {
        Scope scope = Scope.EMPTY
                .withDefinitions(Map.of("f", "1/(1 + x)", "x", "r/R", "R", "hbar*A", "inside", "r < R", "idle", "B"))
                .withConstants(Map.of("hbar", 2.0));

        Formula formula = Formula.parse("if(inside, f, 0)", scope);

        assertThat(formula.canonical()).isEqualTo("if(r < 2*A, 1/(1 + r/(2*A)), 0)");
        assertThat(formula.names()).containsExactly("r", "A");
        assertThat(formula.borrowed()).containsExactlyInAnyOrder("f", "x", "R", "inside", "hbar");
    }

    @Test
    void theJobsOwnNamesWin() {
        Scope scope = Scope.EMPTY
                .withConstants(Map.of("hbar", 1.0, "e2", 3.0))
                .withOwnNames(List.of("hbar", "step"))
                .withDefinitions(Map.of("e2", "7"));

        assertThat(Formula.parse("hbar*step*e2", scope).canonical()).isEqualTo("hbar*step*7");
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("step(r - 1)", scope))
                .withMessageContainingAll("step*(...)", "another name");
    }

    @Test
    void aMistakeInADefinitionNamesIt() {
        Map<String, String> definitions = new LinkedHashMap<>();
        definitions.put("a", "b + 1");
        definitions.put("b", "2*c");
        definitions.put("c", "r - b");
        definitions.put("broken", "2r");
        definitions.put("open", "1 + y");
        Scope scope = Scope.EMPTY.withDefinitions(definitions);

        requireFault(scope::checkDefinitions, "c", "circle: b -> c -> b");
        requireFault(() -> Formula.parse("1 + broken", scope), "broken", "product with *");
        requireFault(() -> Formula.parse("open", scope).requireKnown(List.of(), "set it"), "open", "unknown name 'y'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d*d                | 200
            if(r < 1, d, 2*d)  | 200
            diff(exp(d))       | 200
            mu(d)/d            | 200
            d + 1              | 20000
            """)
    void aChainPastTheLimitsIsRefused(String link, int length) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("d" + length, chain(link, length)))
                .withMessageContaining("limit");
    }

    @Test
    void aLongChainThatStaysSmallIsRead() {
        assertThat(Formula.parse("d20000", chain("d", 20_000)).canonical()).isEqualTo("r");
    }

    @Test
    void manyJoinedConditionsCompileToAFewChoicesEach() {
        String wells =
                IntStream.range(0, 60).mapToObj(i -> i + " < x < " + i + ".5").collect(joining(" or "));
        Potential potential = Potential.parse("if(" + wells + ", -1, 2)");
        PotentialEvaluator evaluator = new PotentialEvaluator(potential, ArrayMath.scalar());
        evaluator.bind(potential, 1, 0);

        assertThat(potential.program().varyingSteps).hasSize(240);
        assertThat(List.of(evaluator.value(41.2), evaluator.value(41.7), evaluator.value(-3)))
                .containsExactly(-1.0, 2.0, 2.0);
    }

    @Test
    void aTableTakesAnyArgumentAndHasADerivative() {
        Scope scope = Scope.EMPTY.withTable("mu", CURVE);

        assertThat(Formula.parse("mu(2*x) + mu(3)", scope).evaluate(Map.of("x", 0.25)))
                .isEqualTo(5.25);
        assertThat(Formula.parse("diff(mu(x^2))", scope).evaluate(Map.of("x", 0.5)))
                .isCloseTo(0.5, within(1e-15));
        assertThat(Formula.parse("diff(diff(mu(x)))", scope).evaluate(Map.of("x", 0.5)))
                .isEqualTo(2);
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("diff(diff(diff(mu(x))))", scope))
                .withMessageContaining("jump");
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("2*mu", scope))
                .withMessageContaining("write mu(...)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            level(n) - level(n - 1, 5)       | 2 | -40
            level(n) - level(n - 1)          | 1 | NaN
            if(level(n - 1) < 0, 1, 2)       | 1 | NaN
            max(level(level(n - 1)), 0)      | 1 | NaN
            if(n > 1, level(n - 1), 7)       | 1 | 7
            """)
    void aMissingAnswerMakesAMissingValue(String text, double n, double expected) {
        ToDoubleFunction<double[]> column = Formula.parse(text, Scope.EMPTY.withQuery("level", 2))
                .over(
                        List.of("n"),
                        (name, at, values) -> at[0] < 1 ? Double.NaN : 10 * (at[0] + (at.length > 1 ? at[1] : 0)));

        assertThat(Double.valueOf(column.applyAsDouble(new double[] {n}))).isEqualTo(Double.valueOf(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l + s > 0                  | 1
            l = 2 and s != 0.5         | 1
            mod(l, 2) == 1 or s >= 0   | 0
            not -1 < s                 | -1
            not (-1 < s < 0)           | 0
            l + s                      | -1
            """)
    void aConditionStandsAlone(String text, double expected) {
        if (expected < 0) {
            assertThatExceptionOfType(FormulaException.class)
                    .isThrownBy(
                            () -> Formula.parseCondition(text, Scope.EMPTY).requireKnown(List.of("l", "s"), "set it"))
                    .withMessageMatching("(?s).*(expected <|write not \\().*");
        } else {
            assertThat(Formula.parseCondition(text, Scope.EMPTY).evaluate(Map.of("l", 2.0, "s", -0.5)))
                    .isEqualTo(expected);
        }
    }

    /** d0 is r, and each further definition is the link with the one before it for d. */
    private static Scope chain(String link, int length) {
        Map<String, String> definitions = new LinkedHashMap<>(Map.of("d0", "r"));
        for (int i = 1; i <= length; i++) {
            definitions.put("d" + i, link.replaceAll("\\bd\\b", "d" + (i - 1)));
        }
        return Scope.EMPTY.withDefinitions(definitions).withTable("mu", CURVE);
    }

    private static void requireFault(Runnable reading, String definition, String cause) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(reading::run)
                .withMessageContainingAll(cause, "definition of " + definition)
                .satisfies(e -> assertThat(e.definition()).contains(definition));
    }
}
