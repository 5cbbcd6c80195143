package qlm.potential.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.math.ArrayMath;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;

class CancellingPairsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -(H0 - Y0)                   | false
            Y0 - H0                      | false
            -3*H0/r + 3*Y0/r             | false
            1 - H1*r + 1/r + r*Y1        | false
            2 - (1 + H0) + Y0            | false
            diff(H0 - Y0)                | false
            diff(diff(H1 - Y1))          | false
            H0 + Y0                      | true
            2*H0 - 3*Y0                  | true
            H1 - Y0                      | true
            H0 - bessely(0, r)           | true
            """)
    void aPairIsJoinedWithoutChangingItsValue(String brief, boolean oscillates) {
        Formula formula =
                Formula.parse(brief.replaceAll("H(\\d)", "struveh($1, r/2)").replaceAll("Y(\\d)", "bessely($1, r/2)"));
        Potential potential = Potential.of(formula);
        PotentialEvaluator evaluator = new PotentialEvaluator(potential, ArrayMath.scalar());
        evaluator.bind(potential, 1, 0);

        assertThat(potential.program().oscillates[potential.program().result]).isEqualTo(oscillates);
        for (double r : new double[] {0.3, 7, 150}) {
            assertThat(evaluator.value(r)).isCloseTo(formula.evaluate(Map.of("r", r)), within(1e-13));
        }
    }
}
