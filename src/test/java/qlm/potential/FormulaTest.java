package qlm.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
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
            if(1 < r < 4, 1, 2)  | 1
            if(1 < r < 3, 1, 2)  | 2
            if(r == 3, 1, 2)     | 1
            if(r != 3, 1, 2)     | 2
            if(0.1 + 0.2 = 0.3, 1, 2)                  | 1
            if(r < 1 or r > 2 and not V0 < 0, 1, 2)    | 1
            if((r < 1 or r > 2) and V0 < 0, 1, 2)      | 2
            if(not (r < 1 or r > 4), 1, 2)             | 1
            if(r < 1 and ln(-1) < 0, 1, 2)             | 2
            V0*(r > 2) + (r < 2) | 10
            pow(r, 2)            | 9
            mod(100, 3)          | 1
            mod(-r, 4)           | 1
            floor(-r/2)          | -2
            sign(r) + sign(0)    | 1
            step(0) + step(-r)   | 1
            log10(1000)          | 3
            besselj(2 - 2, 0)    | 1
            diff(r^3 + V0)       | 27
            diff(diff(diff(r^2)))| 0
            diff(abs(1 - r), r)  | 1
            np.sqrt(r*r)         | 3
            np.cos(math.pi)      | -1
            scipy.special.erfc(0)| 1
            np.where((r > 1) & (r < 4), 1, 2)          | 1
            If[r > 1 && r < 2, 1, Sqrt[4]]             | 2
            BesselJ[0, 0] + ArcTan[0] + EXP(0)         | 2
            1.5*^2 + r.^2 + r.*r | 168
            2*[1 + r^{2}]        | 20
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
            V(r) = r          | 5 | right-hand side
            (1 + r]           | 6 | expected ')'
            if(r<1 and r,1,2) | 12 | expected <
            1 if r<1 else 2   | 2 | if(a < b
            -\\frac{1}{r}     | 1 | LaTeX
            V_{0}*r           | 2 | LaTeX
            np.e**r           | 0 | exp(1)
            my.exp(r)         | 2 | without a prefix
            r % 2             | 2 | mod(a, b)
            LOG(r)            | 0 | log10(
            sign r            | 5 | sign(...)
            besselj(r)        | 0 | an order and an argument
            besselk(2, r)     | 0 | must be 0 or 1
            gammainc(1.5, r)  | 0 | from 1 to 40
            besselj(l, r)     | 0 | fixed number
            diff(step(r - 1)) | 0 | jump
            diff(mod(r, 1))   | 0 | jump
            diff(a*r, a)      | 0 | one argument
            level(1)          | 0 | derived column
            """)
    void pointsAtTheMistake(String text, int position, String advice) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse(text))
                .withMessageContaining(advice)
                .withMessageEndingWith("\n    " + text + "\n    " + " ".repeat(position) + "^");
    }

    @ParameterizedTest
    @CsvSource({
        "heaviside, 1",
        "ceil, 2",
        "round, 1",
        "log2, 0.32192809488736235",
        "log1p, 0.8109302162163288",
        "cbrt, 1.077217345015942",
        "square, 1.5625",
        "sec, 3.171357693770103",
        "csc, 1.0537578582454329",
        "acosh, 0.6931471805599453",
        "j0, 0.6459060852712852",
        "j1, 0.5106232603198805",
        "LOG, 0.22314355131420976"
    })
    void theAdviceForAFunctionThatWeLackGivesItsValue(String function, double expected) {
        String message = catchThrowable(() -> Formula.parse(function + "(u)")).getMessage();
        String advised = message.replaceFirst("(?s).*in its place write (.*?)(\\. For| for the).*", "$1");

        assertThat(Formula.parse(advised).evaluate(Map.of("u", 1.25))).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5*E^(-r)  | exp(...) | 5*exp(-r)
            Pi*r      | write pi | pi*r
            """)
    void aForeignConstantGetsItsSpelling(String text, String advice, String mended) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> Formula.parse(text).requireKnown(List.of("r"), "give it a value"))
                .withMessageContaining(advice);
        assertThat(Formula.parse(mended).names()).containsExactly("r");
    }

    @Test
    void theNameOfANewFunctionOrKeywordStaysAName() {
        assertThat(Potential.parse("step*mod + diff^2 - if(not < and, or, sign)*erfc*x")
                        .parameters())
                .containsExactly("step", "mod", "diff", "not", "and", "or", "sign", "erfc");
        assertThat(Formula.asName("floor")).contains("floor");
        assertThat(Stream.of("sin", "pi", "[a]", "+a", "a b").map(Formula::asName))
                .allMatch(Optional::isEmpty);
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
        assertThat(Formula.parse("if(r >= 1, tan(r), if(a > r, 1, 0))").canonical())
                .isEqualTo("if(r < 1, if(r < a, 1, 0), tan(r))");
        assertThat(Formula.parse("BesselK[1, pow(r, 2)]").canonical()).isEqualTo("besselk(1, r^2)");
    }

    /** A setting such as {@code a: ln(2)} enters a job's fingerprint by its value. The digests are those of 0.1.0. */
    @ParameterizedTest
    @CsvSource({
        "exp, 1061324184",
        "expm1, -605502034",
        "ln, 1440823060",
        "log10, -640552047",
        "sqrt, -937779355",
        "abs, -2052403081",
        "sin, 320846976",
        "cos, -1785484347",
        "tan, 1440429144",
        "sinh, -1308545294",
        "cosh, -410502796",
        "tanh, -1904540198",
        "sech, -1584578927",
        "atan, 1115301429",
        "erf, -908469129"
    })
    void releasedFunctionsKeepTheirBitsInSettings(String function, int digest) {
        Formula formula = Formula.parse(function + "(u)");

        double[] values = new Random(1)
                .doubles(2000, -1, 1)
                .map(u -> formula.evaluate(Map.of("u", 40 * u * u * u)))
                .toArray();

        assertThat(Arrays.hashCode(values)).isEqualTo(digest);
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
                "r|a|2|.5|1e|-|−|+|*|/|^|²|⁻|(|)|(|)|,|<|>=|==| and |not |[|]|sign(|if(|min(|exp(|pi| |e|\0|𝑥|\uD835|$"
                        .split("\\|", -1);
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
