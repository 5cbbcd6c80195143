package qlm.potential.function;

import static qlm.math.Rounding.ROUNDING;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * A function of one argument that a formula may call. All that is known of a function stands in its one subclass, in the
 * file of its family; {@link #all} lists them for the parser and the tests. Each exists once, so {@code ==} compares them.
 *
 * <p>{@link Math}'s own functions are avoided, since they may round differently once the JIT has compiled them.
 */
@SuppressWarnings("ClassInitializationDeadlock") // the subclasses are made here alone, and have no static members
public abstract class Elementary {
    public static final Elementary EXP = new Exponentials.Exp();
    public static final Elementary EXPM1 = new Exponentials.Expm1();
    public static final Elementary LN = new Logarithms.Ln();
    public static final Elementary SQRT = new Algebraic.Sqrt();
    public static final Elementary ABS = new Algebraic.Abs();
    public static final Elementary SIN = new Trigonometric.Sinusoid(0, "sin");
    public static final Elementary COS = new Trigonometric.Sinusoid(1, "cos");
    public static final Elementary ATAN = new InverseTrigonometric.Atan();
    public static final Elementary SINH = new Hyperbolic.Sinh();
    public static final Elementary COSH = new Hyperbolic.Cosh();
    public static final Elementary TANH = new Hyperbolic.Tanh();
    public static final Elementary SECH = new Hyperbolic.Sech();
    public static final Elementary FLOOR = new Steps.Floor();

    /** u - floor u, of which {@code mod} is made. */
    public static final Elementary FRACTION = new Steps.Fraction();

    public static final Elementary ERF = new ErrorFunctions.Erf();

    private static final List<Elementary> ALL = listed();

    /** An argument with a larger error than this is not linearised: the function is taken at both its bounds. */
    static final double LINEAR_ERROR = 1e-6;

    public enum Parity {
        EVEN,
        ODD,
        NONE
    }

    /** What the function does where its argument passes zero. */
    public enum Shape {
        /** It turns, over about one unit of the argument. */
        SMOOTH,
        KINKED,
        SINGULAR,
        /** Nothing that it does not do again every few units. See also {@link #repeats}. */
        PERIODIC,
        /** It jumps wherever the argument passes a whole number, and takes the value on the right there. */
        STEPPED
    }

    /** Where the function vanishes on the real line. */
    public enum Zeros {
        NONE,
        /** Only where the argument does. */
        AT_ZERO,
        OTHER
    }

    private final Parity parity;
    private final Shape shape;
    private final Zeros zeros;
    private final double roundings;
    private final List<String> spellings;

    /** {@code roundings} bounds the relative error of a value, in units of 2⁻⁵³. */
    Elementary(Parity parity, Shape shape, Zeros zeros, double roundings, String... spellings) {
        this.parity = parity;
        this.shape = shape;
        this.zeros = zeros;
        this.roundings = roundings;
        this.spellings = List.of(spellings);
    }

    private static List<Elementary> listed() {
        List<Elementary> all = new ArrayList<>(List.of(EXP, EXPM1, LN, new Logarithms.Log10(), SQRT, ABS));
        all.addAll(List.of(SIN, COS, new Trigonometric.Tan(), new Trigonometric.Cot()));
        all.addAll(List.of(
                new InverseTrigonometric.Asin(),
                new InverseTrigonometric.Acos(),
                ATAN,
                new InverseTrigonometric.Asinh()));
        all.addAll(List.of(SINH, COSH, TANH, SECH, new Hyperbolic.Coth(), new Hyperbolic.Csch()));
        all.addAll(List.of(ERF, new ErrorFunctions.Erfc()));
        all.addAll(List.of(new Steps.Signum(), new Steps.Heaviside(), FLOOR, FRACTION));
        all.addAll(CylinderFunction.family());
        all.addAll(IncompleteGamma.family());
        return List.copyOf(all);
    }

    public static List<Elementary> all() {
        return ALL;
    }

    /** The names that call this function, the usual one first; none if it is only a part of others. */
    public final List<String> spellings() {
        return spellings;
    }

    /** The number that comes before the argument, as in {@code besselj(0, r)}. A name's orders are listed in a row. */
    public OptionalInt order() {
        return OptionalInt.empty();
    }

    /** The text of a call. */
    public String written(String argument) {
        return spellings.get(0) + "(" + (order().isPresent() ? order().getAsInt() + ", " : "") + argument + ")";
    }

    public final Parity parity() {
        return parity;
    }

    public final Shape shape() {
        return shape;
    }

    public final Zeros zeros() {
        return zeros;
    }

    /** Whether smooth steps are made of this function, as of tanh u or 1/(1 + exp u). */
    public boolean makesSteps() {
        return false;
    }

    public abstract double apply(double x);

    /**
     * The value in a formula that is evaluated once, such as the end of an axis. Fingerprints depend on its bits, so it
     * must never change, while {@link #apply(double)} may.
     */
    public double inSetting(double x) {
        return apply(x);
    }

    /** The bits of {@link #apply(double)} for each element, in whole blocks. */
    public abstract void apply(ArrayWorkspace arrays, double[] x, double[] out, int count);

    /** A bound on the error of {@code value}, which {@link #apply(double)} gave for x. */
    public double rounding(double x, double value) {
        return roundings * ROUNDING * Math.abs(value);
    }

    /** The derivative at {@code x}, where the function is {@code value}. */
    public double slope(double x, double value) {
        return NumberTerms.apply(this::derivative, x);
    }

    /** The derivative as a formula. */
    public abstract Term derivative(Term u);

    /** The formula that a program computes in this function's place, so that its poles are those of a division. */
    public @Nullable Term expansion(Term u) {
        return null;
    }

    /**
     * The value without overflow, and with a bound on its error. It has only the relative accuracy of a double, but in
     * its distance from the nearest special value: {@code 1 - cos u} and {@code 1 - tanh u} keep their digits.
     */
    public final ExtendedDouble apply(ExtendedDouble u) {
        if (u.isUndefined() || u.isLost()) {
            return u.isLost() && repeats() ? envelope(u) : u;
        }
        return extended(u);
    }

    /** Whether the function goes up and down for ever. */
    public boolean repeats() {
        return shape == Shape.PERIODIC;
    }

    /** For a function that {@link #repeats}, the range that it would cover near u if its phase took every value. */
    public ExtendedDouble envelope(ExtendedDouble u) {
        return u.isLost() ? u : apply(u);
    }

    /**
     * This function less another of the same argument, as a formula in which nothing cancels; null unless there is one.
     * Only functions with an {@link #order} are asked.
     */
    public @Nullable Term less(Elementary other, Term u) {
        return null;
    }

    /** For an argument that is neither undefined nor lost. */
    abstract ExtendedDouble extended(ExtendedDouble u);

    /**
     * A set that holds the values for all arguments in z. For real z those where the function is defined count, and if
     * there are none it is {@link Enclosure#ENTIRE}. For complex z it is {@link Enclosure#UNBOUNDED} unless the function
     * is analytic on all of z.
     */
    public final Enclosure enclose(Enclosure z) {
        return z.isReal() ? onLine(z) : inPlane(z);
    }

    abstract Enclosure onLine(Enclosure x);

    abstract Enclosure inPlane(Enclosure z);

    /** The first {@code count} Taylor coefficients at u; null unless the function is analytic there. */
    public final ExtendedDouble @Nullable [] taylor(ExtendedDouble u, int count) {
        if (!u.isFinite() || !isAnalyticAt(u)) {
            return null;
        }
        ExtendedDouble value = extended(u);
        return value.isFinite() ? TaylorSeries.of(value, count, recurrence(u, count)) : null;
    }

    boolean isAnalyticAt(ExtendedDouble u) {
        return shape == Shape.SMOOTH || shape == Shape.PERIODIC || u.hasSign();
    }

    /** How the first {@code count} Taylor coefficients at u follow from the value. */
    abstract Recurrence recurrence(ExtendedDouble u, int count);

    @FunctionalInterface
    interface Recurrence {
        /** Coefficient k, from those before it. */
        ExtendedDouble next(ExtendedDouble[] c, int k);
    }

    /** The value at one point, with its rounding. A function that may underflow to 0 has to allow for that itself. */
    Enclosure at(double x) {
        double value = apply(x);
        if (value == 0 || Double.isInfinite(value) || (x == 0 && value == 1)) {
            return Enclosure.of(value);
        }
        double error = rounding(x, value) + 2 * Math.ulp(value);
        return value > 0
                ? Enclosure.of(Math.max(0, value - error), value + error)
                : Enclosure.of(value - error, Math.min(0, value + error));
    }

    /** As {@link #at}, for a function that is 0 at most at 0, has this sign, and may have underflowed. */
    static Enclosure allowingUnderflow(Enclosure value, double x, double sign) {
        return x != 0 && value.reach() < Double.MIN_NORMAL
                ? Enclosure.of(0, 2 * Double.MIN_NORMAL).times(sign)
                : value;
    }

    /** The range over an interval on which the function is monotonic. */
    final Enclosure betweenEnds(double from, double to) {
        Enclosure start = at(from);
        Enclosure end = from == to ? start : at(to);
        return Enclosure.of(Math.min(start.lo(), end.lo()), Math.max(start.hi(), end.hi()));
    }

    /** The value at the double nearest to u, corrected to first order. */
    final ExtendedDouble linearised(ExtendedDouble u) {
        double value = apply(u.value());
        double slope = slope(u.value(), value);
        double error = rounding(u.value(), value);
        if (slope == 0) {
            return ExtendedDouble.of(value, 0, error, 0);
        }
        double shift = slope * u.rest();
        return ExtendedDouble.of(
                value, shift, error + Math.abs(slope) * u.absoluteError() + ROUNDING * Math.abs(shift), 0);
    }

    /** As {@link #linearised}, for a function that starts as f(u) = u, so that u may be too small for a double. */
    final ExtendedDouble fromOrigin(ExtendedDouble u) {
        return u.exponent() < 0 ? u.times(ExtendedDouble.of(1, 0, 0x1p-190, 0)) : linearised(u);
    }

    /** The range of any function over all that u may be, in double precision. */
    final ExtendedDouble roughly(ExtendedDouble u) {
        Enclosure range = onLine(Enclosure.of(
                Math.nextDown(u.bound(-1).value()), Math.nextUp(u.bound(1).value())));
        return range.isBounded()
                ? ExtendedDouble.between(ExtendedDouble.of(range.lo()), ExtendedDouble.of(range.hi()))
                : ExtendedDouble.LOST;
    }

    /** The range of a monotonic function over all that u may be. */
    static ExtendedDouble atBounds(UnaryOperator<ExtendedDouble> function, ExtendedDouble u) {
        return ExtendedDouble.between(function.apply(u.bound(-1)), function.apply(u.bound(1)));
    }

    @Override
    public String toString() {
        return written("u");
    }
}
