package qlm.solver.eigen;

import java.util.Objects;
import qlm.Decimals;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.Verdict;
import qlm.solver.domain.WellPosedness;
import qlm.solver.domain.WorkBudget;
import qlm.solver.shooting.Integration;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;

/** Counts a problem's bound states: by Sturm's theorem, as many as the solution at the threshold has nodes. */
public final class BoundStateCount {
    /** The count could not be made. */
    public static final int UNKNOWN = -1;

    /** A phase this close to a multiple of π is taken again, with all the care that there is. */
    private static final double DOUBTFUL = 1e-4;

    /**
     * A state counts only if it stays bound when the mass shrinks by this share. That puts one exactly at the threshold
     * on the right side of it, whichever way its parameters were rounded.
     */
    private static final double MARGIN = 1e-13;

    /** The counts of the two parities must add up to an int. */
    private static final int MAX_COUNT = Integer.MAX_VALUE / 2;

    /** The deepest well may be this many times deeper than the profile has it. */
    private static final double DEPTH_DOUBT = 1000;

    private BoundStateCount() {}

    /** The number of states below a finite threshold, or {@link #UNKNOWN}. It spoils what the shot held. */
    public static int of(DomainAnalysis domain, Shot shot, WorkBudget budget) {
        if (!findDepth(domain, budget)) {
            return UNKNOWN;
        }
        int count = ofParity(domain, 1, shot, budget);
        if (!domain.halved || count <= 0) {
            return count;
        }
        int odd = ofParity(domain, 2, shot, budget);
        return odd == UNKNOWN ? UNKNOWN : count + odd;
    }

    /** The mesh takes its scales from the wells, of which the profile may have seen only the faint edge. */
    public static boolean findDepth(DomainAnalysis domain, WorkBudget budget) {
        Verdict verdict = Verdict.LEARNT;
        while (verdict == Verdict.LEARNT && domain.fault() == null && domain.bottom() < domain.threshold) {
            double floor = domain.threshold - DEPTH_DOUBT * (domain.threshold - domain.bottom());
            verdict = domain.forbidden()
                    .prove(domain.left().position(), domain.right().position(), floor, budget);
        }
        return verdict != Verdict.OPEN;
    }

    private static int ofParity(DomainAnalysis domain, int lowest, Shot shot, WorkBudget budget) {
        if (domain.oscillatingTail(domain.lowerEnd()) != null) {
            // By Sturm's comparison, the true count lies between those of the two extreme starts.
            int fewest = biased(domain, lowest, shot, budget, 1);
            return fewest != UNKNOWN && fewest == biased(domain, lowest, shot, budget, -1) ? fewest : UNKNOWN;
        }
        Integration quick = new Integration(domain, domain.potential(), Precision.first(1e-11), budget);
        Shot.Outcome outcome = shot.shoot(quick, lowest, domain.threshold);
        double miss = Math.abs(shot.mismatch() - Math.PI * Math.rint(shot.mismatch() / Math.PI));
        boolean doubtful = outcome == Shot.Outcome.FAILED || (outcome == Shot.Outcome.MATCHED && miss < DOUBTFUL);
        if (doubtful && domain.lowerEnd().is(Asymptote.Kind.LEVEL)) {
            EffectivePotential lighter = domain.potential()
                    .measuredFrom(Objects.requireNonNull(domain.lowerEnd().asymptote()), 1 - MARGIN);
            outcome =
                    shot.shoot(new Integration(domain, lighter, Precision.finest(), budget), lowest, domain.threshold);
        }
        return count(outcome, shot);
    }

    private static int biased(DomainAnalysis domain, int lowest, Shot shot, WorkBudget budget, int bias) {
        Integration setting = new Integration(domain, domain.potential(), Precision.first(1e-11), budget, bias);
        return count(shot.shoot(setting, lowest, domain.threshold), shot);
    }

    private static int count(Shot.Outcome outcome, Shot shot) {
        return switch (outcome) {
            case NO_WELL -> 0;
            case MATCHED -> (int) Math.min(MAX_COUNT, Math.max(0, Math.ceil(shot.mismatch() / Math.PI)));
            case FAILED -> UNKNOWN;
        };
    }

    /** Why there is no state beyond the first {@code count}. */
    static Refusal refusal(DomainAnalysis domain, int count) {
        Boundary end = domain.lowerEnd();
        String limit = Decimals.text(end.limit(), 12);
        String states =
                count == 0 ? "no bound state" : count == 1 ? "only 1 bound state" : "only " + count + " bound states";
        String there = "there " + (count > 1 ? "are " : "is ") + states;
        if (end.is(Asymptote.Kind.UNSETTLED)) {
            return Refusal.invalid("V has no limit " + WellPosedness.towards(end, domain.problem) + ", and " + there
                    + " below its troughs at " + limit + ". Use `interval` to put walls");
        }
        String atL = domain.problem.isRadial() ? " with l = " + domain.problem.l() : "";
        return Refusal.noBoundState(there + atL + " below the threshold at " + limit);
    }
}
