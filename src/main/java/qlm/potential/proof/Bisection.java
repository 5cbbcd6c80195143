package qlm.potential.proof;

/** Cuts the axis into cells, over the sixty decades of length that are looked at. */
public final class Bisection {
    /** Nothing is looked at beyond this distance from 0, or nearer to 0 than its inverse. */
    public static final double FARTHEST = 0x1p100;

    /** Near 1, but no round number: that is where formulas tend to have their 0/0. */
    private static final double UNIT = 1.0371;

    private Bisection() {}

    /** The place, or the farthest one that is looked at on its side. */
    static double clipped(double place) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, place));
    }

    /** Whether the cell is too narrow to be cut again. */
    static boolean isLeast(double a, double b) {
        return b - a <= Math.max(2 / FARTHEST, 4 * Math.ulp(Math.max(-a, b)));
    }

    /** Whether one end is at least twice as far from 0 as the other, and on the same side. */
    static boolean spansOctave(double a, double b) {
        return a > 0 ? b >= 2 * a : b < 0 && a <= 2 * b;
    }

    /** Whether a Taylor form may be worth trying on the cell. */
    static boolean isNarrow(double a, double b) {
        return b - a <= 4 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
    }

    /** A place inside. A cell of many octaves is cut in the logarithm, and first near 1, where most lengths are. */
    static double middle(double a, double b) {
        if (a < 0 && b > 0) {
            return 0;
        }
        if (b <= 0) {
            return -middle(0 - b, -a);
        }
        if (b <= 4 * a) {
            return a + (b - a) / 2;
        }
        if (a < UNIT / 2 && b > 2 * UNIT) {
            return UNIT;
        }
        double geometric = Math.sqrt(Math.max(a, 1 / FARTHEST) * b);
        return a >= UNIT / 2 ? Math.min(geometric, 4 * a * a) : Math.max(geometric, b * b / 4.3);
    }
}
