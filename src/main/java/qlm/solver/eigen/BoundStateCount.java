package qlm.solver.eigen;

import java.util.Objects;
import qlm.Decimals;
import qlm.potential.eval.Asymptote;
import qlm.solver.domain.Boundary;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.EffectivePotential;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WellPosedness;
import qlm.solver.shooting.Precision;
import qlm.solver.shooting.Shot;

/** Counts a problem's bound states: they are as many as the nodes of the solution at the threshold. */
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

    private final Shot shot;
    private final EffectivePotential equation;

    public BoundStateCount(Shot shot) {
        this.shot = shot;
        this.equation = shot.equation;
    }

    /** The number of states below a finite threshold, or {@link #UNKNOWN}. */
    public int count(DomainAnalysis survey, long attemptLimit) {
        int count = countOfParity(survey, 1, attemptLimit);
        if (!survey.halved || count <= 0) {
            return count;
        }
        int odd = countOfParity(survey, 2, attemptLimit);
        return odd == UNKNOWN ? UNKNOWN : count + odd;
    }

    private int countOfParity(DomainAnalysis survey, int lowest, long attemptLimit) {
        Shot.Aim quick = new Shot.Aim(lowest, Precision.first(1e-11), 0, attemptLimit);
        Shot.Outcome outcome = shot.march(survey, survey.threshold, quick);
        double miss = Math.abs(shot.mismatch - Math.PI * Math.rint(shot.mismatch / Math.PI));
        boolean doubtful = outcome == Shot.Outcome.FAILED || (outcome == Shot.Outcome.MATCHED && miss < DOUBTFUL);
        if (doubtful && survey.lowerEnd().is(Asymptote.Kind.LEVEL)) {
            equation.measureFrom(Objects.requireNonNull(survey.lowerEnd().asymptote()), 1 - MARGIN);
            Shot.Aim careful = new Shot.Aim(lowest, Precision.finest(), survey.threshold, attemptLimit);
            outcome = shot.march(survey, survey.threshold, careful);
            equation.turnTo(survey.problem);
        }
        return switch (outcome) {
            case NO_WELL -> 0;
            case MATCHED -> (int) Math.min(MAX_COUNT, Math.max(0, Math.ceil(shot.mismatch / Math.PI)));
            case FAILED -> UNKNOWN;
        };
    }

    /** Why there is no state beyond the first {@code count}. */
    static Refusal refusal(DomainAnalysis survey, int count) {
        Boundary end = survey.lowerEnd();
        String limit = Decimals.text(end.limit(), 12);
        String states =
                count == 0 ? "no bound state" : count == 1 ? "only 1 bound state" : "only " + count + " bound states";
        String there = "there " + (count > 1 ? "are " : "is ") + states;
        if (end.is(Asymptote.Kind.UNSETTLED)) {
            return Refusal.invalid("V has no limit " + WellPosedness.towards(end, survey.problem) + ", and " + there
                    + " below its troughs at " + limit + ". Use `interval` to put walls");
        }
        String atL = survey.problem.isRadial() ? " with l = " + survey.problem.l() : "";
        return Refusal.noBoundState(there + atL + " below the threshold at " + limit);
    }
}
