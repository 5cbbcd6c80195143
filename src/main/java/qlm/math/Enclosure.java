package qlm.math;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static qlm.math.Rounding.productDown;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientDown;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.sumDown;
import static qlm.math.Rounding.sumUp;

/**
 * Interval arithmetic: the set of all complex z with {@code lo ≤ Re z ≤ hi}, {@code |Im z| ≤ im} and {@code |z| ≥
 * least}. With {@code im == 0} it is a real interval. Each operation gives a set that holds all its results, rounded
 * outward; an infinite end means that there is no bound on that side.
 *
 * <p>A real operation encloses the values where it is defined: 1/[0, 2] is [0.5, ∞]. A complex one gives {@link
 * #UNBOUNDED} unless it is analytic on the whole set, so a bounded result proves that it is.
 *
 * <p>{@code least} keeps 1/z⁶ or 1/cosh z bounded where the denominator winds round 0, so that its box holds 0.
 */
public record Enclosure(double lo, double hi, double im, double least) {
    public static final Enclosure ZERO = of(0);
    public static final Enclosure ONE = of(1);

    /** The real line. */
    public static final Enclosure ENTIRE = of(NEGATIVE_INFINITY, POSITIVE_INFINITY);

    /** The whole plane. */
    public static final Enclosure UNBOUNDED = around(NEGATIVE_INFINITY, POSITIVE_INFINITY, POSITIVE_INFINITY);

    /** A bound that is NaN is no bound, and {@code least} is raised to the distance of the box from 0. */
    public Enclosure {
        lo = lo <= Double.MAX_VALUE ? lo + 0.0 : lo > 0 ? Double.MAX_VALUE : NEGATIVE_INFINITY;
        hi = hi >= -Double.MAX_VALUE ? hi + 0.0 : hi < 0 ? -Double.MAX_VALUE : POSITIVE_INFINITY;
        im = im >= 0 ? im + 0.0 : POSITIVE_INFINITY;
        double distance = lo > 0 ? lo : hi < 0 ? -hi : 0;
        least = least > distance ? Math.min(least, Double.MAX_VALUE) : distance;
    }

    public static Enclosure of(double x) {
        return new Enclosure(x, x, 0, 0);
    }

    public static Enclosure of(double lo, double hi) {
        return new Enclosure(lo, hi, 0, 0);
    }

    /** The box of this half height round a real interval. */
    public static Enclosure around(double lo, double hi, double im) {
        return new Enclosure(lo, hi, im, 0);
    }

    public boolean isReal() {
        return im == 0;
    }

    public boolean isBounded() {
        return lo > NEGATIVE_INFINITY && hi < POSITIVE_INFINITY && im < POSITIVE_INFINITY;
    }

    public boolean hasZero() {
        return least == 0;
    }

    /** The interval of the real parts. */
    public Enclosure realPart() {
        return isReal() ? this : of(lo, hi);
    }

    /** A bound on |Re z|. */
    public double reach() {
        return Math.max(-lo, hi);
    }

    /** A bound on |z|. */
    public double most() {
        if (isReal()) {
            return reach();
        }
        double larger = Math.max(reach(), im);
        double ratio = larger < POSITIVE_INFINITY ? Math.min(reach(), im) / larger : 0;
        return productUp(larger, Math.sqrt(1 + ratio * ratio) + 8 * Rounding.ROUNDING);
    }

    public Enclosure hull(Enclosure other) {
        return new Enclosure(
                Math.min(lo, other.lo), Math.max(hi, other.hi), Math.max(im, other.im), Math.min(least, other.least));
    }

    /** This set, given that the real part is also known to lie between these bounds. */
    public Enclosure within(double lowest, double highest) {
        return new Enclosure(Math.max(lo, lowest), Math.min(hi, highest), im, least);
    }

    public Enclosure negated() {
        return new Enclosure(-hi, -lo, im, least);
    }

    public Enclosure plus(Enclosure other) {
        return new Enclosure(
                sumDown(lo, other.lo),
                sumUp(hi, other.hi),
                sumUp(im, other.im),
                Math.max(excessOver(other), other.excessOver(this)));
    }

    /** |a + b| ≥ |a| - |b|, which adds nothing to the box of the sum unless {@code least} adds to that of a. */
    private double excessOver(Enclosure other) {
        return least > 0 && least > lo && least > -hi ? sumDown(least, -other.most()) : 0;
    }

    public Enclosure minus(Enclosure other) {
        return plus(other.negated());
    }

    public Enclosure times(double factor) {
        if (!Double.isFinite(factor)) {
            return times(of(factor));
        }
        double size = Math.abs(factor);
        return new Enclosure(
                productDown(factor < 0 ? hi : lo, factor),
                productUp(factor < 0 ? lo : hi, factor),
                productUp(im, size),
                productDown(least, size));
    }

    public Enclosure times(Enclosure other) {
        double lowest = lowestProduct(lo, hi, other.lo, other.hi);
        double highest = -lowestProduct(-hi, -lo, other.lo, other.hi);
        double smallest = productDown(least, other.least);
        if (isReal() && other.isReal()) {
            return new Enclosure(lowest, highest, 0, smallest);
        }
        double across = productUp(im, other.im);
        double height = sumUp(productUp(reach(), other.im), productUp(im, other.reach()));
        return new Enclosure(sumDown(lowest, -across), sumUp(highest, across), height, smallest);
    }

    /** The least product of a number from [a, b] and one from [c, d]. */
    private static double lowestProduct(double a, double b, double c, double d) {
        if (a >= 0) {
            return productDown(c >= 0 ? a : b, c);
        }
        if (b <= 0) {
            return productDown(d <= 0 ? b : a, d);
        }
        return Math.min(productDown(a, d), productDown(b, c));
    }

    /** As {@code times(this)}, but knowing that both factors are the same number. */
    public Enclosure squared() {
        double smallest = productDown(least, least);
        double highest = productUp(reach(), reach());
        if (isReal()) {
            return of(smallest, highest);
        }
        double nearest = Math.max(0, Math.max(lo, -hi));
        double lowest = sumDown(productDown(nearest, nearest), -productUp(im, im));
        return new Enclosure(lowest, highest, 2 * productUp(reach(), im), smallest);
    }

    public Enclosure reciprocal() {
        if (isReal() && (lo >= 0 || hi <= 0)) {
            return ONE.over(this);
        }
        if (hasZero() && !isReal()) {
            return UNBOUNDED;
        }
        // 1/z = (x - iy)/|z|²
        double largest = quotientUp(1, least);
        double smallest = quotientDown(1, most());
        return new Enclosure(
                lowestReciprocal(lo, hi, largest),
                -lowestReciprocal(-hi, -lo, largest),
                Math.min(largest, productUp(productUp(im, largest), largest)),
                smallest);
    }

    /** The least of x/(x² + y²) for x from a to b. For positive x it is at an end, and at the greatest y. */
    private double lowestReciprocal(double a, double b, double largest) {
        if (a <= 0) {
            return Math.max(-largest, productDown(productDown(a, largest), largest));
        }
        double square = productUp(im, im);
        double atStart = sumUp(a, quotientUp(square, a));
        double atEnd = b == POSITIVE_INFINITY ? b : sumUp(b, quotientUp(square, b));
        return quotientDown(1, Math.max(atStart, atEnd));
    }

    public Enclosure over(Enclosure other) {
        if (!other.isReal() || (other.lo < 0 && other.hi > 0)) {
            return times(other.reciprocal());
        }
        if (other.lo < 0) {
            return negated().over(other.negated());
        }
        if (other.hi == 0 || (other.hasZero() && !isReal())) {
            return isReal() ? ENTIRE : UNBOUNDED;
        }
        return new Enclosure(
                quotientDown(lo, lo >= 0 ? other.hi : other.least),
                quotientUp(hi, hi <= 0 ? other.hi : other.least),
                quotientUp(im, other.least),
                quotientDown(least, other.hi));
    }
}
