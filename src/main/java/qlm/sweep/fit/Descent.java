package qlm.sweep.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import qlm.job.grid.Axis;
import qlm.job.grid.Unknown;
import qlm.sweep.fit.LevelModel.Prediction;

/**
 * One start of a fit: Levenberg-Marquardt (Commons Math's MINPACK) inside the box. A step that would leave the box ends on
 * its side. An unknown that χ² presses against a side is held there while the others go on, until χ² lets it go.
 */
final class Descent {
    /** A start at which a state is not bound gives way to a later Sobol point, up to this often. */
    private static final int CANDIDATES = 16;

    private static final int MAX_ROUNDS = 30;
    private static final int ROUND_TRIALS = 60;
    private static final int MAX_TRIALS = 600;

    /** The descent goes on while a step could still gain this share of χ², and has settled if it is under the next. */
    private static final double WORTH_A_STEP = 1e-13;

    private static final double SETTLED = 1e-8;

    /** The misfit of a trial without a prediction, which makes the optimizer take a shorter step. */
    private static final double HOPELESS = 1e140;

    private static final LevenbergMarquardtOptimizer OPTIMIZER = new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(1)
            .withCostRelativeTolerance(1e-15)
            .withParameterRelativeTolerance(1e-15)
            .withOrthoTolerance(1e-15)
            .withRankingThreshold(Linearisation.LEAST_SINGULAR_VALUE * Linearisation.LEAST_SINGULAR_VALUE);

    private final LevelModel model;
    private final List<Unknown> unknowns;
    private final double[] point;
    private Prediction best;
    private int trials;

    private Descent(LevelModel model, double[] point, int start, int starts) {
        this.model = model;
        this.unknowns = model.unknowns;
        this.point = point;
        List<Axis> sobol = Unknown.sample(unknowns, (long) starts * CANDIDATES);
        this.best = candidate(sobol, start);
        for (long k = 1; k < CANDIDATES && lacks(best) > 0; k++) {
            Prediction other = candidate(sobol, start + k * starts);
            best = lacks(other) < lacks(best) ? other : best;
        }
    }

    /** Descends from one of so many starts, at a point of the grid. */
    static Minimum from(LevelModel model, double[] point, int start, int starts) {
        return new Descent(model, point, start, starts).run();
    }

    private Prediction candidate(List<Axis> sobol, long index) {
        trials++;
        return model.at(
                point, sobol.stream().mapToDouble(axis -> axis.at(index)).toArray());
    }

    private static int lacks(Prediction prediction) {
        return prediction.fault() != null
                ? Integer.MAX_VALUE
                : prediction.unbound().size();
    }

    private Minimum run() {
        if (best.fault() != null) {
            return new Minimum(false, Double.POSITIVE_INFINITY, 0, trials, best.x);
        }
        for (int round = 0; round < MAX_ROUNDS && trials < MAX_TRIALS && !isFinished(); round++) {
            double before = best.chi2();
            new Round(free()).run();
            if (!(best.chi2() < before)) {
                break;
            }
        }
        // The levels' errors hide a smaller gain than this.
        double noise = best.noise();
        double blur = SETTLED * best.chi2() + noise * (10 * noise + 2 * Math.sqrt(best.chi2()));
        boolean settled = best.unbound().isEmpty()
                && best.linearisation().isFinite()
                && best.linearisation().gain(free()) <= blur;
        return new Minimum(settled, best.chi2(), blur, trials, best.x);
    }

    private boolean isFinished() {
        return !best.linearisation().isFinite()
                || best.linearisation().gain(free()) <= WORTH_A_STEP * best.chi2() + best.noise() * best.noise() / 100;
    }

    /** The unknowns that χ² does not press against a side of the box. */
    private int[] free() {
        return IntStream.range(0, unknowns.size())
                .filter(k -> !isPressed(best, unknowns.get(k), k))
                .toArray();
    }

    static boolean isPressed(Prediction at, Unknown unknown, int k) {
        return (at.x[k] == unknown.from() && at.linearisation().gradient(k) > 0)
                || (at.x[k] == unknown.to() && at.linearisation().gradient(k) < 0);
    }

    /** The optimizer's run on one set of free unknowns, each in units in which its column has about length 1. */
    private final class Round implements ValueAndJacobianFunction {
        private final int[] free;
        private final Prediction start = best;
        private Prediction latest = best;

        Round(int[] free) {
            this.free = free;
        }

        void run() {
            double[] scaled =
                    Arrays.stream(free).mapToDouble(k -> start.x[k] * scale(k)).toArray();
            try {
                OPTIMIZER.optimize(new LeastSquaresBuilder()
                        .model(this)
                        .target(new double[model.data.rows()])
                        .start(scaled)
                        .lazyEvaluation(true)
                        .parameterValidator(this::clamped)
                        .checker((iteration, before, after) -> isFinished() || !Arrays.equals(free, free()))
                        .maxEvaluations(ROUND_TRIALS)
                        .maxIterations(ROUND_TRIALS)
                        .build());
            } catch (ConvergenceException | MaxCountExceededException stopped) {
                // The best trial stands, and is judged like any other.
            }
        }

        private double scale(int k) {
            return start.linearisation().scale(k);
        }

        private double[] unscaled(double[] scaled) {
            double[] x = start.x.clone();
            for (int j = 0; j < free.length; j++) {
                double value = scaled[j] / scale(free[j]);
                x[free[j]] =
                        Double.isNaN(value) ? x[free[j]] : unknowns.get(free[j]).clamp(value);
            }
            return x;
        }

        private RealVector clamped(RealVector scaled) {
            double[] x = unscaled(scaled.toArray());
            return new ArrayRealVector(
                    Arrays.stream(free).mapToDouble(k -> x[k] * scale(k)).toArray());
        }

        private Prediction at(double[] scaled) {
            double[] x = unscaled(scaled);
            if (Arrays.equals(x, best.x)) {
                return best;
            }
            if (!Arrays.equals(x, latest.x)) {
                trials++;
                latest = model.at(point, x);
                best = latest.chi2() < best.chi2() ? latest : best;
            }
            return latest;
        }

        @Override
        public RealVector computeValue(double[] scaled) {
            Prediction there = at(scaled);
            return there.fault() == null
                    ? new ArrayRealVector(there.misfits(), false)
                    : new ArrayRealVector(model.data.rows(), HOPELESS);
        }

        @Override
        public RealMatrix computeJacobian(double[] scaled) {
            Linearisation there = at(scaled).linearisation();
            double[][] columns = there.columns(free, 0);
            for (double[] row : columns) {
                Arrays.setAll(row, j -> row[j] * (there.scale(free[j]) / scale(free[j])));
            }
            return new Array2DRowRealMatrix(columns, false);
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector scaled) {
            return new Pair<>(computeValue(scaled.toArray()), computeJacobian(scaled.toArray()));
        }
    }
}
