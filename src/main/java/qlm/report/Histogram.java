package qlm.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Counts in numbered bins, drawn as rows of text. */
final class Histogram {
    private static final int BAR_WIDTH = 30;

    private final Map<Integer, long[]> counts = new TreeMap<>();
    private final IntFunction<String> binName;

    Histogram(IntFunction<String> binName) {
        this.binName = binName;
    }

    void add(int bin) {
        counts.computeIfAbsent(bin, unseen -> new long[1])[0]++;
    }

    /** Prints the bins that hold anything; nothing at all if none does. */
    void print(String title, PrintWriter out) {
        long total = counts.values().stream().mapToLong(count -> count[0]).sum();
        if (total > 0) {
            out.printf("%n%s%n", title);
        }
        counts.forEach((bin, count) -> {
            double share = (double) count[0] / total;
            String bar = "#".repeat((int) Math.round(share * BAR_WIDTH));
            String line = String.format(
                    Locale.ROOT, "  %-16s %,15d %6.1f%%  %s", binName.apply(bin), count[0], 100 * share, bar);
            out.println(line.stripTrailing());
        });
    }
}
