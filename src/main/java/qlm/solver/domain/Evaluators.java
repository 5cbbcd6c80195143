package qlm.solver.domain;

import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;

/** Owns one thread's working memory for values of V, and keeps it bound to the problem that last asked. */
public final class Evaluators {
    private final ArrayMath math;
    private @Nullable PotentialEvaluator evaluator;
    private @Nullable Problem bound;

    public Evaluators(ArrayMath math) {
        this.math = math;
    }

    /** U for this problem, in double precision. */
    public EffectivePotential potentialOf(Problem problem) {
        return new EffectivePotential(this, problem, EffectivePotential.Arithmetic.PLAIN);
    }

    ArrayMath math() {
        return math;
    }

    /** It serves until another problem is asked for. */
    PotentialEvaluator at(Problem problem) {
        if (evaluator == null || !evaluator.serves(problem.potential())) {
            evaluator = new PotentialEvaluator(problem.potential(), math);
            bound = null;
        }
        if (problem != bound) {
            bound = null; // in case a parameter has no value
            evaluator.bind(problem.potential(), problem.mass(), problem.l());
            bound = problem;
        }
        return evaluator;
    }
}
