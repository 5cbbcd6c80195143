package qlm.report;

import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Picks at most so many of the indices 0 to {@code size - 1}, in rising order. */
final class Spread {
    private Spread() {}

    /** In even steps, with both ends. */
    static long[] evenly(long size, int most) {
        long count = Math.min(size, most);
        return LongStream.range(0, count)
                .map(i -> i * (size - 1) / Math.max(1, count - 1))
                .toArray();
    }

    /** One from each of equal stretches, the same ones every time. Even steps would line a Sobol sample up. */
    static long[] scattered(long size, int most) {
        long count = Math.min(size, most);
        SplittableRandom random = new SplittableRandom(size);
        return LongStream.range(0, count)
                .map(i -> random.nextLong(i * size / count, (i + 1) * size / count))
                .toArray();
    }
}
