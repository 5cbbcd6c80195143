package qlm.solver;

import java.util.Arrays;
import qlm.Internal;

/** Which of a problem's states are wanted. {@code n} is the number of nodes plus one. */
public final class Levels {
    /** The highest n. Beyond it, the rounding of the phase nπ would blur the Newton iteration. */
    public static final int MAX_N = 100_000_000;

    /** {@link #all} and {@link #below} refuse a problem that has more states than this. */
    @Internal
    public static final int MAX_LISTED = 1_000_000;

    /** The indices, rising; empty if they run on from {@link #first}. */
    private final int[] listed;

    private final int first;
    private final int count;

    /** NaN unless the states are chosen by their energy. */
    private final double ceiling;

    private Levels(int[] listed, int first, int count, double ceiling) {
        this.listed = listed;
        this.first = first;
        this.count = count;
        this.ceiling = ceiling;
    }

    /**
     * These states, each once.
     *
     * @throws IllegalArgumentException if there are none, or one is not from 1 to {@link #MAX_N}
     */
    public static Levels of(int... n) {
        if (n.length == 0) {
            throw new IllegalArgumentException("no state was asked for");
        }
        int[] sorted = n.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (int index : sorted) {
            if (count == 0 || index != sorted[count - 1]) {
                sorted[count++] = checked(index);
            }
        }
        return new Levels(sorted, 0, count, Double.NaN);
    }

    /**
     * The states {@code from} to {@code to}, both included.
     *
     * @throws IllegalArgumentException if there are none, or one is not from 1 to {@link #MAX_N}
     */
    public static Levels range(int from, int to) {
        if (checked(from) > checked(to)) {
            throw new IllegalArgumentException("the range of n from " + from + " to " + to + " is empty");
        }
        return new Levels(new int[0], from, to - from + 1, Double.NaN);
    }

    /** Every bound state. */
    public static Levels all() {
        return below(Double.POSITIVE_INFINITY);
    }

    /**
     * Every bound state whose energy is less than this.
     *
     * @throws IllegalArgumentException if it is NaN
     */
    public static Levels below(double energy) {
        if (Double.isNaN(energy)) {
            throw new IllegalArgumentException("the energy to stay below must be a number, not NaN");
        }
        return new Levels(new int[0], 1, MAX_N, energy);
    }

    private static int checked(int n) {
        if (n < 1 || n > MAX_N) {
            throw new IllegalArgumentException("n must be from 1 to " + MAX_N + ", not " + n);
        }
        return n;
    }

    @Internal
    public int count() {
        return count;
    }

    @Internal
    public int get(int position) {
        return listed.length > 0 ? listed[position] : first + position;
    }

    /** Whether the list ends where the states do. */
    @Internal
    public boolean isOpenEnded() {
        return !Double.isNaN(ceiling);
    }

    @Internal
    public double ceiling() {
        return ceiling;
    }
}
