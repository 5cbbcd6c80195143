package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The judge must be right before it judges. */
class ReferenceMethodTest {
    private static final int QUICK_N = 2000;

    static Stream<Case> closedForms() {
        Random random = new Random(1);
        return Arrays.stream(Kind.values())
                .flatMap(kind -> Family.of(kind).stream())
                .filter(Family::hasClosedForm)
                .map(family -> family.draw(random))
                .filter(request -> request.n() <= QUICK_N);
    }

    static Stream<PublishedCase> published() {
        return PublishedCase.all().stream()
                .filter(row -> row.n() <= QUICK_N && !row.status().equals("invalid"));
    }

    @ParameterizedTest
    @MethodSource("closedForms")
    void agreesWithClosedForms(Case request) {
        Reference.Bound exact = ReferenceMethod.closedForm(request);

        Reference.Bound shot = (Reference.Bound) new ReferenceMethod(request.equation()).solve(request.n());

        assertThat(Math.abs(shot.energy().subtract(exact.energy()).hi()))
                .isLessThanOrEqualTo(ReferenceMethod.ACCURACY * exact.scale());
        assertThat(shot.kinetic()).isCloseTo(exact.kinetic(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @MethodSource("published")
    void agreesWithPublishedValues(PublishedCase row) {
        Reference answer = new ReferenceMethod(row.equation()).solve(row.n());

        if (answer instanceof Reference.Bound bound) {
            assertThat(bound.distanceTo(row.energy())).isLessThan(0.01 * row.within());
            assertThat(1e-12 * bound.scale()).isCloseTo(row.within(), withinPercentage(10));
        } else {
            assertThat(row.status()).isEqualTo("no_bound_state");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "ln(exp(x)); x",
                "expm1(x/8) + 1; exp(x/8)",
                "sin(9*x)^2 + cos(9*x)^2; 1",
                "atan(tan(x)); x",
                "tanh(x); sinh(x)*sech(x)",
                "x^1.5; x*sqrt(x)",
                "log10(1000*x) - log10(x); 3",
                "-x^2^-1; 0 - sqrt(x)",
                "if(x > 1, min(x, 2), 7); max(x, -3)",
                "erf(x - 0.25); 8427007929497148/1e16 + 6934122063508261/1e32"
            })
    void evaluatesIdentitiesToTwentyEightDigits(String left, String right) {
        String difference = (left + " - (" + right + ")").replaceAll("\\bx\\b", "1.25");

        assertThat(PreciseFormula.constant(difference)).isBetween(-1e-28, 1e-28);
    }
}
