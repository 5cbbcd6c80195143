package qlm.solver.eigen;

import org.jspecify.annotations.Nullable;
import qlm.potential.proof.Breakpoints;
import qlm.solver.Problem;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WorkBudget;
import qlm.solver.shooting.Shot;

/** One problem, with what its states share: the domain analysis and the count of bound states, each made when first needed. */
public final class AnalysedProblem {
    /** A profile with more places than this is made again for each state, rather than kept for a whole path. */
    private static final int MAX_KEPT_PLACES = 2048;

    private static final int MAX_KEPT_BREAKPOINTS = 64;

    public final Problem problem;
    public final EffectivePotential potential;
    private @Nullable DomainAnalysis domain;
    private @Nullable Breakpoints breakpoints;
    private boolean counted;

    /** States from this n on have no energy, for the reason in {@link #refusal}. */
    private int firstRefused = Integer.MAX_VALUE;

    private @Nullable Refusal refusal;

    public AnalysedProblem(EffectivePotential potential) {
        this.problem = potential.problem();
        this.potential = potential;
    }

    public DomainAnalysis domain() {
        if (domain == null) {
            domain = new DomainAnalysis(potential);
        }
        return domain;
    }

    /** V's breakpoints, which cost far less than the whole analysis. Null if there are too many between the two places. */
    public @Nullable Breakpoints breakpoints(double from, double to) {
        Breakpoints known = domain != null ? domain.breakpoints() : breakpoints;
        if (known == null) {
            known = Breakpoints.of(potential.evaluator().bounds(), problem.from(), problem.to());
        }
        breakpoints = known.covering(from, to);
        return breakpoints;
    }

    /** Lets the domain analysis go, unless it is small and state {@code n + 1} may need it. */
    public void tidy(int n) {
        breakpoints = breakpoints != null && breakpoints.list().size() > MAX_KEPT_BREAKPOINTS ? null : breakpoints;
        if (domain != null && (n >= firstRefused || domain.profile().size > MAX_KEPT_PLACES)) {
            domain = null;
        }
    }

    boolean isCounted() {
        return counted;
    }

    /** Whether a count of the states has shown that state n exists. */
    boolean isProven(int n) {
        return refusal != null && n < firstRefused;
    }

    /** Counts the bound states, which spoils what the shot held. */
    void count(Shot shot, WorkBudget budget) {
        int count = BoundStateCount.of(domain(), shot, budget);
        counted = true;
        if (count != BoundStateCount.UNKNOWN) {
            firstRefused = count + 1;
            refusal = BoundStateCount.refusal(domain(), count);
        }
    }

    /** Why state n does not exist, as far as is known yet. */
    @Nullable
    Refusal refusalOf(int n) {
        if (domain != null && domain.fault() != null) {
            firstRefused = 1;
            refusal = domain.fault();
        }
        return n >= firstRefused ? refusal : null;
    }
}
