package qlm.math;

/**
 * The size of a double's rounding, and arithmetic that rounds one way. A result that is exact stays so, an overflow
 * rounds towards zero to the largest double, and 0·∞ is 0.
 */
public final class Rounding {
    /** The unit roundoff: the largest relative error of one operation. */
    public static final double ROUNDING = 0x1p-53;

    /** A factor that covers the roundings of a bound that was computed without cancellation. */
    public static final double MARGIN = 1 + 0x1p-40;

    /** Below this, what a product loses may itself underflow. */
    private static final double TINY = 0x1p-960;

    private Rounding() {}

    public static double sumDown(double a, double b) {
        double sum = a + b;
        return ExtendedDouble.lostInSum(a, b, sum) >= 0 ? sum : Math.nextDown(sum);
    }

    public static double sumUp(double a, double b) {
        return -sumDown(-a, -b);
    }

    public static double productDown(double a, double b) {
        double product = a * b;
        if (Math.abs(product) >= TINY) {
            return Math.fma(a, b, -product) >= 0 ? product : Math.nextDown(product);
        }
        return a == 0 || b == 0 ? 0 : below(product, a > 0 == b > 0);
    }

    public static double productUp(double a, double b) {
        return -productDown(-a, b);
    }

    /** For {@code b} from +0 to ∞, and not both infinite. */
    public static double quotientDown(double a, double b) {
        double quotient = a / b;
        if (Math.abs(quotient) >= TINY && Math.abs(a) >= TINY) {
            return Math.fma(-quotient, b, a) >= 0 ? quotient : Math.nextDown(quotient);
        }
        return a == 0 || b == Double.POSITIVE_INFINITY ? 0 : below(quotient, a > 0);
    }

    public static double quotientUp(double a, double b) {
        return -quotientDown(-a, b);
    }

    public static double rootDown(double a) {
        double root = Math.sqrt(a);
        return productUp(root, root) <= a ? root : Math.nextDown(root);
    }

    public static double rootUp(double a) {
        double root = Math.sqrt(a);
        return productDown(root, root) >= a ? root : Math.nextUp(root);
    }

    private static double below(double rounded, boolean positive) {
        return positive && rounded == 0 ? 0 : Math.nextDown(rounded);
    }
}
