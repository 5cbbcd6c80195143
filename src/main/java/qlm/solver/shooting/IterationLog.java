package qlm.solver.shooting;

import java.util.ArrayList;
import java.util.List;

/**
 * The sizes of a shot's latest iterations, in radians: for a shot at a trial energy the phase that it left unmatched
 * (π if it failed), and for a Newton step the largest change of the phase.
 */
final class IterationLog {
    /** A power of two, and more than the iterations of any state that is found. */
    private static final int CAPACITY = 1 << 12;

    private final double[] ring;

    IterationLog(boolean keeps) {
        this.ring = new double[keeps ? CAPACITY : 0];
    }

    void note(int iteration, double step) {
        if (ring.length > 0) {
            ring[iteration & (CAPACITY - 1)] = Double.isFinite(step) ? Math.abs(step) : Math.PI;
        }
    }

    /** The {@code count} steps that end with this iteration's. */
    List<Double> last(int count, int iteration) {
        if (ring.length == 0) {
            return List.of();
        }
        List<Double> steps = new ArrayList<>();
        for (int back = Math.min(count, CAPACITY) - 1; back >= 0; back--) {
            steps.add(ring[(iteration - back) & (CAPACITY - 1)]);
        }
        return List.copyOf(steps);
    }
}
