package qlm.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*3 - 4/8        | 6.5
            -2^2                 | -4
            2^3^2                | 512
            2**-1                | 0.5
            8/4/2                | 1
            .5e1 + 1.0D-01       | 5.1
            log(exp(r))          | 3
            min(4, r, 5)         | 3
            max(1, 2, r, -7)     | 3
            if(r < 3, 1, 2)      | 2
            if(r <= 3, 1, 2)     | 1
            if(r > 3, 1, 2)      | 2
            if(r >= 3, 1, 2)     | 1
            if(r > 2, 1, 2)      | 1
            if(r ≤ 2, 1, 2)      | 2
            −2×r² + 1e−1         | -17.9
            r⁻¹·6 ÷ 2            | 1
            cos(π)*V₀            | -10
            """)
    void evaluates(String text, double expected) {
        assertThat(Formula.parse(text).evaluate(Map.of("r", 3.0, "V0", 10.0))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2r                | 1 | write a product with *
            1 + e^r           | 4 | exp(
            e^(-r)            | 0 | exp(
            2*(r + 1          | 2 | never closed
            r + 1)            | 5 | closes nothing
            r +               | 3 | the formula ends
            epx(r)            | 0 | did you mean 'exp'
            a(r + 1)          | 0 | a*(
            sin^2(r)          | 0 | sin(...)^2
            0,5*r             | 1 | decimals take a point
            min(r)            | 0 | two or more
            if(r, 1, 2)       | 4 | expected <
            r < 1             | 2 | belongs in if
            V = r             | 2 | right-hand side
            1e999             | 0 | too large
            """)
    void pointsAtTheMistake(String text, int position, String advice) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse(text))
                .withMessageContaining(advice)
                .withMessageEndingWith("\n    " + text + "\n    " + " ".repeat(position) + "^");
    }

    @Test
    void pointsAtAnUnknownName() {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse("r + dpeth").requireKnown(List.of("r", "depth"), "define it"))
                .withMessageContaining("did you mean 'depth'")
                .satisfies(e -> assertThat(e.position()).isEqualTo(4));
    }

    @Test
    void listsNamesInOrderOfFirstUse() {
        assertThat(Formula.parse("-e^2/r + pi*mass*r + l").names()).containsExactly("e", "r", "mass", "l");
    }

    @Test
    void spellsEqualFormulasAlike() {
        assertThat(Formula.parse("( −a/r )+2.0 × log(r)**2").canonical()).isEqualTo("-a/r + 2*ln(r)^2");
    }

    @Test
    void refusesWhatIsPastALimit() {
        for (String text : List.of("(".repeat(5000), "-".repeat(5000), "r+".repeat(5000) + "r", " ".repeat(30_000))) {
            assertThatExceptionOfType(FormulaException.class)
                    .isThrownBy(() -> Formula.parse(text))
                    .withMessageContaining("limit");
        }
    }

    @Test
    void randomTextGivesAFormulaOrAPointedError() {
        String[] pieces =
                "r|a|2|.5|1e|-|−|+|*|/|^|²|⁻|(|)|(|)|,|<|>=|if(|min(|exp(|pi| |e|\0|𝑥|\uD835|$".split("\\|", -1);
        Random random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(9), 0, pieces.length).forEach(i -> text.append(pieces[i]));
            Formula formula;
            try {
                formula = Formula.parse(text.toString());
            } catch (FormulaException e) {
                assertThat(e.position()).isBetween(0, text.length());
                continue;
            }
            assertThat(Formula.parse(formula.canonical()).tree()).isEqualTo(formula.tree());
            parsed++;
        }
        assertThat(parsed).isGreaterThan(1000);
    }
}
