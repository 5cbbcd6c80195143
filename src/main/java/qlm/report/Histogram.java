package qlm.report;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Counts of a quantity in numbered bins. */
final class Histogram {
    private static final int BAR_WIDTH = 30;

    private final Map<Integer, long[]> counts = new TreeMap<>();
    private final String quantity;
    private final IntFunction<String> binName;

    Histogram(String quantity, IntFunction<String> binName) {
        this.quantity = quantity;
        this.binName = binName;
    }

    String quantity() {
        return quantity;
    }

    void add(int bin) {
        counts.computeIfAbsent(bin, unseen -> new long[1])[0]++;
    }

    /** The bins that hold anything, in order, by name. */
    Map<String, Long> counts() {
        Map<String, Long> named = new LinkedHashMap<>();
        counts.forEach((bin, count) -> named.put(binName.apply(bin), count[0]));
        return named;
    }

    /** Draws the bins as rows of text; nothing at all if they are empty. */
    void print(String title, PrintWriter out) {
        long total = counts.values().stream().mapToLong(count -> count[0]).sum();
        if (total > 0) {
            out.printf("%n%s%n", title);
        }
        counts().forEach((bin, count) -> {
            double share = (double) count / total;
            String bar = "#".repeat((int) Math.round(share * BAR_WIDTH));
            String line = String.format(Locale.ROOT, "  %-16s %,15d %6.1f%%  %s", bin, count, 100 * share, bar);
            out.println(line.stripTrailing());
        });
    }
}
