package qlm.sweep;

/** A row of the table of transitions: two states of one point, and the matrix elements between them. */
record Transition(Row lower, Row upper, Findings elements) implements Located {
    @Override
    public long point() {
        return lower.point();
    }

    @Override
    public double[] values() {
        return lower.values();
    }
}
