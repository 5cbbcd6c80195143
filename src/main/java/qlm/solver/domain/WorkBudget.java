package qlm.solver.domain;

import qlm.Decimals;
import qlm.solver.Problem;

/** Bounds the work on one state. It counts operations and not time, so that a result is the same on every machine. */
public final class WorkBudget {
    /** In units of about a microsecond: a few seconds. */
    public static final long PER_STATE = 3_000_000;

    private long left;
    private double unboundedAt = Double.NaN;

    public WorkBudget(long units) {
        this.left = units;
    }

    public static WorkBudget forOneState() {
        return new WorkBudget(PER_STATE);
    }

    public void spend(long units) {
        left -= units;
    }

    public long left() {
        return Math.max(0, left);
    }

    public boolean isSpent() {
        return left < 0;
    }

    /** Ends the work, since V cannot be bounded near this place. */
    public void exhaustAt(double place) {
        unboundedAt = Double.isNaN(unboundedAt) ? place : unboundedAt;
        left = -1;
    }

    /** Why there is no answer, once the budget is spent. */
    public String whySpent(Problem problem) {
        String where = Double.isNaN(unboundedAt)
                ? ""
                : ", and could not be bounded near " + problem.coordinate() + " = " + Decimals.text(unboundedAt, 6);
        return "no estimate: V has more structure than one state's work allows" + where
                + ". Use `interval` to keep to a part";
    }
}
