package qlm.potential.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qlm.Decimals;

/**
 * Tells from a table's values how they were rounded. The values alone decide, not their spelling, so that zeros which a
 * program adds or a spreadsheet strips change nothing.
 */
final class LastDigit {
    /** A table with no more different values than this may have been typed by hand, as a well's few levels are. */
    static final int FEW_VALUES = 10;

    /** The digits of a longer table are counted on a share of its values. */
    private static final int MOST_COUNTED = 2000;

    /** Values lie on a common ladder if each is this near to a rung, as a share of the distance between rungs. */
    private static final double OFF_RUNG = 0.01;

    private static final int LEAST_RUNGS = 4;

    /** A ladder is taken for rounding if one value in so many repeats the one before it. */
    private static final int VALUES_FOR_A_REPEAT = 10;

    /** The highest order of differences that are tried for vanishing. */
    private static final int HIGHEST_ORDER = 8;

    /** A difference vanishes if it is under this share of what rounding could make it. */
    private static final double VANISHING = 1e-4;

    private LastDigit() {}

    /** Half the last digit of each value; zero if one polynomial passes through them all, which rounding would spoil. */
    static double[] roundings(double[] positions, double[] values) {
        double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
        double rung = rung(values, distinct);
        double[] halves = Arrays.stream(lastDigits(values, distinct.length > FEW_VALUES))
                .map(digit -> Math.max(digit, rung) / 2)
                .toArray();
        return lieOnPolynomial(new TablePoints(positions, values, halves)) ? new double[values.length] : halves;
    }

    /** The values may be printed to so many decimals or to so many significant digits; the coarser of the two holds. */
    private static double[] lastDigits(double[] values, boolean many) {
        int stride = 1 + values.length / MOST_COUNTED;
        List<BigDecimal> counted = IntStream.range(0, values.length)
                .filter(i -> i % stride == 0)
                .mapToObj(i -> Decimals.of(values[i]))
                .toList();
        int decimals = counted.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        int significant = counted.stream().mapToInt(BigDecimal::precision).max().orElseThrow();
        double finest = StrictMath.pow(10, -decimals);
        // The levels 0 and 10 of a square well are not rounded to one significant digit.
        return Arrays.stream(values)
                .map(value -> many || significant > 1 ? Math.max(finest, digit(value, significant)) : finest)
                .toArray();
    }

    private static double digit(double value, int significant) {
        return StrictMath.pow(10, Math.floor(StrictMath.log10(Math.abs(value))) + 1 - significant);
    }

    /**
     * The step to which the values were rounded before they were shifted or converted, which hides it from their
     * digits; zero if they show none. It matters where values repeat, since no scatter reveals it there.
     */
    private static double rung(double[] values, double[] distinct) {
        long repeats = IntStream.range(1, values.length)
                .filter(i -> values[i] == values[i - 1])
                .count();
        if (distinct.length < LEAST_RUNGS || repeats * VALUES_FOR_A_REPEAT < values.length) {
            return 0;
        }
        double[] steps = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .toArray();
        double least = Arrays.stream(steps).min().orElseThrow();
        return Arrays.stream(steps).allMatch(step -> Math.abs(step / least - Math.rint(step / least)) < OFF_RUNG)
                ? least
                : 0;
    }

    /** At least half the points must be to spare: a short symmetric table could pass by chance. */
    private static boolean lieOnPolynomial(TablePoints points) {
        double[] x = points.positions();
        int order = Math.min(HIGHEST_ORDER, x.length / 2 - 1);
        return order > 0
                && IntStream.range(0, x.length - order).allMatch(first -> {
                    double unit = x[first + order] - x[first];
                    double difference = 0;
                    double rounding = 0;
                    for (int i = first; i <= first + order; i++) {
                        double weight = 1;
                        for (int j = first; j <= first + order; j++) {
                            weight /= i == j ? 1 : (x[i] - x[j]) / unit;
                        }
                        difference += weight * points.values()[i];
                        rounding += Math.abs(weight) * points.roundings()[i];
                    }
                    return Math.abs(difference) < VANISHING * rounding;
                });
    }
}
