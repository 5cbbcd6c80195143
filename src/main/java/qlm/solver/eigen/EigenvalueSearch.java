package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.solver.State;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.domain.WorkBudget;
import qlm.solver.shooting.Shot;

/**
 * Finds one state from nothing: a WKB guess, the {@link TrialLoop}, and an error estimate. If that finds too much error,
 * it all starts again from the energy found, with the next {@link Refinement}.
 */
public final class EigenvalueSearch {
    private static final TrialLoop.Handover HANDOVER = new TrialLoop.Handover(0.25, 0.08);

    /** A WKB count this many times n needs no check, which might have astronomically many nodes to count. */
    private static final int SURELY_MORE = 100;

    /** The state, and its error estimate if the shot is left on it and can start a neighbour's. */
    public record Result(State state, ErrorEstimator.@Nullable Report held) {}

    private final Shot shot;
    private final ErrorEstimator estimator;
    private final AnalysedProblem point;
    private final int n;
    private final WorkBudget budget = WorkBudget.forOneState();
    private ErrorEstimator.@Nullable Report held;

    private EigenvalueSearch(Shot shot, ErrorEstimator estimator, AnalysedProblem point, int n) {
        this.shot = shot;
        this.estimator = estimator;
        this.point = point;
        this.n = n;
    }

    /**
     * Finds state n, in the caller's working memory.
     *
     * @param guess an ε near the state's, or NaN
     */
    public static Result find(Shot shot, ErrorEstimator estimator, AnalysedProblem point, int n, double guess) {
        EigenvalueSearch search = new EigenvalueSearch(shot, estimator, point, n);
        State state = search.find(guess);
        return new Result(state, search.held);
    }

    private State find(double guess) {
        int iterationsBefore = shot.iterations();
        long evaluationsBefore = point.potential.evaluator().evaluations();
        Eigenvalue best = isWorthSeeking() ? refine(WkbEstimate.orHint(point.domain(), n, guess)) : null;
        Refusal refusal = point.refusalOf(n);
        int iterations = shot.iterations() - iterationsBefore;
        long evaluations = point.potential.evaluator().evaluations() - evaluationsBefore;
        if (refusal != null || best == null) {
            Refusal reason = refusal != null ? refusal : Refusal.notConverged(whyNothing());
            return reason.of(n, State.Effort.withoutMesh(iterations, evaluations));
        }
        State.Effort effort = shot.left.panels.count == 0 || shot.right.panels.count == 0
                ? State.Effort.withoutMesh(iterations, evaluations)
                : shot.effort(iterations, false, evaluations);
        double twoMass = point.potential.twoMass();
        return best.error() <= ErrorBudget.USABLE_SHARE * best.allowed(point.problem)
                ? State.found(n, best.epsilon() / twoMass, best.error() / twoMass, effort)
                : Refusal.notConverged(best.whyNotEnough(point.problem)).of(n, effort);
    }

    /** The states are counted first only if the WKB estimate leaves this one in doubt. */
    private boolean isWorthSeeking() {
        if (point.refusalOf(n) != null || point.domain().fault() != null) {
            return false;
        }
        DomainAnalysis domain = point.domain();
        return domain.endless || !(n > WkbEstimate.statesBelow(domain, domain.threshold) - 1) || mayExist();
    }

    private boolean mayExist() {
        DomainAnalysis domain = point.domain();
        if (!domain.endless
                && !point.isCounted()
                && WkbEstimate.statesBelow(domain, domain.threshold) < SURELY_MORE * (n + 10.0)) {
            point.count(shot, budget);
        }
        return point.refusalOf(n) == null;
    }

    /** Climbs the refinements until one is comfortably within the tolerance, or else returns the best of them. */
    private @Nullable Eigenvalue refine(double guess) {
        Eigenvalue best = null;
        Refinement rung = Refinement.first(point.domain(), n, guess, budget);
        while (true) {
            Eigenvalue found = TrialLoop.find(shot, rung.setting(), n, rung.guess(), HANDOVER, new Energy());
            // A bracket's error is believed only once nothing finer is left to try.
            if (found != null && (found.converged() || rung.isLast())) {
                if (found.error() <= ErrorBudget.COMFORTABLE_SHARE * found.allowed(point.problem)) {
                    return accept(found);
                }
                best = best != null && best.error() < found.error() ? best : found;
            }
            if (!mayExist() || rung.isLast() || budget.isSpent()) {
                return best != null && isSurelyBound(best) ? best : null;
            }
            rung = rung.after(found);
        }
    }

    private @Nullable Eigenvalue accept(Eigenvalue found) {
        if (isSurelyBound(found)) {
            held = found.converged() && shot.potential().origin() == 0 ? found.report() : null;
            return found;
        }
        return mayExist() && isSurelyBound(found) ? found : null;
    }

    private boolean isSurelyBound(Eigenvalue found) {
        return point.isProven(n)
                || !Eigenvalue.isBarelyBound(
                        point.domain(), found.epsilon(), found.report().kinetic());
    }

    private String whyNothing() {
        if (budget.isSpent()) {
            return budget.whySpent(point.problem);
        }
        return "no estimate: the solution could not be followed across the domain. V may be too singular, or the state"
                + " too extended. Try `interval`, or other units";
    }

    /** The energy to the problem's tolerance. */
    private final class Energy implements TrialLoop.Goal<Eigenvalue> {
        /** The kinetic energy is the trial's. Close under a threshold the state's may be far smaller, hence this share. */
        private static final double BINDING_SHARE = 1e-9;

        /** The estimate sees one well's state. Up to this many times its error stands for the others, its twins. */
        private static final int MOST_TWINS = 4;

        @Override
        public double allowedError(double trial, double kinetic) {
            return ErrorBudget.aim(point.problem, trial, kinetic);
        }

        @Override
        public double resolution(double trial, double allowedError) {
            return Math.min(
                    ErrorBudget.BRACKET_SHARE * allowedError, BINDING_SHARE * (point.domain().threshold - trial));
        }

        @Override
        public @Nullable Eigenvalue converge(double allowedError) {
            if (!shot.converge(ErrorBudget.ITERATION_SHARE * allowedError)) {
                return null;
            }
            ErrorEstimator.Report report = estimator.of(shot, point.domain(), budget);
            return report.fragile()
                    ? null
                    : new Eigenvalue(
                            shot.absoluteEpsilon() + report.shift(),
                            shot.iterationError() + report.afterShift(),
                            report,
                            true);
        }

        @Override
        public Eigenvalue enclosed(double middle, double radius) {
            ErrorEstimator.Report report = estimator.of(shot, point.domain(), budget);
            return new Eigenvalue(
                    middle, 1.25 * radius + Math.min(shot.wells(), MOST_TWINS) * report.total(), report, false);
        }

        @Override
        public boolean stateMayExist() {
            return mayExist();
        }
    }
}
