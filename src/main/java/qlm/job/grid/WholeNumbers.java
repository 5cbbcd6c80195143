package qlm.job.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.Internal;
import qlm.job.input.Setting;

/** The values of l or of n: rising, each once. An unbroken range is never listed. */
@Internal
public final class WholeNumbers {
    private final Axis values;

    private WholeNumbers(Axis values) {
        this.values = values;
    }

    public static WholeNumbers of(int value) {
        return new WholeNumbers(new Axis.Listed(value));
    }

    /** Reads any axis of whole numbers from {@code least} to {@code most}; {@code rule} explains the least. */
    public static WholeNumbers read(Setting given, int least, int most, String rule) {
        Setting setting = given.isText() ? given.splitIntoList() : given;
        Axis axis = AxisReader.read(setting);
        if (setting.isText() && !setting.text().contains(":")) {
            whole(setting, axis.at(0), least, most, rule);
            whole(setting, axis.at(axis.size() - 1), least, most, rule);
            return new WholeNumbers(axis);
        }
        if (axis.size() > AxisReader.MAX_LISTED) {
            throw setting.error("more than the limit of " + AxisReader.MAX_LISTED + " values; use a range A..B");
        }
        double[] sorted = IntStream.range(0, (int) axis.size())
                .mapToDouble(i -> whole(setting, axis.at(i), least, most, rule))
                .sorted()
                .toArray();
        return new WholeNumbers(new Axis.Listed(IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray()));
    }

    public int size() {
        return (int) values.size();
    }

    public int get(int index) {
        return (int) values.at(index);
    }

    /** So many of the values, from the one at index {@code first}. */
    public int[] slice(int first, int count) {
        int[] slice = new int[count];
        Arrays.setAll(slice, i -> get(first + i));
        return slice;
    }

    public Axis axis() {
        return values;
    }

    private static double whole(Setting setting, double value, int least, int most, String rule) {
        if (value != Math.rint(value)) {
            throw setting.error(Decimals.text(value) + " is not a whole number");
        }
        if (value < least || value > most) {
            throw setting.error(Decimals.text(value)
                    + (value < least ? " is too small: " + rule : " is past the limit of " + most));
        }
        return value;
    }
}
