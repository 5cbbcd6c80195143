package qlm.potential.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;
import static qlm.math.Rounding.MARGIN;
import static qlm.math.Rounding.ROUNDING;
import static qlm.math.Rounding.productUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.math.Series;

/**
 * The regularized lower incomplete gamma function of whole order n,
 *
 * <pre>P(n, z) = ∫₀ᶻ tⁿ⁻¹ exp(-t) dt/(n - 1)! = 1 - exp(-z) Σ_{j<n} zʲ/j! = exp(-z) Σ_{j≥n} zʲ/j!.</pre>
 *
 * The last sum serves for |z| < n, where the other would cancel.
 */
final class IncompleteGamma extends Computed {
    private static final int HIGHEST_ORDER = 40;

    /** Past this, P is 1 to the last bit; past its negative, P may overflow. */
    private static final double FLAT = 500;

    private final int order;
    private volatile @Nullable Sums sums;

    /** The terms of exp z before the n-th, and those from it on over zⁿ. */
    private record Sums(PiecewisePolynomial head, PiecewisePolynomial rest, double logFactorial) {}

    private IncompleteGamma(int order) {
        super(Parity.NONE, Shape.SMOOTH, Zeros.AT_ZERO, 8 + order, "gammainc");
        this.order = order;
    }

    static List<Elementary> family() {
        List<Elementary> orders = new ArrayList<>();
        for (int order = 1; order <= HIGHEST_ORDER; order++) {
            orders.add(new IncompleteGamma(order));
        }
        return orders;
    }

    private Sums sums() {
        Sums known = sums;
        if (known == null) {
            int length = 0;
            for (double term = 1; term > ROUNDING / 64; term *= (double) order / (order + length)) {
                length++;
            }
            ExtendedDouble[] terms = TaylorSeries.of(ONE, order + length, (c, k) -> c[k - 1].over(k));
            known = new Sums(
                    TaylorSeries.polynomial(Arrays.copyOf(terms, order)),
                    TaylorSeries.polynomial(Arrays.copyOfRange(terms, order, terms.length)),
                    -Series.log(terms[order - 1].value()));
            sums = known;
        }
        return known;
    }

    @Override
    public OptionalInt order() {
        return OptionalInt.of(order);
    }

    @Override
    public boolean makesSteps() {
        return true;
    }

    @Override
    Term value(Term x) {
        return x.split(FLAT, this::bySums, flat -> flat.constant(1));
    }

    private Term bySums(Term z) {
        Term fall = z.negated().call(EXP);
        return z.call(ABS)
                .split(
                        order,
                        near -> power(z, order).times(fall.times(z.curve(sums().rest()))),
                        far -> z.constant(1).minus(fall.times(z.curve(sums().head()))));
    }

    private static Term power(Term z, int n) {
        return n == 1
                ? z
                : n % 2 == 0 ? power(z, n / 2).squared() : power(z, n - 1).times(z);
    }

    /** For negative x the sums alternate. */
    @Override
    public double rounding(double x, double value) {
        return (x < 0 ? 4 : 1) * super.rounding(x, value);
    }

    @Override
    public Term derivative(Term u) {
        int m = order - 1;
        if (m == 0) {
            return u.negated().call(EXP);
        }
        double factorial = 1;
        for (int j = 2; j <= m; j++) {
            factorial *= j;
        }
        return power(u, m).over(u.constant(factorial)).times(u.negated().call(EXP));
    }

    @Override
    ExtendedDouble extended(ExtendedDouble u) {
        if (u.value() > ExtendedDouble.MAX_EXPONENT && u.bound(-1).value() > ExtendedDouble.MAX_EXPONENT) {
            return ONE;
        }
        return u.absoluteError() > LINEAR_ERROR ? roughly(u) : NumberTerms.apply(this::bySums, u);
    }

    @Override
    Recurrence recurrence(ExtendedDouble u, int count) {
        ExtendedDouble[] powers =
                TaylorSeries.of(ONE, order, (c, k) -> c[k - 1].times(u).over(k));
        ExtendedDouble[] factorials = TaylorSeries.of(ONE, count, (c, k) -> c[k - 1].over(k));
        ExtendedDouble[] fall = TaylorSeries.of(EXP.extended(u.negated()), count, (c, k) -> c[k - 1].over(-k));
        ExtendedDouble[] rise = new ExtendedDouble[count];
        Arrays.setAll(rise, k -> k < order ? powers[order - 1 - k].times(factorials[k]) : ZERO);
        return (c, k) -> TaylorSeries.product(rise, fall, k - 1).over(k);
    }

    @Override
    Enclosure at(double x) {
        double sign = x < 0 && order % 2 == 1 ? -1 : 1;
        if (x < -FLAT) {
            return Enclosure.of(super.at(-FLAT).least(), POSITIVE_INFINITY).times(sign);
        }
        return allowingUnderflow(super.at(x), x, sign);
    }

    /** It is monotonic on either side of 0. */
    @Override
    Enclosure onLine(Enclosure x) {
        Enclosure range = betweenEnds(x.lo(), x.hi());
        return (x.hasZero() ? range.hull(Enclosure.ZERO) : range)
                .within(-POSITIVE_INFINITY, x.lo() >= 0 ? 1 : POSITIVE_INFINITY);
    }

    /** |P(z) - P(x)| ≤ y max |z|ⁿ⁻¹ exp(-x)/(n - 1)!, and that has one crest along x. */
    @Override
    Enclosure inPlane(Enclosure z) {
        double m = order - 1;
        double crest = (m + Math.sqrt(Math.max(0, m * m - 4 * z.im() * z.im()))) / 2;
        double steepest =
                Math.max(logSlope(z.lo(), z.im()), logSlope(Math.max(z.lo(), Math.min(z.hi(), crest)), z.im()));
        double change = productUp(z.im(), EXP.enclose(Enclosure.of(steepest)).hi());
        Enclosure range = onLine(z.realPart()).plus(Enclosure.around(-change, change, change));
        return range.isBounded() ? range : Enclosure.UNBOUNDED;
    }

    private double logSlope(double x, double y) {
        double power = (order - 1) * Series.log(Enclosure.around(x, x, y).most());
        return power - x - sums().logFactorial() + (MARGIN - 1) * (Math.abs(power) + Math.abs(x) + FLAT);
    }
}
