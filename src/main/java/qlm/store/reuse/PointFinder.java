package qlm.store.reuse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import qlm.job.grid.Axis;
import qlm.job.grid.Dimension;
import qlm.job.grid.Grid;

/** The inverse of a grid: from the values of a point, to the bit, to its numbers. Immutable. */
final class PointFinder {
    private static final long[] NOWHERE = {};

    private final Grid grid;
    private final List<DimensionIndex> dimensions;

    PointFinder(Grid grid) {
        this.grid = grid;
        this.dimensions = grid.dimensions().stream()
                .map(dimension -> new DimensionIndex(dimension, grid.names()))
                .toList();
    }

    Grid grid() {
        return grid;
    }

    /**
     * The points with these values: none, one, or several where a list repeats a value.
     *
     * @param oldIndex by an axis's name, the index that the values had on it in their own grid
     */
    long[] find(double[] values, ToLongFunction<String> oldIndex) {
        long[] points = {0};
        for (DimensionIndex dimension : dimensions) {
            long[] digits = dimension.find(values, oldIndex);
            long[] longer = new long[points.length * digits.length];
            for (int i = 0; i < longer.length; i++) {
                longer[i] = points[i / digits.length] * dimension.size + digits[i % digits.length];
            }
            points = longer;
        }
        if (points.length == 0 || grid.massFormula() == null) {
            return points;
        }
        double[] found = new double[values.length];
        grid.values(points[0], found);
        return Arrays.equals(found, values) ? points : NOWHERE;
    }

    /**
     * Finds values on one dimension. A range is searched, and a list is hashed. A sample can be neither in bounded memory,
     * but it grows at its end, so its values are where they were or nowhere.
     */
    private static final class DimensionIndex {
        private final long size;
        private final String name;
        private final Axis[] axes;
        private final int[] slots;

        /** Which of the axes is a range that rises or falls; -1 if none. */
        private final int range;

        /** For a list: each entry's hash above its index, sorted. */
        private final long[] hashed;

        DimensionIndex(Dimension dimension, List<String> names) {
            size = dimension.size();
            name = dimension.axes().firstKey();
            axes = dimension.axes().values().toArray(new Axis[0]);
            slots = dimension.axes().keySet().stream().mapToInt(names::indexOf).toArray();
            range = IntStream.range(0, axes.length)
                    .filter(i -> !(axes[i] instanceof Axis.Listed) && axes[i].turns() == 0)
                    .filter(i -> axes[i].at(0) != axes[i].at(size - 1))
                    .findFirst()
                    .orElse(-1);
            boolean listed = range < 0 && (size == 1 || Arrays.stream(axes).anyMatch(Axis.Listed.class::isInstance));
            hashed = LongStream.range(0, listed ? size : 0)
                    .map(index -> hash(i -> axes[i].at(index)) | index)
                    .sorted()
                    .toArray();
        }

        long[] find(double[] values, ToLongFunction<String> oldIndex) {
            if (hashed.length > 0) {
                return lookUp(values);
            }
            long index = range >= 0 ? search(axes[range], values[slots[range]]) : oldIndex.applyAsLong(name);
            return index < size && holds(index, values) ? new long[] {index} : NOWHERE;
        }

        private long[] lookUp(double[] values) {
            long hash = hash(i -> values[slots[i]]);
            int at = Arrays.binarySearch(hashed, hash);
            long[] found = NOWHERE;
            for (at = at < 0 ? -at - 1 : at; at < hashed.length && hashed[at] >> 32 == hash >> 32; at++) {
                long index = hashed[at] - hash;
                if (holds(index, values)) {
                    found = Arrays.copyOf(found, found.length + 1);
                    found[found.length - 1] = index;
                }
            }
            return found;
        }

        /** The first index whose value is not before the given one. */
        private long search(Axis axis, double value) {
            boolean rising = axis.at(0) < axis.at(size - 1);
            long low = 0;
            long high = size;
            while (low < high) {
                long middle = (low + high) >>> 1;
                if (rising ? axis.at(middle) < value : axis.at(middle) > value) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        private boolean holds(long index, double[] values) {
            for (int i = 0; i < axes.length; i++) {
                if (Double.compare(axes[i].at(index), values[slots[i]]) != 0) {
                    return false;
                }
            }
            return true;
        }

        /** In the upper half of a long. */
        private long hash(IntToDoubleFunction valueOnAxis) {
            int hash = 0;
            for (int i = 0; i < axes.length; i++) {
                hash = 31 * hash + Double.hashCode(valueOnAxis.applyAsDouble(i));
            }
            return (long) hash << 32;
        }
    }
}
