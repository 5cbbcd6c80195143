package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;

/** Problems at the edge of what doubles can do, whose answers analysis gives. */
class ExtremesTest {
    @ParameterizedTest(name = "{0}, n = {3}")
    @CsvSource(delimiter = ';', textBlock = """
            if(abs(x - 1000.1) < 0.013, 0, 1e60);                                   '';          0.5; 2;   (2*pi/0.026)^2
            if(abs(x - 1000.1) < 0.013, 0, if(abs(x - 1002.1) < 0.017, 0, 1e60));   '';          0.5; 1;   (pi/0.034)^2
            if(abs(x - 1000.1) < 0.013, 0, if(abs(x - 1002.1) < 0.017, 0, 1e60));   '';          0.5; 2;   (pi/0.026)^2
            if(abs(x - 1) < 0.5, 1e40, 0);                                          0,3;         0.5; 2;   (2*pi/1.5)^2
            min(x^2, min((x - 100)^2, (x - 200)^2));                                '';          0.5; 3;   1
            x^2 + 1e12;                                                             '';          0.5; 3;   1e12 + 5
            x^2 - 1;                                                                '';          0.5; 1;   0
            -3*sech(x)^2 - 5;                                                       '';          1;   2;   -5.5
            -1/sqrt(x^2 + 2);                                                       '';          1;   1;   -0.5
            -0.2/sin(x)^2;                                                          0,pi;        0.5; 1;   (0.5 + sqrt(0.05))^2
            2*tan(x)^2;                                                             -pi/2,pi/2;  0.5; 3;   14
            6*tan(x - pi/2)^2;                                                      0,pi;        0.5; 4;   30
            x^2 + 1/x^2;                                                            0,inf;       0.5; 1;   2 + sqrt(5)
            r^2 - 0.25/r^2;                                                         '';          0.5; 2;   6
            -1/r;                                                                   '';          1;   1000000; -0.5e-12
            """)
    void theEstimateCoversTheClosedForm(String formula, String interval, double mass, int n, String exact) {
        State state = solve(formula, interval, mass, n);
        double expected = PreciseFormula.constant(exact);

        assertThat(state.status()).as(state.message()).isEqualTo(Status.OK);
        assertThat(state.energy()).isCloseTo(expected, within(state.energyError() + Math.ulp(expected)));
    }

    /** A Poschl-Teller well of depth s(s + 1)/2 has its state s + 1 exactly at the threshold. */
    @ParameterizedTest(name = "{0}, n = {2}")
    @CsvSource(delimiter = ';', textBlock = """
            -3*sech(x)^2;                       1;            3;    only 2 bound states
            -3*sech(x)^2 - 5;                   1;            3;    only 2 bound states
            -3*sech(x)^2 + 5;                   1;            3;    only 2 bound states
            -3*sech(x - 7)^2 - 0.1;             1;            3;    only 2 bound states
            -13.24/cosh(x)^2 - 1.357*tanh(x);   0.002149767;  1;    no bound state
            if(r < 1, -1e6, 0);                 1;            451;  only 450 bound states
            -0.1/r^2;                           1;            1;    no bound state
            0*x;                                1;            1;    no bound state
            """)
    void aStateAtOrJustOverTheThresholdIsNotBound(String formula, double mass, int n, String count) {
        State state = solve(formula, "", mass, n);

        assertThat(state.status()).isEqualTo(Status.NO_BOUND_STATE);
        assertThat(state.message()).contains(count);
    }

    private static State solve(String formula, String interval, double mass, int n) {
        return new Solver().solve(SolverProblems.of(HintedEquation.of(formula, interval, mass, 0, List.of())), n);
    }
}
