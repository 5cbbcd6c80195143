package qlm.solver.scattering;

import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.special.Gamma.gamma;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.potential.Potential;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.Status;

class ScatteringSolverTest {
    /** What the tests' own formulas lose to rounding, relative to the result. */
    private static final double ROUNDING = 4e-15;

    private final ScatteringSolver scatterer = new ScatteringSolver();

    /** The values are from closed forms, or from linear shooting in 80-bit floats. */
    @ParameterizedTest
    @CsvFileSource(resources = "scattering.csv", numLinesToSkip = 1)
    void referenceValues(
            String potential, double mass, int l, double energy, String column, double value, double tolerance) {
        Scattering result = scatterer.scatter(problem(potential, l).withMass(mass), energy);

        assertThat(column.equals("phase_shift") ? result.phaseShift() : result.length())
                .isCloseTo(value, within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1e-6, 0.5, 40, 1e7})
    void closedFormsAtAnyEnergy(double energy) {
        double k = sqrt(2 * energy);

        assertPhase(problem("0", 0).withInterval(2, Double.POSITIVE_INFINITY), energy, -2 * k);
        assertPhase(problem("0", 1).withInterval(2, Double.POSITIVE_INFINITY), energy, atan(2 * k) - 2 * k);
        assertPhase(problem("-3*sech(r)^2", 0), energy, atan(1 / k) + atan(2 / k));
        assertPhase(problem("7/r^2", 2), energy, -PI);
        assertPhase(problem("0", 300), energy, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3.1, 3.5, 4, 6, 12})
    void lengthOfARepulsivePower(double power) {
        double nu = 1 / (power - 2);

        assertLength(problem("50/r^" + power, 0), 0, pow(10 * nu, 2 * nu) * gamma(1 - nu) / gamma(1 + nu));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 40", "5, 1", "-0.3, 40"})
    void lengthOfAHardCoreWithAPolarisationTail(double limit, double beta) {
        Problem problem = problem(limit + " - " + beta * beta / 2 + "/r^4", 0);

        assertLength(problem.withInterval(1, Double.POSITIVE_INFINITY), limit, beta / tan(beta));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(r < 2, -30, 0)                                 | 0
            if(r < 2, -30, 0)                                 | 3
            -12*exp(-r/2)/r                                   | 1
            900*(1/r^12 - 1/r^6)                              | 0
            -9*exp(-r^2) - 40*exp(-((r - 90)/0.1)^2)          | 0
            """)
    void levinsonsTheorem(String potential, int l) {
        Problem problem = problem(potential, l);
        int levels = new Solver().solve(problem, Levels.all()).size();

        assertThat(levels).isGreaterThan(1);
        assertThat(scatterer.scatter(problem, 0).phaseShift()).isCloseTo(PI * levels, within(1e-12));
        assertThat(scatterer.scatter(problem, 1e-16).phaseShift()).isCloseTo(PI * levels, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void thePhaseFallsContinuouslyToZero(int l) {
        Problem problem = problem("-20*exp(-r)", l);
        double last = scatterer.scatter(problem, 0).phaseShift();
        assertThat(last).isGreaterThan(2 * PI - 1e-9);
        for (double energy = 1e-6; energy < 1e9; energy *= 1.2) {
            double phase = scatterer.scatter(problem, energy).phaseShift();
            assertThat(phase).as("at %s", energy).isCloseTo(last, within(0.7));
            last = phase;
        }
        assertThat(last).isBetween(0.0, 1e-3);
    }

    /** The well holds a level near 3.7, behind a barrier that leaves it a width of about 1e-7. */
    @Test
    void thePhaseRisesByPiThroughANarrowResonance() {
        double level = new Solver().solve(problem("if(r < 1, 0, 20)", 0), 1).energy();
        Problem leaky = problem("if(r < 1, 0, if(r < 2.5, 20, 0))", 0);

        double rise = scatterer.scatter(leaky, level + 1e-3).phaseShift()
                - scatterer.scatter(leaky, level - 1e-3).phaseShift();

        assertThat(rise).isCloseTo(PI, within(0.01));
    }

    @Test
    void aThinShellCountsBehindTheCentrifugalBarrier() {
        // From matching Bessel functions in 300 digits.
        assertPhase(problem("if(r < 1, 0, if(r < 1.001, 14000, 0))", 1), 1e-8, -8.533e-13);
        assertPhase(problem("if(r < 1, 0, if(r < 1.001, 14000, 0))", 1), 1e-7, -2.698e-11);
    }

    /** Far out this is -1/r², which cancels the centrifugal term of l = 1. */
    @Test
    void aTailLeftByTermsThatCancelIsSeen() {
        assertPhase(problem("1/(r + 1) - 1/r", 1), 0, PI / 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1/r                        | 1      | INVALID       | shorter than Coulomb's
            5 + exp(-r) + 1e-12/r       | 6      | INVALID       | shorter than Coulomb's
            1/r^3                       | 0      | INVALID       | shorter than 1/r^3
            1/sqrt(r^2 + 1) - 1/r       | 0      | INVALID       | falls off as 1/r^3
            r^2                         | 1      | INVALID       | no finite limit
            -1/r^4                      | 1      | INVALID       | fall to the centre
            2 - exp(-r)                 | 1      | INVALID       | below the threshold at 2
            if(r < 1, -pi^2/8, 0)       | 0      | NOT_CONVERGED | has a pole
            1/((1 + r)^3*ln(r + 2)^2)   | 0      | NOT_CONVERGED | no estimate
            exp(-r)                     | 1e-300 | NOT_CONVERGED | wave number is under the limit
            if(r < 2, -10, 0)           | 1e11   | NOT_CONVERGED | would accept it
            """)
    void refusals(String potential, double energy, Status status, String reason) {
        Scattering result = scatterer.scatter(problem(potential, 0), energy);

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.message()).contains(reason);
        assertThat(result.phaseShift()).isNaN();
        assertThat(result.length()).isNaN();
    }

    @Test
    void theLineIsMisuse() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scatterer.scatter(Problem.of(Potential.parse("exp(-x^2)")), 1));
    }

    private static Problem problem(String potential, int l) {
        return Problem.of(Potential.parse(potential)).withL(l);
    }

    private void assertPhase(Problem problem, double energy, double exact) {
        Scattering result = scatterer.scatter(problem, energy);

        assertThat(result.message()).isNull();
        assertThat(result.phaseShift()).isCloseTo(exact, within(result.phaseShiftError() + ROUNDING * Math.abs(exact)));
        assertThat(result.phaseShiftError()).isLessThan(1e-10 * Math.max(1, Math.abs(exact)));
    }

    private void assertLength(Problem problem, double threshold, double exact) {
        Scattering result = scatterer.scatter(problem, threshold);

        assertThat(result.message()).isNull();
        assertThat(result.length()).isCloseTo(exact, within(result.lengthError() + ROUNDING * Math.abs(exact)));
        assertThat(result.lengthError()).isLessThan(1e-10 * Math.abs(exact));
    }

    /** So near a pole the phase is ill-conditioned: it has the right multiple of π, or there is none. */
    @ParameterizedTest
    @CsvFileSource(resources = "phases.csv", numLinesToSkip = 1)
    void besideAPoleThePhaseIsRightOrRefused(String formula, double mass, int l, double energy, double phaseShift) {
        Scattering result = new ScatteringSolver()
                .scatter(Problem.of(Potential.parse(formula)).withMass(mass).withL(l), energy);

        if (result.status() == Status.OK) {
            assertThat(result.phaseShift()).isCloseTo(phaseShift, within(1e-3));
        } else {
            assertThat(result.message()).contains("multiple of π");
        }
    }

    /** A narrow well far out changes the phase as it does in Born's approximation. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 700, 9000})
    void aNarrowWellInTheTailIsNotMissed(double place) {
        Problem problem = Problem.of(Potential.parse("-1e-3*exp(-((r - " + place + ")/1e-3)^2)"))
                .withMass(0.5);

        double born = 1e-6 * Math.sqrt(Math.PI) * Math.pow(Math.sin(place), 2);

        assertThat(new ScatteringSolver().scatter(problem, 1).phaseShift()).isCloseTo(born, within(2e-10));
    }
}
