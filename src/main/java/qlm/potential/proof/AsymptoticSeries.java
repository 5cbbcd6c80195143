package qlm.potential.proof;

import java.util.Arrays;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Rounding;

/**
 * f(s) = Σ cₖ mₖ(s), exactly, with {@link Monomial}s m in the order of dominance. Each c is known to lie in a ball, and
 * may vary with s inside it, which is how the last term holds the remainder. So terms that cancel do so before they are
 * enclosed: 1/r² - 1/sinh(r)² is bounded, and eˣ/(1 + eˣ) is near 1.
 *
 * <p>Coefficients that cancel to within their rounding count as cancelling exactly.
 */
final class AsymptoticSeries {
    /** Nothing is known. */
    static final AsymptoticSeries LOST =
            new AsymptoticSeries(new Monomial[] {Monomial.ONE}, new ExtendedDouble[] {ExtendedDouble.LOST}, 1);

    /** A sum without a sign is 0 if its error is under this share of its parts. */
    static final double CANCELLED = 0x1p-46;

    private final Monomial[] monomials;
    private final ExtendedDouble[] coefficients;

    /** The most terms that a result keeps. */
    private final int order;

    private AsymptoticSeries(Monomial[] monomials, ExtendedDouble[] coefficients, int order) {
        this.monomials = monomials;
        this.coefficients = coefficients;
        this.order = order;
    }

    static AsymptoticSeries of(ExtendedDouble coefficient, Monomial monomial, int order) {
        if (!coefficient.isFinite()) {
            return LOST;
        }
        return coefficient.isZero()
                ? new AsymptoticSeries(new Monomial[0], new ExtendedDouble[0], order)
                : new AsymptoticSeries(new Monomial[] {monomial}, new ExtendedDouble[] {coefficient}, order);
    }

    AsymptoticSeries constant(ExtendedDouble value) {
        return of(value, Monomial.ONE, order);
    }

    boolean isLost() {
        return this == LOST;
    }

    boolean isZero() {
        return monomials.length == 0;
    }

    int order() {
        return order;
    }

    Monomial leadingMonomial() {
        return isZero() ? Monomial.ONE : monomials[0];
    }

    ExtendedDouble leadingCoefficient() {
        return isZero() ? ExtendedDouble.ZERO : coefficients[0];
    }

    /** Whether it grows without bound as s goes to 0, or may. */
    boolean grows() {
        return leadingMonomial().compareTo(Monomial.ONE) < 0;
    }

    AsymptoticSeries withoutLeadingTerm() {
        int count = monomials.length;
        return isZero()
                ? this
                : new AsymptoticSeries(
                        Arrays.copyOfRange(monomials, 1, count), Arrays.copyOfRange(coefficients, 1, count), order);
    }

    AsymptoticSeries negated() {
        return times(ExtendedDouble.of(-1), Monomial.ONE);
    }

    AsymptoticSeries plus(AsymptoticSeries other) {
        if (isLost() || other.isLost()) {
            return LOST;
        }
        Monomial[] sumMonomials = new Monomial[Math.min(order, monomials.length + other.monomials.length)];
        ExtendedDouble[] sums = new ExtendedDouble[sumMonomials.length];
        int count = 0;
        for (int i = 0, j = 0; i < monomials.length || j < other.monomials.length; ) {
            int side = i == monomials.length
                    ? 1
                    : j == other.monomials.length ? -1 : monomials[i].compareTo(other.monomials[j]);
            Monomial monomial = side <= 0 ? monomials[i] : other.monomials[j];
            ExtendedDouble sum = side < 0
                    ? coefficients[i++]
                    : side > 0 ? other.coefficients[j++] : add(coefficients[i++], other.coefficients[j++]);
            if (count == order) {
                sums[count - 1] = sums[count - 1].plus(
                        ball(sum, monomial.over(sumMonomials[count - 1]).peak()));
            } else if (!sum.isZero()) {
                sumMonomials[count] = monomial;
                sums[count++] = sum;
            }
        }
        return checked(Arrays.copyOf(sumMonomials, count), Arrays.copyOf(sums, count));
    }

    private static ExtendedDouble add(ExtendedDouble a, ExtendedDouble b) {
        ExtendedDouble sum = a.plus(b);
        boolean cancels = sum.isFinite() && !sum.hasSign() && a.hasSign() && size(sum.over(a)) <= CANCELLED;
        return cancels ? ExtendedDouble.ZERO : sum;
    }

    /** A bound on |c|. */
    static double size(ExtendedDouble c) {
        return c.isFinite() ? Math.abs(c.value()) + c.absoluteError() : Double.POSITIVE_INFINITY;
    }

    /** The ball round 0 that holds c times anything up to this factor. */
    private static ExtendedDouble ball(ExtendedDouble c, double factor) {
        return ExtendedDouble.of(0, 0, (Math.abs(c.high()) + c.error()) * factor, c.exponent());
    }

    AsymptoticSeries times(ExtendedDouble factor, Monomial shift) {
        if (isLost() || factor.isZero()) {
            return isLost() ? LOST : constant(factor);
        }
        Monomial[] shifted = new Monomial[monomials.length];
        ExtendedDouble[] scaled = new ExtendedDouble[monomials.length];
        for (int k = 0; k < monomials.length; k++) {
            shifted[k] = monomials[k].times(shift);
            scaled[k] = coefficients[k].times(factor);
        }
        return checked(shifted, scaled);
    }

    AsymptoticSeries times(AsymptoticSeries other) {
        if (isLost() || other.isLost()) {
            return LOST;
        }
        if (other.monomials.length > monomials.length) {
            return other.times(this);
        }
        AsymptoticSeries product = constant(ExtendedDouble.ZERO);
        for (int k = 0; k < other.monomials.length; k++) {
            product = product.plus(times(other.coefficients[k], other.monomials[k]));
        }
        return product;
    }

    private AsymptoticSeries checked(Monomial[] newMonomials, ExtendedDouble[] newCoefficients) {
        for (ExtendedDouble coefficient : newCoefficients) {
            if (!coefficient.isFinite()) {
                return LOST;
            }
        }
        return new AsymptoticSeries(newMonomials, newCoefficients, order);
    }

    /** v, where this is its leading term times 1 + v. That term must have a sign. */
    AsymptoticSeries relativeRest() {
        return withoutLeadingTerm().times(ExtendedDouble.ONE.over(coefficients[0]), monomials[0].pow(-1));
    }

    /** Σ aₖ vᵏ for this series v, and the rest of a power series: vⁿ times something no larger than {@code rest}. */
    AsymptoticSeries inPowerSeries(ExtendedDouble[] a, double rest) {
        AsymptoticSeries sum = constant(ExtendedDouble.of(0, 0, isZero() ? 0 : rest, 0));
        for (int k = a.length - 1; k >= 0; k--) {
            sum = sum.times(this).plus(constant(a[k]));
        }
        return sum;
    }

    /** A bound on |f| over the leading monomial. It holds for complex s too, if no term is an exponential. */
    double relativeBound() {
        return boundOver(leadingMonomial());
    }

    /** The same for |f| itself, if it does not grow. */
    double bound() {
        return boundOver(Monomial.ONE);
    }

    private double boundOver(Monomial unit) {
        double sum = 0;
        for (int k = 0; k < monomials.length; k++) {
            sum += size(coefficients[k]) * monomials[k].over(unit).peak();
        }
        return sum;
    }

    /** The range for real s from {@code near} to {@code far}. The leading term is taken out, which settles the sign. */
    Enclosure range(double near, double far) {
        if (isLost() || isZero()) {
            return isLost() ? Enclosure.ENTIRE : Enclosure.ZERO;
        }
        ExtendedDouble unit = coefficients[0].hasSign() ? coefficients[0].bound(0) : ExtendedDouble.ONE;
        Enclosure sum = Enclosure.ZERO;
        for (int k = 0; k < monomials.length; k++) {
            sum = sum.plus(enclosure(coefficients[k].over(unit))
                    .times(monomials[k].over(monomials[0]).range(near, far)));
        }
        return sum.times(enclosure(unit)).times(monomials[0].range(near, far));
    }

    /** The value at s, if all its powers are whole; else {@link ExtendedDouble#LOST}. */
    ExtendedDouble valueAt(ExtendedDouble s) {
        ExtendedDouble sum = ExtendedDouble.ZERO;
        double power = Math.floor(leadingMonomial().power());
        ExtendedDouble factor = ExtendedDouble.ONE;
        for (int k = 0; k < Math.abs(power); k++) {
            factor = power < 0 ? factor.over(s) : factor.times(s);
        }
        for (int k = 0; k < monomials.length; k++) {
            for (; power < monomials[k].power(); power++) {
                factor = factor.times(s);
            }
            if (power != monomials[k].power() || monomials[k].rate() != 0) {
                return ExtendedDouble.LOST;
            }
            sum = sum.plus(coefficients[k].times(factor));
        }
        return sum;
    }

    static Enclosure enclosure(ExtendedDouble c) {
        if (!c.isFinite()) {
            return Enclosure.ENTIRE;
        }
        double error = c.error() + Math.abs(c.low());
        Enclosure mantissa = Enclosure.of(Rounding.sumDown(c.high(), -error), Rounding.sumUp(c.high(), error));
        if (c.exponent() == 0) {
            return mantissa;
        }
        double scale = Math.scalb(1.0, (int) Math.max(-2000, Math.min(2000, c.exponent())));
        return mantissa.times(scale == 0 ? Enclosure.of(0, Double.MIN_VALUE) : Enclosure.of(scale));
    }

    /** A ball that holds this set: a disc, unless it is real. */
    static ExtendedDouble ball(Enclosure set) {
        if (!set.isBounded()) {
            return ExtendedDouble.LOST;
        }
        double middle = set.lo() / 2 + set.hi() / 2;
        return ExtendedDouble.of(middle, 0, Math.max(set.hi() - middle, middle - set.lo()) + set.im(), 0);
    }
}
