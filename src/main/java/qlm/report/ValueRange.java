package qlm.report;

import java.util.Locale;
import qlm.Decimals;
import qlm.sweep.table.Column;

/** The least and the greatest value of one column over a run, and how many rows have none. */
final class ValueRange {
    private static final int DIGITS = 10;

    final Column column;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private long missing;

    ValueRange(Column column) {
        this.column = column;
    }

    void add(double value) {
        if (Double.isFinite(value)) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        } else {
            missing++;
        }
    }

    /** As in "energy (eV): -13.6 to -0.85; null in 2". */
    String describe() {
        if (least > greatest) {
            return Labels.of(column) + ": null";
        }
        return Labels.of(column) + ": " + Decimals.text(least, DIGITS) + " to " + Decimals.text(greatest, DIGITS)
                + (missing == 0 ? "" : String.format(Locale.ROOT, "; null in %,d", missing));
    }
}
