package qlm.sweep.table;

/** A row of any table: it belongs to a point of the grid. */
public interface Located {
    long point();

    /** In the order of the grid's names. */
    double[] values();

    /** What {@code level(N)} or {@code level(N, L)} is in a derived column of this row; NaN if there is no such energy. */
    default double level(double[] arguments) {
        return Double.NaN;
    }
}
