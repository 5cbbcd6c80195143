package qlm.solver.tuning;

import qlm.Decimals;

/** Which state is tuned, by which unknown, and between which values of it. */
public record Search(int n, String unknown, double from, double to) {
    /** As in "g = 2.5". */
    String at(double value) {
        return unknown + " = " + Decimals.text(value, 6);
    }

    String range() {
        return unknown + " from " + Decimals.text(from) + " to " + Decimals.text(to);
    }
}
