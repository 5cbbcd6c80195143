package qlm.solver.wave;

import static qlm.solver.spectral.GaussLegendre.NODES;

import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.math.Series;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;

/** A function f of the coordinate, as an operator between wave functions. It serves one compiled formula. */
final class LocalOperator {
    /** A fast value whose error bound is above this share of f on the cell is computed again in extended precision. */
    private static final double NOISY = 4e-14;

    private final PotentialEvaluator evaluator;
    private final double[] places = new double[NODES];
    private @Nullable Potential function;
    private double from;
    private double to;
    private @Nullable Breakpoints breakpoints;

    LocalOperator(Potential function, ArrayMath math) {
        this.evaluator = new PotentialEvaluator(function, math);
    }

    boolean serves(Potential candidate) {
        return evaluator.serves(candidate);
    }

    /** Turns to these values of the parameters, on this problem's interval. */
    void turnTo(Potential next, Problem problem) {
        if (next != function || problem.from() != from || problem.to() != to) {
            function = next;
            from = problem.from();
            to = problem.to();
            breakpoints = null;
        }
        evaluator.bind(next, problem.mass(), problem.l());
    }

    /** Those of f, as far as they have been {@link #cover covered}. */
    Breakpoints breakpoints() {
        if (breakpoints == null) {
            breakpoints = Breakpoints.of(evaluator.bounds(), from, to);
        }
        return breakpoints;
    }

    /** Finds all of f's breakpoints where χ matters. Returns false if they are too many. */
    boolean cover(Eigenfunction chi) {
        Breakpoints more = breakpoints()
                .covering(
                        chi.pieces.get(0).low(),
                        chi.pieces.get(chi.pieces.size() - 1).high());
        breakpoints = more == null ? breakpoints : more;
        return more != null;
    }

    PotentialEvaluator.Estimate at(double base, double offset) {
        return evaluator.carefulValue(base, offset);
    }

    /** f at the nodes {@code base + offsets[j]}, and bounds on its errors. */
    void fill(double base, double[] offsets, double[] values, double[] errors) {
        for (int j = 0; j < NODES; j++) {
            places[j] = base + offsets[j];
        }
        evaluator.valuesWithErrors(places, true, values, errors, NODES);
        double size = Math.max(Math.abs(values[NODES / 4]), Math.abs(values[3 * NODES / 4]));
        for (int j = 0; j < NODES; j++) {
            if (!(errors[j] <= NOISY * Math.max(size, Math.abs(values[j]))) || Double.isInfinite(values[j])) {
                PotentialEvaluator.Estimate extended = at(base, offsets[j]);
                values[j] = extended.value();
                errors[j] = extended.error();
            }
        }
    }

    /** ln|f| at each sample; NaN where f is not a number. */
    double[] logSizes(List<WkbTail.Sample> samples) {
        double[] x = new double[ArrayMath.padded(samples.size())];
        for (int i = 0; i < x.length; i++) {
            x[i] = samples.get(Math.min(i, samples.size() - 1)).place();
        }
        double[] logs = new double[x.length];
        evaluator.values(x, logs, 0, x.length);
        for (int i = 0; i < samples.size(); i++) {
            logs[i] = Double.isInfinite(logs[i]) ? evaluator.logSize(x[i], 0) : FastMath.log(Math.abs(logs[i]));
        }
        return logs;
    }

    /**
     * The power of the distance that f follows on one side of a place, or NaN. Away from 0 a pole is known only to a
     * rounding, so it is read from some way off.
     */
    double order(double place, int side) {
        int octaves = place == 0 ? 100 : 4;
        double near = side * (place == 0 ? 0x1p-300 : 0x1p-40 * Math.abs(place));
        double far = Math.scalb(near, octaves);
        return (evaluator.logSize(place, far) - evaluator.logSize(place, near)) / (octaves * Series.LN2);
    }
}
