package qlm.potential.table;

import java.util.Arrays;
import qlm.Internal;

/**
 * The points of a table by rising position, each with the most that rounding may have changed its value. Only a {@link
 * Polygon} takes a position twice. The arrays are shared, and nobody may change them.
 */
@Internal
public final class TablePoints {
    private final double[] positions;
    private final double[] values;
    private final double[] roundings;

    TablePoints(double[] positions, double[] values, double[] roundings) {
        this.positions = positions;
        this.values = values;
        this.roundings = roundings;
    }

    /** The points as a file gives them, whose digits tell how they were rounded. */
    public static TablePoints printed(double[] positions, double[] values) {
        return new TablePoints(positions, values, LastDigit.roundings(positions, values));
    }

    /** The same points in other units. */
    public TablePoints scaled(double positionFactor, double valueFactor) {
        return new TablePoints(
                times(positions, positionFactor), times(values, valueFactor), times(roundings, valueFactor));
    }

    public double[] positions() {
        return positions;
    }

    public double[] values() {
        return values;
    }

    public double[] roundings() {
        return roundings;
    }

    public int size() {
        return positions.length;
    }

    TablePoints subset(int[] indices) {
        return new TablePoints(pick(positions, indices), pick(values, indices), pick(roundings, indices));
    }

    /** The same curve in the coordinate -x, so that what is written for the last points serves for the first. */
    TablePoints mirrored() {
        int[] backwards = new int[size()];
        Arrays.setAll(backwards, i -> size() - 1 - i);
        return subset(backwards).scaled(-1, 1);
    }

    int indexOfLowest() {
        int lowest = 0;
        for (int i = 1; i < size(); i++) {
            lowest = values[i] < values[lowest] ? i : lowest;
        }
        return lowest;
    }

    private static double[] times(double[] numbers, double factor) {
        return Arrays.stream(numbers).map(number -> number * factor).toArray();
    }

    private static double[] pick(double[] numbers, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> numbers[i]).toArray();
    }
}
