package qlm.solver.shooting;

import org.hipparchus.util.FastMath;

/**
 * How finely a shot is made. These settings only aim at the tolerance; the {@link ErrorEstimator} measures what they gave.
 *
 * @param roughness the largest last Legendre coefficients of dθ/dt on a panel. A panel's end value has twice the order
 *     of its interior, so its error is about the square of this, where V is smooth
 * @param depth the action ∫√(-Q) from a well to a start
 * @param waveDefect the phase error of an oscillatory panel, for each radian of the whole state
 */
public record Precision(int level, double roughness, double depth, double waveDefect) {
    private static final int FINEST = 3;

    /** Loose tolerances gain little more, and leave the Newton iteration a poor mesh. */
    private static final double LOOSEST = 1e-8;

    private static final double TIGHTEST = 1e-14;

    public static Precision first(double tolerance) {
        double aim = Math.max(TIGHTEST, Math.min(LOOSEST, tolerance));
        return new Precision(0, 5 * Math.sqrt(aim), 1.5 - FastMath.log(aim) / 2, aim / 50);
    }

    public static Precision finest() {
        return new Precision(FINEST, 2e-13, 22, 2e-15);
    }

    public boolean isFinest() {
        return level == FINEST;
    }

    public Precision finer() {
        return level + 1 >= FINEST
                ? finest()
                : new Precision(level + 1, roughness / 200, depth + 1.5, Math.max(waveDefect / 4, 2e-15));
    }

    /** The phase error that structure between a panel's nodes may cause. */
    double unseen() {
        return Math.max(1e-15, waveDefect / 2);
    }
}
