package qlm.potential.program;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qlm.math.ArrayMath;
import qlm.math.Series;
import qlm.potential.function.Elementary;
import qlm.potential.function.PiecewisePolynomial;

/** One operation of a {@link Program}. Its operands are the results of earlier steps, named by their index. */
public final class Step {
    public enum Code {
        CONSTANT,
        /** The parameter whose index is {@link #number}. */
        PARAMETER,
        COORDINATE,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        CALL,
        CURVE,
        /** {@code a < 0 ? b : c}. */
        CHOICE
    }

    /** How a step depends on the coordinate. */
    public enum Degree {
        CONSTANT,
        AFFINE,
        CURVED
    }

    public final Code code;
    public final int a;
    public final int b;
    public final int c;
    public final double number;
    private final @Nullable Elementary function;
    private final @Nullable PiecewisePolynomial curve;

    private Step(
            Code code, int[] operands, double number, @Nullable Elementary f, @Nullable PiecewisePolynomial curve) {
        this.code = code;
        this.a = operands.length > 0 ? operands[0] : 0;
        this.b = operands.length > 1 ? operands[1] : a;
        this.c = operands.length > 2 ? operands[2] : a;
        this.number = number;
        this.function = f;
        this.curve = curve;
    }

    static Step leaf(Code code, double number) {
        return new Step(code, new int[0], number, null, null);
    }

    static Step of(Code code, int... operands) {
        return new Step(code, operands, 0, null, null);
    }

    static Step call(Elementary function, int argument) {
        return new Step(Code.CALL, new int[] {argument}, 0, function, null);
    }

    static Step curve(PiecewisePolynomial curve, int argument) {
        return new Step(Code.CURVE, new int[] {argument}, 0, null, curve);
    }

    public Elementary function() {
        return Objects.requireNonNull(function);
    }

    public PiecewisePolynomial curve() {
        return Objects.requireNonNull(curve);
    }

    boolean isLeaf() {
        return code == Code.CONSTANT || code == Code.PARAMETER || code == Code.COORDINATE;
    }

    /**
     * The result for these values of the operands. A root or logarithm of something that overflowed or underflowed is
     * NaN, not a plausible wrong number, so that the caller turns to the extended evaluator.
     */
    public double apply(double x, double y, double z) {
        return switch (code) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case POWER -> Series.power(x, y);
            case CALL -> {
                double value = function().apply(x);
                yield Double.isInfinite(value) && function().shape() == Elementary.Shape.SINGULAR ? Double.NaN : value;
            }
            case CURVE -> curve().value(x);
            case CHOICE -> ArrayMath.choose(x, y, z);
            case CONSTANT, PARAMETER, COORDINATE -> throw new IllegalStateException(code + " has no operands");
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step step
                && code == step.code
                && a == step.a
                && b == step.b
                && c == step.c
                && Double.compare(number, step.number) == 0
                && function == step.function
                && Objects.equals(curve, step.curve);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, a, b, c, number, function, curve);
    }
}
