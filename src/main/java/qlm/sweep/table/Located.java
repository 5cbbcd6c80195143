package qlm.sweep.table;

/** A row of any table: it belongs to a point of the grid. */
public interface Located {
    long point();

    /** In the order of the grid's names. */
    double[] values();
}
