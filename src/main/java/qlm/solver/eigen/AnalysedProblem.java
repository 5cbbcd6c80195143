package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.potential.eval.PotentialEvaluator;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;

/** One problem, with what its states share: the survey and the count of bound states, each made when first needed. */
public final class AnalysedProblem {
    /** A terrain with more places than this is made again for each state, rather than kept for a whole path. */
    private static final int MAX_KEPT_PLACES = 2048;

    public final Problem problem;
    private final EffectivePotential equation;
    private @Nullable DomainAnalysis survey;
    private boolean counted;

    /** States from this n on have no energy, for the reason in {@link #refusal}. */
    private int firstRefused = Integer.MAX_VALUE;

    private @Nullable Refusal refusal;

    public AnalysedProblem(Problem problem, EffectivePotential equation) {
        this.problem = problem;
        this.equation = equation;
    }

    /** Turns the equation to this problem. */
    public PotentialEvaluator turnTo() {
        equation.turnTo(problem);
        return equation.sampler();
    }

    /** The equation must be at this problem. */
    public DomainAnalysis survey() {
        if (survey == null) {
            survey = new DomainAnalysis(equation);
        }
        return survey;
    }

    /** Lets the survey go, unless it is small and state {@code n + 1} may need it. */
    public void tidy(int n) {
        if (survey != null && (n >= firstRefused || survey.terrain().size > MAX_KEPT_PLACES)) {
            survey = null;
        }
    }

    boolean isCounted() {
        return counted;
    }

    /** Whether a census has shown that state n exists. */
    boolean isProven(int n) {
        return refusal != null && n < firstRefused;
    }

    void setCount(int count) {
        counted = true;
        if (count != BoundStateCount.UNKNOWN) {
            firstRefused = count + 1;
            refusal = BoundStateCount.refusal(survey(), count);
        }
    }

    /** Why state n does not exist, as far as is known yet. */
    @Nullable
    Refusal refusalOf(int n) {
        if (survey != null && survey.fault() != null) {
            firstRefused = 1;
            refusal = survey.fault();
        }
        return n >= firstRefused ? refusal : null;
    }
}
