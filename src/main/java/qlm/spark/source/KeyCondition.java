package qlm.spark.source;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A condition on what is known of a row before it is solved. It is asked about a box, a range for each of {@link
 * KeyColumns}' slots, so the same test rules out a whole chunk, all n of one l, or a single state.
 */
interface KeyCondition extends Serializable {
    KeyCondition ALWAYS = new AllOf(List.of());

    /** False only if the condition fails everywhere between the bounds. */
    boolean mayHold(double[] low, double[] high);

    record AllOf(List<KeyCondition> parts) implements KeyCondition {
        @Override
        public boolean mayHold(double[] low, double[] high) {
            for (KeyCondition part : parts) {
                if (!part.mayHold(low, high)) {
                    return false;
                }
            }
            return true;
        }
    }

    record Either(KeyCondition first, KeyCondition second) implements KeyCondition {
        @Override
        public boolean mayHold(double[] low, double[] high) {
            return first.mayHold(low, high) || second.mayHold(low, high);
        }
    }

    /** The slot's value lies between these two, or is one of them. */
    record Between(int slot, double least, double most) implements KeyCondition {
        @Override
        public boolean mayHold(double[] low, double[] high) {
            return high[slot] >= least && low[slot] <= most;
        }
    }

    /** The slot's value is one of these, or if not {@code among}, none of them. They are sorted, and have no -0.0. */
    record Membership(int slot, double[] values, boolean among) implements KeyCondition {
        @Override
        public boolean mayHold(double[] low, double[] high) {
            int found = Arrays.binarySearch(values, low[slot] + 0.0);
            if (!among) {
                return found < 0 || low[slot] != high[slot];
            }
            return found >= 0 || (-found - 1 < values.length && values[-found - 1] <= high[slot]);
        }
    }
}
