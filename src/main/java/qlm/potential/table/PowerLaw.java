package qlm.potential.table;

import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The curve {@code a + C/u^power} over two steps in a row, an inner and an outer one. A step's span is the logarithm of
 * the ratio of u at its ends, and its rise is the change of the curve.
 */
final class PowerLaw {
    static final double MOST_POWER = 30;

    /** Van der Waals', for points that show no power. */
    static final double USUAL_POWER = 6;

    private static final int MAX_EVALUATIONS = 200;

    private PowerLaw() {}

    /** The outer rise over the inner one; it falls as the power grows. */
    static double riseRatio(double innerSpan, double outerSpan, double power) {
        return -StrictMath.expm1(-power * outerSpan) / StrictMath.expm1(power * innerSpan);
    }

    /** The power from {@code least} to {@link #MOST_POWER} that comes nearest to that ratio; NaN for NaN. */
    static double through(double innerSpan, double outerSpan, double ratio, double least) {
        if (Double.isNaN(ratio)) {
            return ratio;
        }
        if (ratio >= riseRatio(innerSpan, outerSpan, least)) {
            return least;
        }
        if (ratio <= riseRatio(innerSpan, outerSpan, MOST_POWER)) {
            return MOST_POWER;
        }
        return new BrentSolver()
                .solve(MAX_EVALUATIONS, power -> riseRatio(innerSpan, outerSpan, power) - ratio, least, MOST_POWER);
    }
}
