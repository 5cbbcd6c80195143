package qlm.potential;

import java.util.Arrays;

/** Runs a program in {@link Wide} numbers: slow, but neither cancellation nor overflow defeats it. */
final class CarefulEvaluator {
    private final Program program;
    private final double[] parameters;
    private final Wide[] values;
    private boolean constantsKnown;

    /** The caller may change {@code parameters} in place, and then calls {@link #rebind}. */
    CarefulEvaluator(Program program, double[] parameters) {
        this.program = program;
        this.parameters = parameters;
        this.values = new Wide[program.steps.length];
        Arrays.fill(values, Wide.ZERO);
    }

    void rebind() {
        constantsKnown = false;
    }

    Wide value(Wide x) {
        return run(x, false);
    }

    /** The value of one step. */
    Wide valueOf(int step, Wide x) {
        run(x, false);
        return values[step];
    }

    /** The range that V would cover at x if its periodic functions took every value. */
    Wide envelope(Wide x) {
        return run(x, true);
    }

    private Wide run(Wide x, boolean anyPhase) {
        if (!constantsKnown) {
            for (int index : program.constantSteps) {
                values[index] = apply(program.steps[index], false);
            }
            constantsKnown = true;
        }
        values[Program.COORDINATE] = x;
        for (int index : program.varyingSteps) {
            values[index] = apply(program.steps[index], anyPhase);
        }
        return values[program.result];
    }

    private Wide apply(Step step, boolean anyPhase) {
        Wide a = values[step.a];
        Wide b = values[step.b];
        return switch (step.code) {
            case CONSTANT -> Wide.of(step.number);
            case PARAMETER -> Wide.of(parameters[(int) step.number]);
            case COORDINATE -> values[Program.COORDINATE];
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> step.a == step.b ? a.squared() : a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> WideFunctions.power(a, b);
            case CALL ->
                anyPhase && step.function().shape() == Elementary.Shape.PERIODIC
                        ? WideFunctions.ANY_SINE
                        : WideFunctions.apply(step.function(), a);
            case CURVE -> curve(step.curve(), a);
            case CHOICE -> choice(a, b, values[step.c]);
        };
    }

    private static Wide curve(PiecewisePolynomial curve, Wide argument) {
        double x = argument.value();
        double value = curve.value(x);
        if (!Double.isFinite(value)) {
            return argument.isUndefined() ? argument : Wide.LOST;
        }
        double slope = curve.slope(x);
        return Wide.of(
                value, slope * argument.rest(), curve.rounding(x) + Math.abs(slope) * argument.absoluteError(), 0);
    }

    private static Wide choice(Wide condition, Wide then, Wide otherwise) {
        if (condition.isUndefined()) {
            return condition;
        }
        if (condition.hasSign() || condition.isZero()) {
            return condition.high() < 0 ? then : otherwise;
        }
        return Wide.between(then, otherwise);
    }
}
