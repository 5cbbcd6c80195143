package qlm.solver.wave;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.special.Gamma.logGamma;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.Solver;

class WaveFunctionTest {
    private static final double ACCURACY = 1e-10;
    private static final Problem HYDROGEN = problem("-1/r");
    private static final Problem OSCILLATOR = problem("x^2/2");

    /** Morse's λ = √(2mD)/a, for the depth below. */
    private static final double LAMBDA = 12;

    private static final Problem MORSE = problem("72*(1 - exp(-x))^2");

    private final Solver solver = new Solver();
    private final WaveSolver waves = new WaveSolver();

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "1, 1", "3, 2", "30, 0", "4, 60"})
    void hydrogen(int n, int l) {
        WaveFunction wave = wave(HYDROGEN.withL(l), n);
        double principal = n + l;
        double squared = principal * principal;
        double centrifugal = l * (l + 1.0);
        double logNorm = (logGamma(n) - logGamma(principal + l + 1)) / 2 - log(principal);

        assertProfile(wave, 0, 4 * squared + 60 * principal, r -> {
            double rho = 2 * r / principal;
            return exp(logNorm + (l + 1) * log(rho) - rho / 2) * laguerre(n - 1, 2 * l + 1, rho);
        });
        assertMean(wave, "r", (3 * squared - centrifugal) / 2);
        assertMean(wave, "r^2", squared * (5 * squared + 1 - 3 * centrifugal) / 2);
        assertMean(wave, "1/r", 1 / squared);
        assertMean(wave, "1/r^2", 1 / (pow(principal, 3) * (l + 0.5)));
        assertClose(wave.kinetic(), 0.5 / squared);
        if (l > 0) {
            assertMean(wave, "1/r^3", 1 / (pow(principal, 3) * centrifugal * (l + 0.5)));
        }
    }

    @Test
    void hydrogensDipolesAcrossL() {
        Potential r = Potential.parse("r");
        for (int principal = 2; principal <= 12; principal++) {
            double p = principal;
            WaveFunction upper = wave(HYDROGEN.withL(1), principal - 1);
            double lyman = sqrt(256 * pow(p, 7) * pow(p - 1, 2 * p - 5) / pow(p + 1, 2 * p + 5));

            assertClose(wave(HYDROGEN, 1).between(r, upper), lyman);
            assertClose(wave(HYDROGEN, principal).between(r, upper), -1.5 * p * sqrt(p * p - 1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 40, 301})
    void oscillator(int n) {
        WaveFunction wave = wave(OSCILLATOR, n);
        double reach = sqrt(2.0 * n) + 9;

        assertProfile(wave, -reach, reach, x -> hermiteFunction(n - 1, -x));
        assertMean(wave, "x^2", n - 0.5);
        assertMean(wave, "x^4", 0.75 * (2.0 * n * n - 2 * n + 1));
        assertThat(wave.mean(Potential.parse("x")).value()).isZero();
        assertClose(wave.kinetic(), (n - 0.5) / 2);
        assertClose(wave.between(Potential.parse("x"), wave(OSCILLATOR, n + 1)), -sqrt(n / 2.0));
        assertClose(wave.between(Potential.parse("x^2"), wave(OSCILLATOR, n + 2)), sqrt(n * (n + 1.0)) / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 6, 10})
    void morse(int v) {
        WaveFunction wave = wave(MORSE, v + 1);
        double b = 2 * LAMBDA - 2 * v - 1;
        double logNorm = (logGamma(v + 1) + log(b) - logGamma(b + v + 1)) / 2;

        assertProfile(wave, -3, 30, x -> {
            double z = 2 * LAMBDA * exp(-x);
            return pow(-1, v) * exp(logNorm + b / 2 * log(z) - z / 2) * laguerre(v, b, z);
        });
        assertMean(wave, "exp(-x)", b / (2 * LAMBDA));
        assertMean(wave, "x", log(2 * LAMBDA) + digamma(b + v + 1) - digamma(b) - digamma(b + 1));
        assertClose(wave.kinetic(), (v + 0.5) * b / 4);
        for (int w = v + 1; w <= 11; w++) {
            double c = 2 * LAMBDA - 2 * w - 1;
            double ratio = exp(logGamma(w + 1) + logGamma(c + w + 1) - logGamma(v + 1) - logGamma(b + v + 1));
            double dipole = -sqrt(b * c * ratio) / ((w - v) * (2 * LAMBDA - 1 - v - w));
            assertThat(wave.between(Potential.parse("x"), wave(MORSE, w + 1)).value())
                    .isCloseTo(dipole, within(ACCURACY));
        }
    }

    /** The third column is x V', whose mean is twice the kinetic energy. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.5/r + 0.2*r         | 2 | 0.5/r + 0.2*r
            x^4 - 6*x^2 + x        | 0 | 4*x^4 - 12*x^2 + x
            abs(x - 1)             | 0 | x*if(x < 1, -1, 1)
            3000*(1/r^12 - 1/r^6)  | 0 | 3000*(6/r^6 - 12/r^12)
            ln(r)                  | 1 | 1
            -1/r^1.5               | 0 | 1.5/r^1.5
            r^2 - 0.1/r^2          | 0 | 2*r^2 + 0.2/r^2
            """)
    void statesAreOrthonormalAndObeyTheVirialTheorem(String potential, int l, String virial) {
        Problem problem = l == 0 ? problem(potential) : problem(potential).withL(l);
        for (int n = 1; n <= 5; n++) {
            WaveFunction wave = wave(problem, n);
            assertMean(wave, virial, 2 * wave.kinetic().value());
            for (int m = n; m <= 5; m++) {
                assertThat(wave.between(Potential.parse("1"), wave(problem, m)).value())
                        .isCloseTo(m == n ? 1 : 0, within(ACCURACY));
            }
        }
    }

    /** The splittings run from 0.02 down to e to the minus 15000. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x^2 - 2.25)^2          | 0 | 1.5
            (x^2 - 9)^2             | 0 | 3
            (x^2 - 400)^2           | 0 | 20
            ((x - 1)^2 - 25)^2      | 1 | 5
            ((x - 1/3)^2 - 25)^2    | 0.3333333333333333 | 5
            (x - 0.1)^2*(x - 10.7)^2 | 5.4 | 5.3
            (x^2 - 25)^2 + 0*x      | 0 | 5
            (x - 5)^2*(x + 5)^2     | 0 | 5
            min((x-9)^2, (x+9)^2)   | 0 | 9
            """)
    void doubletsAreEvenAndOdd(String potential, double centre, double well) {
        for (int n = 1; n <= 4; n++) {
            WaveFunction wave = wave(problem(potential), n);
            WaveFunction.Profile profile = wave.sample(new double[] {centre - well - 0.25, centre + well + 0.25});

            assertThat(profile.message()).isNull();
            assertThat(profile.values()[0]).isGreaterThan(0.05);
            assertThat(profile.values()[1]).isCloseTo(pow(-1, n - 1) * profile.values()[0], within(ACCURACY));
            assertThat(wave.mean(Potential.parse("x")).value()).isCloseTo(centre, within(ACCURACY * well));
        }
    }

    @Test
    void aTiltUnderRoundingLeavesTheMixOpenAndSaysSo() {
        WaveFunction mixed = wave(problem("(x^2 - 25)^2 + 1e-20*x"), 1);

        assertThat(mixed.sample(new double[] {-5, 5}).message()).contains("mix", "undetermined");
        assertRefused(mixed.mean(Potential.parse("x")), "undetermined");
        assertThat(wave(problem("(x^2 - 25)^2 + 1e-9*x"), 1)
                        .mean(Potential.parse("x"))
                        .value())
                .isCloseTo(-5, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1/r             | 1/r^3        | diverges at r = 0
            -1/r             | 1/(r - 1)    | diverges at r = 1
            -1/r             | exp(2*r)     | diverges
            -1/r             | exp(r^2)     | grows faster than the wave function falls
            -1/r             | sqrt(r - 1)  | not a finite number
            x^2              | 1/x^2        | diverges at x = 0
            r^2 + 1/r^4      | exp(1/r^2)   | diverges
            """)
    void aMeanThatDoesNotExistIsRefused(String potential, String formula, String reason) {
        assertRefused(wave(problem(potential), 1).mean(Potential.parse(formula)), reason);
    }

    @Test
    void meansAtTheEdgeOfExistence() {
        WaveFunction ground = wave(HYDROGEN, 1);

        assertMean(ground, "r^-2.9", pow(2, 1.9) * exp(logGamma(0.1)));
        assertMean(ground, "exp(r)", 8);
        assertMean(ground, "r^20", exp(logGamma(23)) / pow(2, 21));
        assertMean(ground, "if(r < 1, 1, 0)", 1 - 5 * exp(-2));
        assertMean(wave(OSCILLATOR, 2), "1/x^2", 2);
        assertRefused(wave(problem("r^2 - 1/(8*r^2)"), 1).kinetic(), "diverges at r = 0");
    }

    @Test
    void aWeaklyBoundStateHasItsLongTail() {
        double s = 1e-4;
        WaveFunction wave = wave(problem("-1e-4*1.0001/2*sech(x)^2"), 1);
        double norm = exp((logGamma(s + 0.5) - logGamma(s)) / 2) / pow(PI, 0.25);

        assertProfile(wave, -3e5, 3e5, x -> norm * exp(-s * (Math.abs(x) + log((1 + exp(-2 * Math.abs(x))) / 2))));
    }

    @Test
    void aBoxIsZeroBeyondItsWalls() {
        WaveFunction wave = wave(problem("0").withInterval(1, 3), 1000);

        assertProfile(wave, 0, 4.001, x -> x < 1 || x > 3 ? 0 : Math.sin(500 * PI * (x - 1)));
    }

    @Test
    void limits() {
        assertRefused(wave(OSCILLATOR, 1_000_001).kinetic(), "limit of n = 1000000");
        assertThatIllegalArgumentException().isThrownBy(() -> wave(problem("exp(-r)"), 1));
    }

    private static Problem problem(String potential) {
        return Problem.of(Potential.parse(potential));
    }

    private WaveFunction wave(Problem problem, int n) {
        return waves.of(problem, solver.solve(problem, n));
    }

    private static void assertProfile(WaveFunction wave, double from, double to, DoubleUnaryOperator exact) {
        double[] places = IntStream.rangeClosed(0, 1000)
                .mapToDouble(i -> from + (to - from) * i / 1000)
                .toArray();
        double[] expected = Arrays.stream(places).map(exact).toArray();
        double peak = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        WaveFunction.Profile profile = wave.sample(places);

        assertThat(profile.message()).isNull();
        assertThat(profile.values()).containsExactly(expected, within(ACCURACY * peak));
    }

    private static void assertMean(WaveFunction wave, String formula, double exact) {
        assertClose(wave.mean(Potential.parse(formula)), exact);
    }

    private static void assertClose(Measurement measured, double exact) {
        assertThat(measured.message()).isNull();
        assertThat(measured.value()).isCloseTo(exact, within(ACCURACY * Math.abs(exact)));
    }

    private static void assertRefused(Measurement measured, String reason) {
        assertThat(measured.value()).isNaN();
        assertThat(measured.message()).contains(reason);
    }

    /** Of a whole number; Hipparchus's is good to only 1e-8. */
    private static double digamma(double k) {
        return IntStream.range(1, (int) k).mapToDouble(i -> 1.0 / i).sum() - Gamma.GAMMA;
    }

    private static double laguerre(int degree, double alpha, double x) {
        double previous = 0;
        double value = 1;
        for (int k = 0; k < degree; k++) {
            double next = ((2 * k + 1 + alpha - x) * value - (k + alpha) * previous) / (k + 1);
            previous = value;
            value = next;
        }
        return value;
    }

    private static double hermiteFunction(int degree, double x) {
        double previous = 0;
        double value = exp(-x * x / 2) / pow(PI, 0.25);
        for (int k = 1; k <= degree; k++) {
            double next = sqrt(2.0 / k) * x * value - sqrt((k - 1.0) / k) * previous;
            previous = value;
            value = next;
        }
        return value;
    }

    /** Each operator is a delta function to within its width, which no node of the state's own mesh meets. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        x^2/2;  exp(-((x - 0.7)/1e-7)^2)/1e-7;  exp(-0.49)
        -1/r;   1e21*exp(-1e7*r);               8/(1 + 2e-7)^3
        """)
    void aSpikeInAnOperatorIsNotMissed(String potential, String operator, String exact) {
        Problem problem = Problem.of(Potential.parse(potential));

        Measurement mean =
                new WaveSolver().of(problem, new Solver().solve(problem, 1)).mean(Potential.parse(operator));

        assertThat(mean.value())
                .as(mean.message())
                .isCloseTo(Formula.parse(exact).evaluate(Map.of()), within(1e-9));
    }
}
