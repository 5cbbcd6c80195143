package qlm.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.wave.WaveSolver;

/**
 * Means over several wells, against difference quotients of the energy in λ for V + λf. A central quotient is no check
 * there: near an avoided crossing E bends within the step. But the sum of the lowest levels is concave in λ (Ky Fan), so
 * the sum of their means lies between its two one-sided quotients, whatever the step.
 */
class MultiWellMeansTest {
    private static final double STEP = 1e-5;
    private static final int LEVELS = 4;

    @Test
    void theMeansLieBetweenTheOneSidedQuotients() {
        Solver solver = new Solver();
        WaveSolver waves = new WaveSolver();
        Random random = new Random(1);
        int checked = 0;
        for (int trial = 0; trial < 30; trial++) {
            String v = RandomFormula.draw(random, false).at("x", 20);
            String f = "exp(-(x - " + random.nextInt(16, 25) + ")^2/9)";
            Problem problem = Problem.of(Potential.parse(v)).withMass(random.nextInt(1, 20));
            Potential perturbed = Potential.parse(v + " + t*" + f);
            double means = 0;
            double forward = 0;
            double backward = 0;
            double slack = 0;
            for (int n = 1; n <= LEVELS; n++) {
                State state = solver.solve(problem, n);
                State up = solver.solve(problem.withPotential(perturbed.with("t", STEP)), n);
                State down = solver.solve(problem.withPotential(perturbed.with("t", -STEP)), n);
                means += state.status() == Status.OK
                        ? waves.of(problem, state).mean(Potential.parse(f)).value()
                        : Double.NaN;
                forward += (up.energy() - state.energy()) / STEP;
                backward += (state.energy() - down.energy()) / STEP;
                slack += 1e-10 + (state.energyError() + Math.max(up.energyError(), down.energyError())) / STEP;
                if (!Double.isNaN(means + forward + backward)) {
                    assertThat(means)
                            .as("%s, mass %s, n = %d", v, problem.mass(), n)
                            .isBetween(forward - slack, backward + slack);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(80);
    }

    /** The doublet is split by 4e-6, so that a step of 1e-5 in a tilt moves its state from one well to the other. */
    @Test
    void inADoubletTheQuotientNeedsAStepUnderTheSplitting() {
        Solver solver = new Solver();
        Potential tilted = Potential.parse("(x^2 - 14.29)^2 + 4.997e-7*x + t*atan(x - 0.3)");
        Problem problem = Problem.of(tilted.with("t", 0));
        DoubleUnaryOperator quotient = step -> (solver.solve(Problem.of(tilted.with("t", step)), 10)
                                .energy()
                        - solver.solve(Problem.of(tilted.with("t", -step)), 10).energy())
                / (2 * step);

        double mean = new WaveSolver()
                .of(problem, solver.solve(problem, 10))
                .mean(Potential.parse("atan(x - 0.3)"))
                .value();

        assertThat(quotient.applyAsDouble(1e-7)).isCloseTo(mean, within(1e-5));
        assertThat(quotient.applyAsDouble(1e-5)).isLessThan(mean - 1);
    }
}
