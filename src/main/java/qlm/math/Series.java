package qlm.math;

import qlm.Internal;

/** Taylor polynomials for exp, sin, cos and atan, each good to about one unit in the last place. */
@Internal
public final class Series {
    /** π less {@link Math#PI}. */
    public static final double PI_REST = 1.2246467991473532e-16;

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

    /** atan is tabulated at multiples of 1/16, which leaves an argument under 1/32 for the series. */
    private static final int ATAN_STEPS = 16;

    private static final double[] ATAN = new double[ATAN_STEPS + 1];

    static {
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
