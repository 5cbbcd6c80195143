package qlm.solver;

import java.util.Locale;

/** What became of a request for one state. */
public enum Status {
    /** The state exists, and its energy is within the tolerance. */
    OK,
    /** The problem is sound, but has fewer bound states than were asked for. */
    NO_BOUND_STATE,
    /** The solver could not bound the error by the tolerance. */
    NOT_CONVERGED,
    /** The problem has no answer: fall to the centre, V unbounded below, or V not a number. */
    INVALID;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The spelling in the output's {@code status} column. */
    public String label() {
        return label;
    }
}
