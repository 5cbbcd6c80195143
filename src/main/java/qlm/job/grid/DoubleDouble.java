package qlm.job.grid;

import java.math.BigDecimal;

/**
 * A number to about 31 digits, as the sum of two doubles. An axis computed in these and rounded once holds the double
 * nearest to each exact value (0.3, not 0.30000000000000004), for a few nanoseconds where BigDecimal takes hundreds.
 */
record DoubleDouble(double high, double low) {
    static DoubleDouble of(BigDecimal value) {
        double high = value.doubleValue();
        return new DoubleDouble(high, value.subtract(new BigDecimal(high)).doubleValue());
    }

    DoubleDouble plus(DoubleDouble other) {
        double sum = high + other.high;
        double absorbed = sum - high;
        double roundoff = (high - (sum - absorbed)) + (other.high - absorbed);
        return normalized(sum, roundoff + low + other.low);
    }

    DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return normalized(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
    }

    private static DoubleDouble normalized(double large, double small) {
        double high = large + small;
        return new DoubleDouble(high, small - (high - large));
    }
}
