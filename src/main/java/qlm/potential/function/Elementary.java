package qlm.potential.function;

import java.util.List;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;
import qlm.math.Series;

/**
 * The functions of one argument that a formula may call. A new smooth, monotonic function needs a constant here and its
 * cases in {@link #apply} and {@link #slope}, and nothing else.
 *
 * <p>{@link Math}'s own functions are avoided, since they may round differently once the JIT has compiled them.
 */
public enum Elementary {
    EXP(Parity.NONE, Shape.SMOOTH, "exp"),
    EXPM1(Parity.NONE, Shape.SMOOTH, "expm1"),
    LN(Parity.NONE, Shape.SINGULAR, "ln", "log"),
    LOG10(Parity.NONE, Shape.SINGULAR, "log10"),
    SQRT(Parity.NONE, Shape.SINGULAR, "sqrt"),
    ABS(Parity.EVEN, Shape.KINKED, "abs"),
    SIN(Parity.ODD, Shape.PERIODIC, "sin"),
    COS(Parity.EVEN, Shape.PERIODIC, "cos"),
    TAN(Parity.ODD, Shape.PERIODIC, "tan"),
    SINH(Parity.ODD, Shape.SMOOTH, "sinh"),
    COSH(Parity.EVEN, Shape.SMOOTH, "cosh"),
    TANH(Parity.ODD, Shape.SMOOTH, "tanh"),
    SECH(Parity.EVEN, Shape.SMOOTH, "sech"),
    ATAN(Parity.ODD, Shape.SMOOTH, "atan"),
    ERF(Parity.ODD, Shape.SMOOTH, "erf");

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
        /** Nothing that it does not do again every few units. */
        PERIODIC
    }

    /**
     * Up to here, sin and cos take their period from the double nearest to π, so that the pole of {@code 1/sin(x)} lies
     * exactly on a wall that was given as {@code pi}. That moves their argument by less than a rounding.
     */
    static final double NEAR_ORIGIN = 2.25 * Math.PI;

    /** Past this, tanh is ±1 to the last bit. */
    private static final double TANH_LIMIT = 20;

    private final Parity parity;
    private final Shape shape;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> spellings;

    Elementary(Parity parity, Shape shape, String... spellings) {
        this.parity = parity;
        this.shape = shape;
        this.spellings = List.of(spellings);
    }

    /** The names that call this function, the usual one first. */
    public List<String> spellings() {
        return spellings;
    }

    public Parity parity() {
        return parity;
    }

    public Shape shape() {
        return shape;
    }

    public double apply(double x) {
        return switch (this) {
            case EXP -> Series.exp(x);
            case EXPM1 -> Series.expm1(x);
            case LN -> FastMath.log(x);
            case LOG10 -> FastMath.log10(x);
            case SQRT -> Math.sqrt(x);
            case ABS -> Math.abs(x);
            case SIN -> Math.abs(x) < NEAR_ORIGIN ? sin(x, 0) : FastMath.sin(x);
            case COS -> Math.abs(x) < NEAR_ORIGIN ? sin(x, 1) : FastMath.cos(x);
            case TAN -> FastMath.tan(x);
            case SINH -> sinh(x);
            case COSH -> cosh(x);
            case TANH -> tanh(x);
            case SECH -> 1 / cosh(x);
            case ATAN -> FastMath.atan(x);
            case ERF -> Math.abs(x) < 1e-9 ? x * slope(0, 0) : Erf.erf(x); // Erf squares x, which may underflow
        };
    }

    /** The derivative at {@code x}, where the function is {@code value}. */
    public double slope(double x, double value) {
        return switch (this) {
            case EXP -> value;
            case EXPM1 -> value + 1;
            case LN -> 1 / x;
            case LOG10 -> 0.4342944819032518 / x;
            case SQRT -> 0.5 / value;
            case ABS -> Math.copySign(1, x);
            case SIN -> FastMath.cos(x);
            case COS -> -FastMath.sin(x);
            case TAN -> 1 + value * value;
            case SINH -> cosh(x);
            case COSH -> sinh(x);
            case TANH -> 1 - value * value;
            case SECH -> -value * tanh(x);
            case ATAN -> 1 / (1 + x * x);
            case ERF -> 2 / Math.sqrt(Math.PI) * Series.exp(-x * x);
        };
    }

    /** A bound on the relative error of {@link #apply}, in units of 2⁻⁵³. */
    public double roundings() {
        return switch (this) {
            case ABS -> 0;
            case SQRT -> 1;
            case SINH, COSH, TANH, SECH -> 4;
            case ERF -> 24;
            default -> 2;
        };
    }

    /** sin(x + quarters·π/2), for {@link #NEAR_ORIGIN}. */
    private static double sin(double x, int quarters) {
        double k = Math.rint(x / (Math.PI / 2));
        double reduced = Math.fma(k, -Math.PI / 2, x);
        int quadrant = (int) k + quarters;
        double value = (quadrant & 1) == 0 ? Series.sin(reduced) : Series.cos(reduced);
        return (quadrant & 2) == 0 ? value : -value;
    }

    private static double sinh(double x) {
        double grown = Series.expm1(Math.abs(x));
        return Math.copySign(0.5 * (grown + 1 / (1 + 1 / grown)), x);
    }

    private static double cosh(double x) {
        double grown = Series.exp(Math.abs(x));
        return 0.5 * (grown + 1 / grown);
    }

    private static double tanh(double x) {
        double grown = Series.expm1(2 * Math.min(Math.abs(x), TANH_LIMIT));
        return Math.copySign(grown / (grown + 2), x);
    }
}
