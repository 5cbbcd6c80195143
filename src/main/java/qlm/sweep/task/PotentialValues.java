package qlm.sweep.task;

import java.util.function.DoubleUnaryOperator;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.potential.Potential;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;

/** Gives the values of one compiled potential at any point of a job's grid. Use one for each thread. */
@Internal
public final class PotentialValues {
    private final PotentialEvaluator evaluator;

    public PotentialValues(Potential potential) {
        this.evaluator = new PotentialEvaluator(potential, ArrayMath.scalar());
    }

    /** V without the centrifugal term, for a problem posed with this potential. It serves until the next call. */
    public DoubleUnaryOperator of(Problem problem) {
        evaluator.bind(problem.potential(), problem.mass(), problem.l());
        return evaluator::value;
    }
}
