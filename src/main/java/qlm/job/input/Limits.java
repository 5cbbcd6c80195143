package qlm.job.input;

/** The largest input that is taken. */
public final class Limits {
    /** The most points of a grid, and the most rows of a job. */
    public static final long MAX_STATES = 1_000_000_000_000L;

    /** The most rows that a table or a file of points may have. */
    public static final int MAX_POINT_ROWS = 1_000_000;

    /** The most rows times columns of a table or a file of points. */
    public static final int MAX_CELLS = 5_000_000;

    private Limits() {}
}
