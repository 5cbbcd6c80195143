package qlm.potential.eval;

import java.util.Arrays;
import qlm.math.ExtendedDouble;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.program.Program;
import qlm.potential.program.Step;

/** Runs a program in {@link ExtendedDouble} numbers: slow, but neither cancellation nor overflow defeats it. */
final class ExtendedEvaluator {
    private final Program program;
    private final double[] parameters;
    private final ExtendedDouble[] values;
    private boolean constantsKnown;

    /** The caller may change {@code parameters} in place, and then calls {@link #rebind}. */
    ExtendedEvaluator(Program program, double[] parameters) {
        this.program = program;
        this.parameters = parameters;
        this.values = new ExtendedDouble[program.steps.length];
        Arrays.fill(values, ExtendedDouble.ZERO);
    }

    void rebind() {
        constantsKnown = false;
    }

    /** The value of one step. */
    ExtendedDouble valueOf(int step, ExtendedDouble x) {
        value(x);
        return values[step];
    }

    ExtendedDouble value(ExtendedDouble x) {
        if (!constantsKnown) {
            for (int index : program.constantSteps) {
                values[index] = apply(program.steps[index]);
            }
            constantsKnown = true;
        }
        values[Program.COORDINATE] = x;
        for (int index : program.varyingSteps) {
            values[index] = apply(program.steps[index]);
        }
        return values[program.result];
    }

    private ExtendedDouble apply(Step step) {
        ExtendedDouble a = values[step.a];
        ExtendedDouble b = values[step.b];
        return switch (step.code) {
            case CONSTANT -> ExtendedDouble.of(step.number);
            case PARAMETER -> ExtendedDouble.of(parameters[(int) step.number]);
            case COORDINATE -> values[Program.COORDINATE];
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> step.a == step.b ? a.squared() : a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> BinaryOperation.power(a, b);
            case CALL -> step.function().apply(a);
            case CURVE -> curve(step.curve(), a);
            case CHOICE -> a.ifNegative(b, values[step.c]);
        };
    }

    private static ExtendedDouble curve(PiecewisePolynomial curve, ExtendedDouble argument) {
        double x = argument.value();
        double value = curve.value(x);
        if (!Double.isFinite(value)) {
            return argument.isUndefined() ? argument : ExtendedDouble.LOST;
        }
        double slope = curve.slope(x);
        return ExtendedDouble.of(
                value, slope * argument.rest(), curve.rounding(x) + Math.abs(slope) * argument.absoluteError(), 0);
    }
}
