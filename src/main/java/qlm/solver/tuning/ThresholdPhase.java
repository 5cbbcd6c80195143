package qlm.solver.tuning;

import java.util.Objects;
import qlm.math.ArrayMath;
import qlm.math.Rounding;
import qlm.potential.eval.Asymptote;
import qlm.solver.Problem;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Evaluators;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WorkBudget;
import qlm.solver.eigen.BoundStateCount;
import qlm.solver.eigen.PhaseErrorEstimator;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;
import qlm.solver.spectral.Kernel;

/**
 * Says whether state n is bound, from one shot at the threshold itself:
 *
 * <pre>
 * excess = nπ - θ_left - θ_right
 * </pre>
 *
 * is negative if it is. The energy has a branch point in a coupling where the state is lost, and this phase has none.
 */
public final class ThresholdPhase {
    /** The phase is taken this much more finely than the tolerance, which leaves room for an enclosure of its zero. */
    private static final double AIM = 0.01;

    private final Evaluators evaluators;
    private final Shot shot;
    private final PhaseErrorEstimator estimator;

    ThresholdPhase(ArrayMath math) {
        Kernel kernel = Kernel.on(math);
        this.evaluators = new Evaluators(math);
        this.shot = new Shot(kernel);
        this.estimator = new PhaseErrorEstimator(kernel);
    }

    /** The lower of V's limits at the open ends; ∞ if the problem has no threshold. */
    public static double threshold(Evaluators evaluators, Problem problem) {
        var evaluator = evaluators.potentialOf(problem).evaluator();
        double none = Double.POSITIVE_INFINITY;
        return Math.min(
                Double.isFinite(problem.from()) ? none : evaluator.asymptote(-1).limit(),
                Double.isFinite(problem.to()) ? none : evaluator.asymptote(1).limit());
    }

    double threshold(Problem problem) {
        return threshold(evaluators, problem);
    }

    /** Whether a long tail binds states without end, which takes no shot to tell. */
    boolean isEndless(Problem problem) {
        return new DomainAnalysis(evaluators.potentialOf(problem)).endless;
    }

    /** The trial of the problem that has this value of the unknown; {@code finest} spares no work. */
    Trial of(Problem problem, int n, double value, boolean finest) {
        DomainAnalysis domain = new DomainAnalysis(evaluators.potentialOf(problem));
        Boundary end = domain.lowerEnd();
        if (domain.fault() != null) {
            return Trial.failed(value, domain.fault());
        }
        if (!end.is(Asymptote.Kind.LEVEL)) {
            return Trial.failed(
                    value,
                    Refusal.invalid("there is no threshold, since V tends to no finite limit at an open end."
                            + " Give `energy` a number"));
        }
        if (domain.endless) {
            return Trial.of(value, Double.NEGATIVE_INFINITY, 0);
        }
        WorkBudget budget = WorkBudget.forOneState();
        EffectivePotential potential = finest || end.limit() != 0
                ? domain.potential().measuredFrom(Objects.requireNonNull(end.asymptote()), 1)
                : domain.potential();
        Precision precision = finest ? Precision.finest() : Precision.first(AIM * problem.tolerance());
        Shot.Outcome outcome = BoundStateCount.findDepth(domain, budget)
                ? shot.shoot(new Integration(domain, potential, precision, budget), n, domain.threshold)
                : Shot.Outcome.FAILED;
        return switch (outcome) {
            case NO_WELL -> Trial.of(value, Double.POSITIVE_INFINITY, 0);
            case MATCHED -> Trial.of(value, -shot.mismatch(), error(domain));
            case FAILED ->
                finest || budget.isSpent()
                        ? Trial.failed(value, whyFailed(domain, budget))
                        : of(problem, n, value, true);
        };
    }

    private double error(DomainAnalysis domain) {
        PhaseErrorEstimator.Errors left = estimator.of(shot.left, domain, shot.potential(), shot.epsilon());
        PhaseErrorEstimator.Errors right = estimator.of(shot.right, domain, shot.potential(), shot.epsilon());
        double error = left.total()
                + Math.abs(left.kick())
                + shot.rightWeight() * (right.total() + Math.abs(right.kick()))
                + 4 * Math.PI * Rounding.ROUNDING;
        // Where first order fails, each branch may have slipped by one node.
        return left.isFragile(0) || right.isFragile(0) ? Math.max(error, 2 * Math.PI) : error;
    }

    private static Refusal whyFailed(DomainAnalysis domain, WorkBudget budget) {
        Refusal fault = domain.fault();
        if (fault != null) {
            return fault;
        }
        return Refusal.notConverged(
                budget.isSpent()
                        ? budget.whySpent(domain.problem)
                        : "the solution at the threshold could not be followed across the domain");
    }
}
