package qlm.solver.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.trace.Trace.FirstGuess;
import qlm.solver.trace.Trace.Side;

class TraceTest {
    private static final double ROUNDING = 1e-13;

    /** Each error is less than this times the square of the one before. */
    private static final double QUADRATIC_CONSTANT = 2;

    private static Problem problem(String potential) {
        return Problem.of(Potential.parse(potential));
    }

    private static Trace trace(Problem problem, int n) {
        return Trace.of(problem, n, OptionalDouble.empty());
    }

    @ParameterizedTest
    @CsvSource({"2^3.5*r,1,4", "2^3.5*r,2,6", "2^3.5*r,3,12", "(x^2-16)^2/128,1,4", "(x^2-16)^2/128,2,4"})
    void thePapersStatesConvergeQuadraticallyFromAConstant(String potential, int n, double matchingPoint) {
        Trace trace = Trace.of(problem(potential), n, OptionalDouble.of(matchingPoint));

        assertThat(trace.left().guess()).isEqualTo(FirstGuess.CONSTANT);
        assertThat(trace.right().guess()).isEqualTo(FirstGuess.LOCAL_WKB);
        assertThat(trace.kappa() * trace.matchingPoint()).isCloseTo(matchingPoint, within(1e-14));
        assertThat(trace.largestError(0)).isGreaterThan(1);
        int squarings = 0;
        for (int k = 1; k <= trace.steps(); k++) {
            double before = trace.largestError(k - 1);
            if (before < 0.5 && before > ROUNDING) {
                assertThat(trace.largestError(k))
                        .as("iterate %d", k)
                        .isLessThan(Math.max(QUADRATIC_CONSTANT * before * before, ROUNDING));
                squarings++;
            }
        }
        assertThat(squarings).isGreaterThanOrEqualTo(3);
        assertThat(trace.largestError(trace.steps())).isLessThan(ROUNDING);
        assertThat(trace.largestStep(trace.steps())).isLessThan(ROUNDING);
    }

    @Test
    void theLastIterateIsThePhaseOfHydrogensWaveFunction() {
        Side side = trace(problem("-1/r"), 1).left();
        for (int i = 0; i < side.positions().length; i++) {
            double r = side.positions()[i];
            double u = -Math.atan2(r, 1 - r); // χ = r exp(-r), and κ = 1
            assertThat(side.exact()[i]).isCloseTo(u, within(ROUNDING));
            assertThat(side.iterates().get(side.iterates().size() - 1)[i]).isCloseTo(u, within(ROUNDING));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-1/r; 3; 2",
                "-1/r; 0; 10",
                "ln(r); 0; 2",
                "-0.1/r^2-1/r; 0; 2",
                "400*(1/r^12-1/r^6); 0; 1",
                "if(r<2,-10,0); 0; 3",
                "-exp(-1.19*r)/r; 0; 1",
                "x^2; ; 60",
                "(x-1000)^2; ; 2",
                "(x^2-9)^2+0.01*x; ; 2"
            })
    void bothSidesConvergeAndMeet(String potential, Integer l, int n) {
        Trace trace = trace(l == null ? problem(potential) : problem(potential).withL(l), n);

        assertThat(trace.isConverged()).isTrue();
        assertThat(trace.largestError(trace.steps())).isLessThan(1e-11);
        assertThat(trace.mismatch()).isLessThan(1e-9);
    }

    /** Here κ is a thousand times the wavenumber, and u magnifies rounding by as much. */
    @Test
    void aLargeConstantInThePotentialCostsOnlyDigits() {
        Trace trace = trace(problem("1e6+abs(x)"), 3);

        assertThat(trace.isConverged()).isTrue();
        assertThat(trace.largestError(trace.steps())).isLessThan(trace.kappa() * ROUNDING);
    }

    @Test
    void inABoxThePhaseFallsEvenlyFromWallToWall() {
        Trace trace = trace(problem("0*x").withInterval(0, 1), 3);

        for (Side side : trace.sides()) {
            assertThat(side.positions()).isNotEmpty().isSorted();
            for (int i = 0; i < side.positions().length; i++) {
                assertThat(side.exact()[i]).isCloseTo(-3 * Math.PI * side.positions()[i], within(1e-11));
            }
        }
    }

    @Test
    void aStateAtZeroEnergyGetsAnotherScale() {
        Trace trace = trace(problem("x^2/2-1/2"), 1);

        assertThat(trace.hasPapersScale()).isFalse();
        assertThat(trace.largestError(trace.steps())).isLessThan(ROUNDING);
    }

    @Test
    void aMatchingPointDeepInTheBarrierEndsWithoutConvergence() {
        Trace trace = Trace.of(problem("2^3.5*r"), 1, OptionalDouble.of(15));

        assertThat(trace.left().converged()).isFalse();
        assertThat(trace.right().converged()).isTrue();
    }

    @Test
    void whatCannotBeTracedIsRefusedWithTheReason() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trace(problem("-exp(-r)/r"), 2))
                .withMessageContaining("no_bound_state");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trace.of(problem("r"), 1, OptionalDouble.of(Double.NaN)))
                .withMessageContaining("outside the state's domain");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trace(problem("x^2"), 100_000))
                .withMessageContaining("trace a lower state");
    }
}
