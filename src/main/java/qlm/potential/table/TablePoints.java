package qlm.potential.table;

import java.util.Arrays;
import qlm.Internal;

/** The points of a table, by strictly rising position. The arrays are shared, and nobody may change them. */
@Internal
public final class TablePoints {
    private final double[] positions;
    private final double[] values;

    public TablePoints(double[] positions, double[] values) {
        this.positions = positions;
        this.values = values;
    }

    public double[] positions() {
        return positions;
    }

    public double[] values() {
        return values;
    }

    int size() {
        return positions.length;
    }

    TablePoints subset(int[] indices) {
        return new TablePoints(
                Arrays.stream(indices).mapToDouble(i -> positions[i]).toArray(),
                Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
    }

    /** The same curve in the coordinate -x, so that what is written for the last points serves for the first. */
    TablePoints mirrored() {
        TablePoints mirror = new TablePoints(new double[size()], new double[size()]);
        Arrays.setAll(mirror.positions, i -> -positions[size() - 1 - i]);
        Arrays.setAll(mirror.values, i -> values[size() - 1 - i]);
        return mirror;
    }

    int indexOfLowest() {
        int lowest = 0;
        for (int i = 1; i < size(); i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        return lowest;
    }
}
