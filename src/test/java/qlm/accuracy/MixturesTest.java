package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums of terms of different kinds, each of which misleads the handling of the other. */
class MixturesTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
            357*(1/r^12 - 2/r^6) + 0.02*ln(r/2.451);                 2.78;  0;  11;  1;      0.1
            -100*exp(-r) + 1e-6*ln(1 + r);                           1;     0;  10;  0;      1
            -25.7/expm1(1.792*r) + 0.2*ln(r/0.199);                  1;     0;  4;   0;      0.05
            -18*exp(-r) + 0.34/(1 + r^2) + 0.0018*r^0.13;            1;     0;  4;   0;      1
            2.4*abs(sin(0.76*x)) + 7e-3*x^40;                        1;     0;  5;   0;      0.3
            5*cos(4*x) + x^2 + exp(-2*x) - 2*exp(-x);                1;     0;  8;   0;      0.3
            -exp(-r/20)*cos(r/20)/r - 0.004/r;                       1;     2;  4;   0;      1
            if(r < 0.01, 0, if(r < 0.01001, 1.4e8, 0)) - 1/r;        1;     1;  1;   0.01;   1e-5
            """)
    void agreesWithTheReference(String formula, double mass, int l, int n, double centre, double width) {
        HintedEquation equation = HintedEquation.of(formula, "", mass, l, List.of(new Feature(centre, centre, width)));
        Case request = new Case(Kind.SMOOTH, equation, n, Optional.empty(), false);

        Comparison comparison = new Comparison(List.of(request), ReferenceMethod::answer, 1e-12);

        assertThat(comparison.isFlawless()).withFailMessage(comparison::report).isTrue();
    }
}
