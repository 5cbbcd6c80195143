package qlm.potential.eval;

import java.util.Arrays;
import qlm.potential.program.Step;

/**
 * Recent results of one costly step, by its operands. A warm start keeps its nodes, so a logarithm, a power or a table
 * that the swept parameter does not enter has the same operands at point after point.
 */
final class Memo {
    /** Several times a mesh's nodes, so that few of them share a slot. */
    private static final int SLOT_BITS = 11;

    /** Fibonacci hashing: 2⁶⁴ over the golden ratio. */
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private final Step step;

    /** For each slot: the two operands and the result. */
    private final double[] slots = new double[3 << SLOT_BITS];

    Memo(Step step) {
        this.step = step;
        Arrays.fill(slots, Double.NaN);
    }

    double apply(double a, double b) {
        long key = Double.doubleToRawLongBits(a) + (Double.doubleToRawLongBits(b) >>> 1);
        int at = 3 * (int) ((key * SPREAD) >>> (Long.SIZE - SLOT_BITS));
        // Zeros of either sign are equal, and may have different results.
        if (slots[at] != a || slots[at + 1] != b || a == 0) {
            slots[at] = a;
            slots[at + 1] = b;
            slots[at + 2] = step.apply(a, b, a);
        }
        return slots[at + 2];
    }
}
