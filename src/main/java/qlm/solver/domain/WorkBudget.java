package qlm.solver.domain;

/** Bounds the work on one state. It counts operations and not time, so that a result is the same on every machine. */
public final class WorkBudget {
    /** In panels tried: a second or two. */
    public static final long PER_STATE = 2_000_000;

    private long left;

    public WorkBudget(long panels) {
        this.left = panels;
    }

    public static WorkBudget forOneState() {
        return new WorkBudget(PER_STATE);
    }

    public void spend(long panels) {
        left -= panels;
    }

    public boolean isSpent() {
        return left < 0;
    }
}
