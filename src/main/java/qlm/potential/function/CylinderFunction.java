package qlm.potential.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;
import static qlm.math.Rounding.ROUNDING;
import static qlm.math.Rounding.productDown;
import static qlm.math.Rounding.productUp;
import static qlm.math.Rounding.quotientUp;
import static qlm.math.Rounding.sumUp;
import static qlm.potential.function.CylinderEquation.BESSEL_J;
import static qlm.potential.function.CylinderEquation.BESSEL_K;
import static qlm.potential.function.CylinderEquation.BESSEL_Y;
import static qlm.potential.function.CylinderEquation.FAR;
import static qlm.potential.function.CylinderEquation.NEAR;
import static qlm.potential.function.CylinderEquation.STRUVE_H;
import static qlm.potential.function.CylinderEquation.STRUVE_K;
import static qlm.potential.function.CylinderEquation.TWO_OVER_PI;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** The Bessel and Struve functions of order 0 and 1: the solutions of a {@link CylinderEquation} and their companions. */
final class CylinderFunction extends Computed {
    /** Up to here each of them is monotonic, and has no zero but at 0. */
    private static final double MONOTONIC = 0.5;

    /** Soon after this K underflows. */
    private static final double VANISHING = 700;

    private static final double ROUNDINGS = 10;

    private static final List<CylinderFunction> MEMBERS = members();

    private final CylinderEquation equation;
    private final int order;
    private volatile CylinderEquation.@Nullable Approximation approximation;

    private CylinderFunction(CylinderEquation equation, int order, Parity parity, Zeros zeros, String... spellings) {
        super(parity, equation.isEntire() ? Shape.SMOOTH : Shape.SINGULAR, zeros, ROUNDINGS, spellings);
        this.equation = equation;
        this.order = order;
    }

    private static List<CylinderFunction> members() {
        return List.of(
                new CylinderFunction(BESSEL_J, 0, Parity.EVEN, Zeros.OTHER, "besselj"),
                new CylinderFunction(BESSEL_J, 1, Parity.ODD, Zeros.OTHER, "besselj"),
                new CylinderFunction(BESSEL_Y, 0, Parity.NONE, Zeros.OTHER, "bessely"),
                new CylinderFunction(BESSEL_Y, 1, Parity.NONE, Zeros.OTHER),
                new CylinderFunction(BESSEL_K, 0, Parity.NONE, Zeros.NONE, "besselk"),
                new CylinderFunction(BESSEL_K, 1, Parity.NONE, Zeros.NONE),
                new CylinderFunction(STRUVE_H, 0, Parity.ODD, Zeros.OTHER, "struveh"),
                new CylinderFunction(STRUVE_H, 1, Parity.EVEN, Zeros.AT_ZERO, "struveh"),
                new CylinderFunction(STRUVE_K, 0, Parity.NONE, Zeros.NONE),
                new CylinderFunction(STRUVE_K, 1, Parity.NONE, Zeros.NONE));
    }

    static List<Elementary> family() {
        List<Elementary> all = new ArrayList<>(MEMBERS);
        all.add(new WithPole(member(BESSEL_Y, 1), "bessely"));
        all.add(new WithPole(member(BESSEL_K, 1), "besselk"));
        return all;
    }

    private static CylinderFunction member(CylinderEquation equation, int order) {
        return MEMBERS.get(2 * equation.ordinal() + order);
    }

    /** Y₁ or K₁: a bounded function over its argument. */
    private static final class WithPole extends Composite {
        private final CylinderFunction bounded;

        WithPole(CylinderFunction bounded, String spelling) {
            super(Parity.NONE, Shape.SINGULAR, bounded.zeros(), spelling);
            this.bounded = bounded;
        }

        @Override
        public OptionalInt order() {
            return OptionalInt.of(1);
        }

        @Override
        public boolean repeats() {
            return bounded.repeats();
        }

        @Override
        public Term expansion(Term u) {
            return u.call(bounded).over(u);
        }

        @Override
        public Term derivative(Term u) {
            return bounded.derivative(u).minus(expansion(u)).over(u);
        }
    }

    private CylinderEquation.Approximation pieces() {
        CylinderEquation.Approximation known = approximation;
        if (known == null) {
            known = equation.approximation(order);
            approximation = known;
        }
        return known;
    }

    @Override
    public OptionalInt order() {
        return OptionalInt.of(order);
    }

    @Override
    public String written(String argument) {
        return spellings().isEmpty() ? equation + "_" + order + "(" + argument + ")" : super.written(argument);
    }

    @Override
    public boolean repeats() {
        return equation.oscillates();
    }

    @Override
    public @Nullable Term less(Elementary other, Term u) {
        if (equation != STRUVE_H
                || !other.spellings().contains("bessely")
                || !other.order().equals(order())) {
            return null;
        }
        return struveLessNeumann(u);
    }

    private Term struveLessNeumann(Term u) {
        Term smooth = u.call(member(STRUVE_K, order));
        return order == 0 ? smooth : smooth.over(u).plus(TWO_OVER_PI.value());
    }

    @Override
    Term value(Term x) {
        return switch (parity()) {
            case EVEN -> positive(x.call(ABS));
            case ODD -> x.odd(this::positive);
            // A companion is finite at 0, where its series has 0 · ln 0.
            case NONE -> positive(order == 0 ? x : x.ifNegative(x, x.plus(Double.MIN_NORMAL)));
        };
    }

    private Term positive(Term x) {
        return x.split(NEAR, this::near, outer -> outer.split(FAR, this::tabulated, this::far));
    }

    private Term near(Term x) {
        Term regular = x.curve(pieces().regular());
        return equation.isEntire()
                ? regular
                : x.call(LN).times(x.curve(pieces().logarithmic())).plus(regular);
    }

    private Term tabulated(Term x) {
        return x.curve(pieces().table());
    }

    private Term far(Term x) {
        Term w = x.reciprocal();
        PiecewisePolynomial series = pieces().asymptotic();
        return switch (equation) {
            case STRUVE_K -> w.squared().curve(series).over(x);
            case STRUVE_H -> wave(x, order + 1).over(x.call(SQRT)).plus(struveLessNeumann(x));
            case BESSEL_J -> wave(x, order).over(x.call(SQRT));
            case BESSEL_Y -> scaled(wave(x, order + 1), x);
            case BESSEL_K ->
                scaled(w.curve(series).times(Math.sqrt(Math.PI / 2)), x)
                        .times(x.negated().call(EXP));
        };
    }

    private Term scaled(Term value, Term x) {
        return order == 0 ? value.over(x.call(SQRT)) : value.times(x.call(SQRT));
    }

    /** √(2/π) (P cos χ - Q sin χ) for χ = x - π/4 - quarters·π/2, without rounding that angle. */
    private Term wave(Term x, int quarters) {
        Term w = x.reciprocal();
        Term sum = w.curve(pieces().asymptotic());
        Term difference = w.negated().curve(pieces().asymptotic());
        Term cos = x.call(COS);
        Term sin = x.call(SIN);
        Term wave = quarters == 1
                ? sum.times(sin).minus(difference.times(cos))
                : sum.times(cos).plus(difference.times(sin));
        return wave.times((quarters == 2 ? -1 : 1) / Math.sqrt(Math.PI));
    }

    /** Near the zeros of an oscillating function, the error is a share of its amplitude. */
    @Override
    public double rounding(double x, double value) {
        double size = Math.abs(x);
        return super.rounding(x, repeats() && size > MONOTONIC ? Math.max(Math.abs(value), amplitude(size)) : value);
    }

    private boolean grows() {
        return equation == BESSEL_Y && order == 1;
    }

    private double amplitude(double x) {
        return grows() ? Math.sqrt(x) : 1 / Math.sqrt(x);
    }

    @Override
    public Term derivative(Term u) {
        Term partner = u.call(member(equation, 1 - order));
        double source = equation.source().value();
        if (equation.isEntire()) {
            return order == 0
                    ? u.constant(source).minus(partner)
                    : partner.minus(u.call(this).over(u));
        }
        return order == 0
                ? partner.over(u).negated()
                : u.times(partner).times(equation.sign()).plus(-source);
    }

    @Override
    public ExtendedDouble envelope(ExtendedDouble u) {
        if (!repeats() || !(u.hasSign() && Math.abs(u.value()) > FAR)) {
            return super.envelope(u);
        }
        ExtendedDouble level = equation == STRUVE_H && order == 1 ? TWO_OVER_PI : ZERO;
        return u.high() < 0 && !equation.isEntire() ? ExtendedDouble.UNDEFINED : level.blurred(1, amplitude(u));
    }

    private ExtendedDouble amplitude(ExtendedDouble u) {
        ExtendedDouble root = SQRT.extended(ABS.extended(u));
        return grows() ? root : ONE.over(root);
    }

    @Override
    ExtendedDouble extended(ExtendedDouble u) {
        if (u.isZero() || (u.high() < 0 && u.hasSign() && !equation.isEntire())) {
            double value = apply(Math.signum(u.high()));
            return ExtendedDouble.of(
                    value, 0, Double.isFinite(value) && value != Math.rint(value) ? Math.ulp(value) : 0, 0);
        }
        if (u.high() < 0 && equation.isEntire()) {
            return extended(u.negated()).times(parity() == Parity.ODD ? -1 : 1);
        }
        if (u.bound(-1).value() < FAR) {
            return u.absoluteError() > LINEAR_ERROR ? roughly(u) : NumberTerms.apply(this::positive, u);
        }
        if (!repeats() && !u.isFinite()) {
            return ZERO;
        }
        ExtendedDouble value = NumberTerms.apply(this::far, u);
        return value.blurred(4 * ROUNDING, value).blurred(repeats() ? ROUNDING : 0, amplitude(u));
    }

    @Override
    Recurrence recurrence(ExtendedDouble u, int count) {
        ExtendedDouble[] f;
        if (equation.isEntire() && Math.abs(u.value()) <= 2 * NEAR) {
            f = equation.nearOrigin(u, count + 1);
        } else {
            ExtendedDouble companion = member(equation, 1).extended(u);
            ExtendedDouble slope = equation.isEntire()
                    ? equation.source().minus(companion)
                    : companion.over(u).negated();
            f = TaylorSeries.of(member(equation, 0).extended(u), count + 1, equation.recurrence(u, slope));
        }
        ExtendedDouble[] all = equation.ofOrder(order, u, f);
        return (c, k) -> all[k];
    }

    @Override
    Enclosure at(double x) {
        if (equation == BESSEL_K && x > VANISHING) {
            return Enclosure.of(0, super.at(VANISHING).hi());
        }
        return allowingUnderflow(super.at(x), x, 1);
    }

    @Override
    Enclosure onLine(Enclosure x) {
        if (x.hi() < 0 && !equation.isEntire()) {
            return Enclosure.ENTIRE;
        }
        if (x.lo() >= 0 || !equation.isEntire()) {
            return onPositive(Math.max(0, x.lo()), x.hi());
        }
        Enclosure left = onPositive(Math.max(0, -x.hi()), -x.lo()).times(parity() == Parity.ODD ? -1 : 1);
        return x.hi() <= 0 ? left : left.hull(onPositive(0, x.hi()));
    }

    private Enclosure onPositive(double lo, double hi) {
        if (hi <= MONOTONIC || !repeats()) {
            return betweenEnds(lo, hi);
        }
        double start = Math.max(lo, MONOTONIC);
        double cut = start < NEAR ? NEAR : start < FAR ? FAR : POSITIVE_INFINITY;
        double end = Math.min(hi, cut);
        UnaryOperator<Term> formula = start < NEAR ? this::near : start < FAR ? this::tabulated : this::far;
        Enclosure range = NumberTerms.apply(formula, Enclosure.of(start, end));
        double error = rounding(grows() ? Math.max(end, NEAR) : Math.max(start, NEAR), range.reach());
        range = range.plus(Enclosure.of(-error, error));
        range = lo < start ? range.hull(betweenEnds(lo, start)) : range;
        return (hi > end ? range.hull(onPositive(end, hi)) : range).realPart();
    }

    @Override
    Enclosure inPlane(Enclosure z) {
        if (z.lo() <= 0 && !equation.isEntire()) {
            return Enclosure.UNBOUNDED;
        }
        Enclosure real = onLine(z.realPart());
        double change = offAxis(z);
        // A Laplace transform of a positive function is nowhere larger than on the axis. x K₁ is x times one.
        double most = repeats() ? POSITIVE_INFINITY : real.hi();
        if (equation == BESSEL_K && order == 1) {
            most = productUp(
                    most, Enclosure.around(1, 1, quotientUp(z.im(), z.lo())).most());
        }
        return real.plus(Enclosure.around(-change, change, Math.min(change, most)))
                .within(-most, most);
    }

    /**
     * A bound on |f(x + iy) - f(x)|. J and H are means of sinusoids of z cos θ, so their slopes are below cosh y, and
     * those of the even ones below |z| cosh y too. Y is H less the smooth H - Y.
     */
    private double offAxis(Enclosure z) {
        if (equation.isEntire()) {
            return productUp(SINH.at(z.im()).hi(), parity() == Parity.EVEN ? Math.min(1, z.most()) : 1);
        }
        if (equation == BESSEL_Y && order == 0) {
            return sumUp(member(STRUVE_H, 0).offAxis(z), member(STRUVE_K, 0).offAxis(z));
        }
        double slope;
        if (order == 0) {
            slope = quotientUp(member(equation, 1).at(z.lo()).hi(), z.lo());
        } else if (equation == STRUVE_K) {
            slope = Math.min(1, quotientUp(1, productDown(z.lo(), z.lo())));
        } else {
            slope = productUp(z.most(), member(equation, 0).inPlane(z).most());
        }
        return productUp(z.im(), slope);
    }
}
