package qlm.job.grid;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One factor of the grid: an axis, or several of one size that move together (a zip, a sample, a file of points). */
public record Dimension(SortedMap<String, Axis> axes) {
    public static Dimension of(Map<String, Axis> axes) {
        return new Dimension(Collections.unmodifiableSortedMap(new TreeMap<>(axes)));
    }

    String firstName() {
        return axes.firstKey();
    }

    public long size() {
        return axes.values().iterator().next().size();
    }

    /** The mean number of values between two changes of direction: how far warm starts carry. */
    double fineness() {
        long turns = 0;
        for (Axis axis : axes.values()) {
            turns = Math.max(turns, axis.turns());
        }
        return size() == 1 ? 0 : size() / (turns + 1.0);
    }
}
