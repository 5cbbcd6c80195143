package qlm.sweep.bound;

import qlm.sweep.table.Located;

/** A row of the table of transitions: two states of one point, and the matrix elements between them. */
record Transition(StateRow lower, StateRow upper, Measurements elements) implements Located {
    @Override
    public long point() {
        return lower.point();
    }

    @Override
    public double[] values() {
        return lower.values();
    }
}
