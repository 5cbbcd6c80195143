package qlm.report;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import qlm.sweep.table.Column;

/** One column of errors over a run: how many rows lie in each decade, and which rows have the largest. */
final class ErrorSpread {
    private record Ranked(double error, String row) {}

    final Column column;
    final Histogram decades;
    private final int rowsKept;
    private final PriorityQueue<Ranked> largest = new PriorityQueue<>(comparingDouble(Ranked::error));

    ErrorSpread(Column column, int rowsKept) {
        this.column = column;
        this.decades = new Histogram(Labels.of(column), ErrorSpread::decade);
        this.rowsKept = rowsKept;
    }

    /** Counts a row's error, unless it has none. The row's name is made only if the row is kept. */
    void add(double error, Supplier<String> row) {
        if (Double.isNaN(error)) {
            return;
        }
        decades.add((int) Math.floor(Math.log10(error)));
        if (largest.size() < rowsKept || error > largest.element().error()) {
            largest.add(new Ranked(error, row.get()));
            if (largest.size() > rowsKept) {
                largest.remove();
            }
        }
    }

    /** The rows with the largest errors, the worst first. */
    List<String> worstRows() {
        return largest.stream()
                .sorted(comparingDouble(Ranked::error).reversed())
                .map(ranked -> String.format(Locale.ROOT, "%s: %.1e", ranked.row(), ranked.error()))
                .toList();
    }

    /** An error of 0 has a bin of its own, as its logarithm becomes the least int. */
    private static String decade(int bin) {
        return bin == Integer.MIN_VALUE ? "0" : "1e" + bin + " to 1e" + (bin + 1);
    }
}
