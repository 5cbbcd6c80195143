package qlm.potential.proof;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;

/**
 * The functions of an {@link AsymptoticSeries}, for real s from {@code nearest} to 1, or for complex s in the unit disc
 * slit along the negative axis. A Taylor series is cut off with Cauchy's bound on its remainder.
 */
record SeriesFunctions(double nearest, boolean complex) {
    /** A constant term with a larger error than this is a range, in which no Taylor series is taken. */
    private static final double THIN = 1e-9;

    AsymptoticSeries reciprocal(AsymptoticSeries u) {
        if (!u.leadingCoefficient().hasSign()) {
            return AsymptoticSeries.LOST;
        }
        AsymptoticSeries v = u.relativeRest();
        double size = v.bound();
        ExtendedDouble[] geometric = new ExtendedDouble[v.isZero() ? 1 : u.order()];
        Arrays.setAll(geometric, k -> ExtendedDouble.of(k % 2 == 0 ? 1 : -1));
        return !(size < 1)
                ? ofRange(u, Enclosure::reciprocal)
                : v.inPowerSeries(geometric, 1 / (1 - size))
                        .times(
                                ExtendedDouble.ONE.over(u.leadingCoefficient()),
                                u.leadingMonomial().pow(-1));
    }

    /** In the disc only the absence of a scale matters, which any power has, so a range of exponents will do. */
    AsymptoticSeries power(AsymptoticSeries u, ExtendedDouble exponent) {
        ExtendedDouble c = u.leadingCoefficient();
        double p = exponent.value();
        AsymptoticSeries v =
                c.hasSign() && c.high() > 0 && (complex || isThin(exponent)) ? u.relativeRest() : AsymptoticSeries.LOST;
        double size = v.bound();
        if (!(size < 1)) {
            return ofRange(u, base -> BinaryOperation.power(base, AsymptoticSeries.enclosure(exponent)));
        }
        ExtendedDouble[] binomial = new ExtendedDouble[v.isZero() ? 1 : u.order()];
        binomial[0] = ExtendedDouble.ONE;
        for (int k = 1; k < binomial.length; k++) {
            binomial[k] = binomial[k - 1]
                    .times(exponent.minus(ExtendedDouble.of(k - 1.0)))
                    .over(k);
        }
        double rest = remainder(z -> BinaryOperation.power(z, Enclosure.of(p)), 1, size, binomial.length);
        return v.inPowerSeries(binomial, rest)
                .times(BinaryOperation.power(c, exponent), u.leadingMonomial().pow(p));
    }

    AsymptoticSeries apply(Elementary function, AsymptoticSeries u) {
        if (u.isLost()) {
            return ofRange(u, function::enclose);
        }
        if (function == Elementary.SQRT) {
            return power(u, ExtendedDouble.of(0.5));
        }
        if (function == Elementary.LN && u.leadingMonomial().compareTo(Monomial.ONE) != 0) {
            return logarithm(u);
        }
        return u.grows() ? ofGrowing(function, u) : byTaylor(function, u);
    }

    /** ln(c sᵖ e^(-κ (1/s - 1)) (1 + v)), with ln s as a coefficient that is merely bounded. */
    private AsymptoticSeries logarithm(AsymptoticSeries u) {
        ExtendedDouble c = u.leadingCoefficient();
        if (!c.hasSign() || c.high() < 0) {
            return ofRange(u, Elementary.LN::enclose);
        }
        Monomial m = u.leadingMonomial();
        ExtendedDouble logS = AsymptoticSeries.ball(Enclosure.around(FastMath.log(nearest), 0, complex ? Math.PI : 0));
        return byTaylor(Elementary.LN, u.relativeRest().plus(u.constant(ExtendedDouble.ONE)))
                .plus(u.constant(
                        Elementary.LN.apply(c).plus(logS.times(m.power())).plus(ExtendedDouble.of(m.rate()))))
                .plus(AsymptoticSeries.of(ExtendedDouble.of(-m.rate()), new Monomial(-1, 0), u.order()));
    }

    private AsymptoticSeries ofGrowing(Elementary function, AsymptoticSeries u) {
        boolean linear = !complex
                && u.leadingMonomial().compareTo(new Monomial(-1, 0)) == 0
                && u.leadingCoefficient().hasSign()
                && u.leadingCoefficient().error()
                        < AsymptoticSeries.CANCELLED
                                * Math.abs(u.leadingCoefficient().high())
                && !u.withoutLeadingTerm().grows();
        if (linear && (function == Elementary.EXP || function == Elementary.EXPM1)) {
            return function == Elementary.EXP ? exponential(u) : exponential(u).plus(u.constant(ExtendedDouble.of(-1)));
        }
        if (linear && (function == Elementary.SINH || function == Elementary.COSH || function == Elementary.SECH)) {
            AsymptoticSeries other = exponential(u.negated());
            AsymptoticSeries half = exponential(u)
                    .plus(function == Elementary.SINH ? other.negated() : other)
                    .times(ExtendedDouble.of(0.5), Monomial.ONE);
            return function == Elementary.SECH ? reciprocal(half) : half;
        }
        return ofRange(u, function::enclose);
    }

    /** e^(α/s + w) = e^α e^(α (1/s - 1)) e^w. */
    private AsymptoticSeries exponential(AsymptoticSeries u) {
        ExtendedDouble alpha = u.leadingCoefficient();
        return byTaylor(Elementary.EXP, u.withoutLeadingTerm())
                .times(Elementary.EXP.apply(alpha), new Monomial(0, -alpha.value()));
    }

    private AsymptoticSeries byTaylor(Elementary function, AsymptoticSeries u) {
        if (u.isLost()) {
            return u;
        }
        boolean hasConstant = u.leadingMonomial().compareTo(Monomial.ONE) == 0;
        ExtendedDouble c = hasConstant ? u.leadingCoefficient() : ExtendedDouble.ZERO;
        AsymptoticSeries v = hasConstant ? u.withoutLeadingTerm() : u;
        ExtendedDouble[] taylor = isThin(c) ? function.taylor(c, Math.max(2, v.isZero() ? 1 : u.order())) : null;
        double rest = taylor == null
                ? Double.NaN
                : v.isZero() ? 0 : remainder(function::enclose, c.value(), v.bound(), taylor.length);
        if (taylor == null || !Double.isFinite(rest)) {
            return ofRange(u, function::enclose);
        }
        for (int k = 0; k + 1 < taylor.length; k++) {
            // As the sine at π: a coefficient that vanishes to within the rounding of c.
            double rounding = AsymptoticSeries.CANCELLED * AsymptoticSeries.size(c.times(taylor[k + 1]));
            taylor[k] = !taylor[k].hasSign() && taylor[k].absoluteError() <= rounding ? ExtendedDouble.ZERO : taylor[k];
        }
        return v.inPowerSeries(taylor, rest);
    }

    /** After n terms at c, the rest is at most |v|ⁿ M/(Rⁿ (1 - |v|/R)) for any R > |v| within which |f| ≤ M. */
    private static double remainder(UnaryOperator<Enclosure> function, double c, double size, int n) {
        double best = Double.POSITIVE_INFINITY;
        for (double radius : new double[] {n, 1, Math.abs(c) / 2, 3 * size, 1.2 * size}) {
            if (radius > 1.1 * size) {
                double most = function.apply(Enclosure.around(c - radius, c + radius, radius))
                        .most();
                double rest = most / FastMath.pow(radius, n) / (1 - size / radius);
                best = rest < best ? rest : best;
            }
        }
        return best;
    }

    private static boolean isThin(ExtendedDouble c) {
        return c.absoluteError() <= THIN * (1 + Math.abs(c.value()));
    }

    /** The function of all that u may be, as one bounded coefficient. */
    AsymptoticSeries ofRange(AsymptoticSeries u, UnaryOperator<Enclosure> function) {
        Enclosure range = u.range(nearest, 1);
        if (complex) {
            boolean hasConstant = u.leadingMonomial().compareTo(Monomial.ONE) == 0;
            double centre = hasConstant ? u.leadingCoefficient().value() : 0;
            double radius = u.plus(u.constant(ExtendedDouble.of(-centre))).bound() + Double.MIN_NORMAL;
            range = u.isLost() || u.grows()
                    ? Enclosure.UNBOUNDED
                    : Enclosure.around(centre - radius, centre + radius, radius);
        }
        return AsymptoticSeries.of(
                AsymptoticSeries.ball(function.apply(range)), Monomial.ONE, Math.max(u.order(), SeriesExpansion.SHORT));
    }
}
