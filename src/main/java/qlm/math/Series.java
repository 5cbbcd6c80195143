package qlm.math;

import org.hipparchus.util.FastMath;
import qlm.Internal;

/** Taylor polynomials for exp, ln, sin, cos and atan, each good to about one unit in the last place. */
@Internal
public final class Series {
    /** π less {@link Math#PI}. */
    public static final double PI_REST = 1.2246467991473532e-16;

    /** π less both {@link Math#PI} and {@link #PI_REST}. */
    static final double PI_SECOND_REST = -2.9947698097183397e-33;

    /** Up to here, {@link #sinusoid} takes its period from the double nearest to π. */
    public static final double NEAR_ORIGIN = 2.25 * Math.PI;

    /** Up to here, three doubles hold enough of π to reduce an angle. */
    static final double REDUCIBLE = 0x1p40;

    public static final double LN2 = 0.6931471805599453;

    /** ln 2 less {@link #LN2}. */
    public static final double LN2_REST = 2.3190468138462996e-17;

    /** Adding 1.5·2⁵² rounds to a whole number, and leaves that number in the sum's low bits. */
    public static final double ROUNDER = 0x1.8p52;

    /** Adding this leaves the whole number as the exponent bits of its power of two, once shifted up. */
    static final double BIASED_ROUNDER = ROUNDER + Double.MAX_EXPONENT;

    /** At these arguments the power of two in exp becomes 0 and ∞, so clamping to them loses nothing. */
    static final double EXP_FLOOR = -709;

    static final double EXP_CEILING = 710;

    /** (expm1(r) - r)/r² for |r| ≤ ln(2)/2, highest power first. */
    static final double[] EXP = reciprocalFactorials(13, 2, 1, false);

    private static final double[] SIN = reciprocalFactorials(21, 3, 2, true);
    private static final double[] COS = reciprocalFactorials(20, 2, 2, true);

    /** As {@link #SIN} and {@link #COS}, for |t| ≤ π/4. */
    static final double[] QUADRANT_SIN = reciprocalFactorials(17, 3, 2, true);

    static final double[] QUADRANT_COS = reciprocalFactorials(16, 2, 2, true);

    /** (atanh s - s)/s³ in s², highest power first, for |s| ≤ 0.172. */
    static final double[] LOG = new double[12];

    /** ln(2)/2 in few enough bits that its product with any exponent is exact, and the rest of it. */
    static final double HALF_LN2 = 0x1.62e42fefa38p-2;

    static final double HALF_LN2_REST = 5.497923018708371e-14 / 2;

    /** The bits of √½. Adding {@link #TO_OCTAVE} to a double's bits moves the start of each octave there. */
    static final long OCTAVE_START = Double.doubleToRawLongBits(Math.sqrt(0.5));

    static final long TO_OCTAVE = Double.doubleToRawLongBits(1) - OCTAVE_START;
    static final long MANTISSA = (1L << 52) - 1;
    static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    /** An exponent, or a logarithm of a power, past this is left to the library. */
    static final double POWER_RANGE = 700;

    /** atan is tabulated at multiples of 1/16, which leaves an argument under 1/32 for the series. */
    private static final int ATAN_STEPS = 16;

    private static final double[] ATAN = new double[ATAN_STEPS + 1];

    static {
        for (int k = 0; k < LOG.length; k++) {
            LOG[k] = 1.0 / (2 * (LOG.length - k) + 1);
        }
        for (int j = 0; j <= ATAN_STEPS; j++) {
            ATAN[j] = StrictMath.atan((double) j / ATAN_STEPS);
        }
    }

    private Series() {}

    private static double[] reciprocalFactorials(int highest, int lowest, int stride, boolean alternating) {
        double[] terms = new double[(highest - lowest) / stride + 1];
        for (int i = 0; i < terms.length; i++) {
            int power = highest - i * stride;
            double factorial = 1;
            for (int k = 2; k <= power; k++) {
                factorial *= k;
            }
            terms[i] = (alternating && (power / 2) % 2 == 1 ? -1 : 1) / factorial;
        }
        return terms;
    }

    /** The coefficients of (sin t - t)/t³ in t², highest first, for |t| ≤ π/2. */
    public static double[] sinCoefficients() {
        return SIN.clone();
    }

    /** The coefficients of (cos t - 1)/t² in t², highest first, for |t| ≤ π/2. */
    public static double[] cosCoefficients() {
        return COS.clone();
    }

    /** An even number of coefficients, as two Horner sums in x², which the processor runs side by side. */
    private static double polynomial(double[] coefficients, double x) {
        double square = x * x;
        double odd = coefficients[0];
        double even = coefficients[1];
        for (int k = 2; k < coefficients.length; k += 2) {
            odd = Math.fma(odd, square, coefficients[k]);
            even = Math.fma(even, square, coefficients[k + 1]);
        }
        return Math.fma(odd, x, even);
    }

    /** 0 below e⁻⁷⁰⁸, and NaN in the last half unit before it overflows. */
    public static double exp(double x) {
        return exponential(x, 0);
    }

    public static double expm1(double x) {
        return exponential(x, 1);
    }

    /** exp x less 0 or 1. With x = k ln 2 + r, exp x = 2ᵏ + 2ᵏ expm1 r. */
    private static double exponential(double x, double less) {
        double clamped = x < EXP_FLOOR ? EXP_FLOOR : x > EXP_CEILING ? EXP_CEILING : x;
        double shifted = Math.fma(clamped, 1 / LN2, BIASED_ROUNDER);
        double k = shifted - BIASED_ROUNDER;
        double r = Math.fma(k, -LN2_REST, Math.fma(k, -LN2, clamped));
        double power = Double.longBitsToDouble(Double.doubleToRawLongBits(shifted) << 52);
        return Math.fma(Math.fma(polynomial(EXP, r), r * r, r), power, power - less);
    }

    /** A polynomial in rising powers of t. */
    public static double horner(double[] terms, double t) {
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = Math.fma(sum, t, terms[k]);
        }
        return sum;
    }

    public static double log(double x) {
        return isNormal(x) ? logLess(x, 0) : FastMath.log(x);
    }

    /** What {@code log = log(x)} leaves out, to about 1e-18; 0 unless x is a normal number. */
    public static double logRest(double x, double log) {
        return isNormal(x) ? logLess(x, log) : 0;
    }

    private static boolean isNormal(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
    }

    /** With x = 2ᵏ m and s = (m - 1)/(m + 1), ln x = k ln 2 + 2 atanh s. What the rounding of s missed is put back. */
    private static double logLess(double x, double less) {
        long bits = Double.doubleToRawLongBits(x) + TO_OCTAVE;
        double k = (double) (bits >>> 52) - Double.MAX_EXPONENT;
        double m = Double.longBitsToDouble((bits & MANTISSA) + OCTAVE_START);
        double below = m + 1;
        double inverse = 1 / below;
        double s = (m - 1) * inverse;
        double missed = Math.fma(s, below - 1 - m, Math.fma(-s, below, m - 1)) * inverse;
        double z = s * s;
        double tail = Math.fma(polynomial(LOG, z), s * z, Math.fma(missed, z, missed));
        double whole = k * HALF_LN2;
        double high = whole + s;
        double low = Math.fma(k, HALF_LN2_REST, whole - high + s + tail);
        return 2 * (high - 0.5 * less + low);
    }

    /** xᵖ = exp(p ln x), within {@link #powerRoundings}. An infinite x may be an overflow, and gives NaN. */
    public static double power(double x, double p) {
        double size = Math.abs(x);
        double log = log(size);
        double y = p * log;
        if (!(isNormal(size) && Math.abs(y) <= POWER_RANGE && Math.abs(p) <= POWER_RANGE)) {
            return Double.isInfinite(x) ? Double.NaN : FastMath.pow(x, p);
        }
        double rounded = exp(y);
        double value = Math.fma(rounded, Math.fma(p, logLess(size, log), Math.fma(p, log, -y)), rounded);
        return x > 0 || p / 2 == Math.rint(p / 2) ? value : p == Math.rint(p) ? -value : Double.NaN;
    }

    /** A bound on the relative error of {@link #power}, in units of 2⁻⁵³. */
    public static double powerRoundings(double p) {
        return 3.5 + Math.min(Math.abs(p), POWER_RANGE) / 32;
    }

    /** sin(x + quarters·π/2), for any x and 0 or 1 quarters. */
    public static double sinusoid(double x, int quarters) {
        if (!(Math.abs(x) < REDUCIBLE)) {
            return quarters == 0 ? FastMath.sin(x) : FastMath.cos(x);
        }
        double k = Math.fma(x, 2 / Math.PI, ROUNDER) - ROUNDER;
        double far = Math.abs(x) < NEAR_ORIGIN ? 0 : k;
        double t = Math.fma(far, -PI_SECOND_REST / 2, Math.fma(far, -PI_REST / 2, Math.fma(k, -Math.PI / 2, x)));
        long quadrant = (long) k + quarters;
        double[] terms = (quadrant & 1) == 0 ? QUADRANT_SIN : QUADRANT_COS;
        double square = t * t;
        double sum = terms[0];
        for (int term = 1; term < terms.length; term++) {
            sum = Math.fma(sum, square, terms[term]);
        }
        double value = (quadrant & 1) == 0 ? Math.fma(sum, square * t, t) : Math.fma(sum, square, 1);
        return (quadrant & 2) == 0 ? value : -value;
    }

    /** The whole number of half turns nearest to an angle. */
    public static double halfTurns(double angle) {
        return Math.fma(angle, 1 / Math.PI, ROUNDER) - ROUNDER;
    }

    /** The angle less so many times π, with no digit lost to the rounding of π. */
    public static double lessHalfTurns(double angle, double halfTurns) {
        return Math.fma(halfTurns, -PI_REST, Math.fma(halfTurns, -Math.PI, angle));
    }

    /** sin t for |t| ≤ π/2. */
    public static double sin(double t) {
        double square = t * t;
        return Math.fma(polynomial(SIN, square), square * t, t);
    }

    /** cos t for |t| ≤ π/2. */
    public static double cos(double t) {
        double square = t * t;
        return Math.fma(polynomial(COS, square), square, 1);
    }

    /** The angle of (x, y), for x that is not negative beyond rounding. */
    public static double atan(double y, double x) {
        double size = Math.abs(y);
        return Math.copySign(size <= x ? atanOfRatio(size, x) : Math.PI / 2 - atanOfRatio(x, size), y);
    }

    private static double atanOfRatio(double lesser, double greater) {
        int j = Math.max(0, Math.min(ATAN_STEPS, (int) (ATAN_STEPS * lesser / greater + 0.5)));
        double tangent = (double) j / ATAN_STEPS;
        double z = Math.fma(-tangent, greater, lesser) / Math.fma(tangent, lesser, greater);
        double s = z * z;
        double series = Math.fma(Math.fma(Math.fma(Math.fma(-1.0 / 11, s, 1.0 / 9), s, -1.0 / 7), s, 0.2), s, -1.0 / 3);
        return ATAN[j] + Math.fma(series, s * z, z);
    }
}
