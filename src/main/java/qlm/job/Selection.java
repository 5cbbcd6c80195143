package qlm.job;

import java.util.Optional;
import java.util.OptionalDouble;
import qlm.Internal;
import qlm.job.grid.WholeNumbers;
import qlm.job.input.Setting;

/**
 * Which states are wanted at each point.
 *
 * @param l empty on the line
 * @param n empty for all the bound states; 1 in a task that has no n
 * @param below the energy under which "all" stops, if the job gives one
 * @param where the condition that leaves some of these out, if the job gives one
 */
@Internal
public record Selection(
        Optional<WholeNumbers> l, Optional<WholeNumbers> n, OptionalDouble below, Optional<Where> where) {
    /** The solver's limit on n. */
    static final int MAX_N = 100_000_000;

    private static final int MAX_L = 1_000_000;

    public static Selection read(Setting job, boolean radial) {
        Optional<WholeNumbers> l = job.find("l").map(given -> WholeNumbers.read(given, 0, MAX_L, "l starts at 0"));
        if (l.isPresent() && !radial) {
            throw job.get("l")
                    .error("a potential in x is on the whole line and has no l; remove l, or write the potential in r");
        }
        return new Selection(
                radial ? Optional.of(l.orElse(WholeNumbers.of(0))) : l,
                readN(job),
                job.has("below") ? OptionalDouble.of(job.get("below").number()) : OptionalDouble.empty(),
                Optional.empty());
    }

    /** The number of values of l, which is one on the line. */
    public int lCount() {
        return l.map(WholeNumbers::size).orElse(1);
    }

    /** Whether this value of {@code n} asks for all the bound states. */
    public static boolean meansAll(Setting n) {
        return n.isText() && n.text().equalsIgnoreCase("all");
    }

    public Selection with(Where condition) {
        return new Selection(l, n, below, Optional.of(condition));
    }

    /** How many of the listed states the point with these values keeps; with {@code n: all}, how many l it may keep. */
    public long statesAt(double[] values) {
        int nCount = n.map(WholeNumbers::size).orElse(1);
        if (where.isEmpty()) {
            return (long) lCount() * nCount;
        }
        Where condition = where.get();
        int ls = condition.usesL() ? lCount() : 1;
        int ns = condition.usesN() ? nCount : 1;
        long kept = 0;
        for (int i = 0; i < ls; i++) {
            int lValue = l.isPresent() ? l.get().get(i) : 0;
            for (int k = 0; k < ns; k++) {
                boolean keeps = n.isPresent()
                        ? condition.keeps(values, lValue, n.get().get(k))
                        : condition.mayKeep(values, lValue);
                kept += keeps ? 1 : 0;
            }
        }
        return kept * (lCount() / ls) * (nCount / ns);
    }

    /** How many times {@link #statesAt} tests the condition. */
    public long testsAtPoint() {
        return where.map(condition -> (condition.usesL() ? lCount() : 1L)
                        * (condition.usesN() ? n.map(WholeNumbers::size).orElse(1) : 1))
                .orElse(0L);
    }

    private static Optional<WholeNumbers> readN(Setting job) {
        if (!job.has("n")) {
            return job.has("below") ? Optional.empty() : Optional.of(WholeNumbers.of(1));
        }
        Setting n = job.get("n");
        if (meansAll(n)) {
            return Optional.empty();
        }
        if (job.has("below")) {
            throw job.get("below").error("'below' picks the states by their energy; set n to all, or drop 'below'");
        }
        return Optional.of(WholeNumbers.read(n, 1, MAX_N, "n is the number of nodes plus one, so it starts at 1"));
    }
}
