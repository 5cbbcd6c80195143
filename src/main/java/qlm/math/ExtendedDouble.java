package qlm.math;

/**
 * A number with about 32 digits, an exponent that does not overflow, and an error bound: {@code (high + low ± error) ·
 * 2^exponent}. The sum and product are Dekker's (Numerische Mathematik 18, 224, 1971).
 */
public record ExtendedDouble(double high, double low, double error, long exponent) {
    public static final ExtendedDouble ZERO = new ExtendedDouble(0, 0, 0, 0);
    public static final ExtendedDouble ONE = new ExtendedDouble(1, 0, 0, 0);

    /** No value exists: the root of a negative number, say. */
    public static final ExtendedDouble UNDEFINED = new ExtendedDouble(Double.NaN, 0, 0, 0);

    /** A value may exist, but nothing is known of it: ∞/∞, say. */
    public static final ExtendedDouble LOST = new ExtendedDouble(0, 0, Double.POSITIVE_INFINITY, 0);

    /** A bound on the relative error of one operation. */
    private static final double ROUNDING = 0x1p-103;

    /** Mantissas stay within 2^±200, so that the low part of a product never underflows. */
    private static final int PLAIN_RANGE = 200;

    /** Past this exponent a number counts as zero or infinite. */
    public static final long MAX_EXPONENT = 1L << 51;

    public static ExtendedDouble of(double value) {
        return of(value, 0, 0, 0);
    }

    /** A number that is known only to lie between two others. */
    public static ExtendedDouble between(ExtendedDouble a, ExtendedDouble b) {
        ExtendedDouble half = a.minus(b).times(of(0.5));
        return b.plus(half).plus(of(0, 0, Math.abs(half.high), half.exponent));
    }

    public static ExtendedDouble of(double high, double low, double error, long exponent) {
        if (Double.isInfinite(high)) {
            return new ExtendedDouble(high, 0, 0, 0);
        }
        if (Double.isNaN(high) || !Double.isFinite(error)) {
            return Double.isNaN(high) ? UNDEFINED : LOST;
        }
        double sum = high + low;
        double rest = lostInSum(high, low, sum);
        double size = Math.max(Math.abs(sum), error);
        long total = exponent + Math.getExponent(size);
        if (size == 0 || total < -MAX_EXPONENT) {
            return ZERO;
        }
        if (total > MAX_EXPONENT) {
            return error < Math.abs(sum) ? of(sum * Double.POSITIVE_INFINITY) : LOST;
        }
        long kept = Math.abs(total) < PLAIN_RANGE ? 0 : total;
        long shift = exponent - kept;
        return new ExtendedDouble(scaled(sum, shift), scaled(rest, shift), scaled(error, shift), kept);
    }

    /** What rounding dropped from {@code sum = a + b}. */
    static double lostInSum(double a, double b, double sum) {
        double partOfB = sum - a;
        return (a - (sum - partOfB)) + (b - partOfB);
    }

    private static double scaled(double value, long power) {
        return power == 0 ? value : Math.scalb(value, (int) Math.max(-4000, Math.min(4000, power)));
    }

    public boolean isUndefined() {
        return Double.isNaN(high);
    }

    public boolean isLost() {
        return Double.isInfinite(error);
    }

    public boolean isFinite() {
        return Double.isFinite(high) && !isLost();
    }

    public boolean isZero() {
        return high == 0 && error == 0;
    }

    /** Whether the error is too small to reach zero. */
    public boolean hasSign() {
        return error < Math.abs(high);
    }

    /** The nearest double, or NaN if the value is undefined or lost. */
    public double value() {
        return isLost() ? Double.NaN : scaled(high, exponent);
    }

    /** What {@link #value} leaves out. */
    public double rest() {
        return scaled(low, exponent);
    }

    public double absoluteError() {
        return scaled(error, exponent);
    }

    /** The end of the range of possible values on this side (-1 or 1), as an exact number. */
    public ExtendedDouble bound(int side) {
        return isFinite() ? of(high, low + side * error, 0, exponent) : this;
    }

    /** This number with its error raised by so many times the size of another. */
    public ExtendedDouble blurred(double share, ExtendedDouble size) {
        return size.isFinite() ? plus(of(0, 0, share * (Math.abs(size.high) + size.error), size.exponent)) : this;
    }

    /** {@code this < 0 ? then : otherwise}, or all that lies between the two if the sign is not known. */
    public ExtendedDouble ifNegative(ExtendedDouble then, ExtendedDouble otherwise) {
        if (isUndefined()) {
            return this;
        }
        if (hasSign() || isZero()) {
            return high < 0 ? then : otherwise;
        }
        return between(then, otherwise);
    }

    public ExtendedDouble negated() {
        return new ExtendedDouble(-high, -low, error, exponent);
    }

    public ExtendedDouble minus(ExtendedDouble other) {
        return plus(other.negated());
    }

    public ExtendedDouble plus(ExtendedDouble other) {
        if (!isFinite() || !other.isFinite()) {
            return extreme(other, high + other.high);
        }
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        long common = Math.max(exponent, other.exponent);
        long shiftA = exponent - common;
        long shiftB = other.exponent - common;
        double a = scaled(high, shiftA);
        double b = scaled(other.high, shiftB);
        double sum = a + b;
        double lows = scaled(low, shiftA) + scaled(other.low, shiftB);
        double rest = lostInSum(a, b, sum) + lows;
        double inherited = scaled(error, shiftA) + scaled(other.error, shiftB);
        return of(sum, rest, inherited + Rounding.ROUNDING * (Math.abs(lows) + Math.abs(rest)), common);
    }

    public ExtendedDouble times(ExtendedDouble other) {
        if (!isFinite() || !other.isFinite()) {
            return extreme(other, hasSign() && other.hasSign() ? high * other.high : Double.NaN);
        }
        double product = high * other.high;
        double rest = Math.fma(high, other.high, -product) + (high * other.low + low * other.high);
        double inherited = error * (Math.abs(other.high) + other.error) + other.error * Math.abs(high);
        double rounding = low == 0 && other.low == 0 ? 0 : ROUNDING * Math.abs(product);
        return of(product, rest, inherited + rounding, exponent + other.exponent);
    }

    public ExtendedDouble times(double factor) {
        return times(of(factor));
    }

    public ExtendedDouble over(double divisor) {
        return over(of(divisor));
    }

    /** As {@code times(this)}, but knowing that the result is not negative. */
    public ExtendedDouble squared() {
        if (hasSign() || !isFinite()) {
            return times(this);
        }
        double half = 0.5 * (Math.abs(high) + error) * (Math.abs(high) + error);
        return of(half, 0, half, 2 * exponent);
    }

    public ExtendedDouble over(ExtendedDouble other) {
        if (!isFinite() || !other.isFinite() || !other.hasSign()) {
            return extreme(other, other.hasSign() || other.isZero() ? high / other.high : Double.NaN);
        }
        double quotient = high / other.high;
        double rest = (Math.fma(-quotient, other.high, high) + low - quotient * other.low) / other.high;
        double inherited = (error + Math.abs(quotient) * other.error) / (Math.abs(other.high) - other.error);
        return of(quotient, rest, inherited + ROUNDING * Math.abs(quotient), exponent - other.exponent);
    }

    /** The result of an operation with an operand that is not an ordinary number. */
    private ExtendedDouble extreme(ExtendedDouble other, double plainResult) {
        if (isUndefined() || other.isUndefined()) {
            return UNDEFINED;
        }
        return isLost() || other.isLost() || Double.isNaN(plainResult) ? LOST : of(plainResult);
    }

    public static ExtendedDouble ln2() {
        return new ExtendedDouble(Series.LN2, Series.LN2_REST, ROUNDING, 0);
    }
}
