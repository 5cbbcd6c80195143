package qlm;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The decimal that a person would write for a double. {@link Double#toString} will not do for axes and fingerprints:
 * its digits changed in Java 19.
 */
@Internal
public final class Decimals {
    /** Any decimal of up to this many digits survives the trip through a double. */
    private static final int SAFE_DIGITS = 15;

    /** This many digits tell any two doubles apart. */
    private static final int ENOUGH_DIGITS = 17;

    private Decimals() {}

    /** The shortest rounding of a finite value that reads back as that value. */
    public static BigDecimal of(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = SAFE_DIGITS; digits < ENOUGH_DIGITS; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
        return exact.round(new MathContext(ENOUGH_DIGITS)).stripTrailingZeros();
    }

    /** As in {@code 2}, {@code 0.3}, {@code 1e-12} and {@code -inf}. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "not a number" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal decimal = of(value);
        boolean plain = Math.abs(value) >= 1e-6 && Math.abs(value) < 1e10;
        return plain
                ? decimal.toPlainString()
                : decimal.toString().replace("E+", "e").replace('E', 'e');
    }

    /** As {@link #text(double)}, rounded to so many significant digits. */
    public static String text(double value, int digits) {
        return text(
                Double.isFinite(value)
                        ? of(value).round(new MathContext(digits)).doubleValue()
                        : value);
    }
}
