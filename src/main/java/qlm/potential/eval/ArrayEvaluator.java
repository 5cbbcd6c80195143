package qlm.potential.eval;

import static qlm.math.ArrayMath.BLOCK;
import static qlm.math.Rounding.ROUNDING;

import java.util.Arrays;
import qlm.math.ArrayMath;
import qlm.math.Series;
import qlm.potential.function.ArrayWorkspace;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.program.Program;
import qlm.potential.program.Step;
import qlm.potential.program.Step.Degree;

/**
 * Runs a program in double precision, one step at a time over many nodes, and can bound the rounding error of each
 * result to first order.
 */
final class ArrayEvaluator {
    /** Nodes in one pass: few enough that the registers stay in the first-level cache. */
    static final int CAPACITY = 256;

    private final Program program;
    private final ArrayMath math;
    private final ArrayWorkspace workspace;

    /** Each step's value: the constant steps' for the parameters in hand, the others' at the last single node. */
    private final double[] scalars;

    /** Each step's values at the nodes. A constant step has one block of copies, which an index wraps around in. */
    private final double[][] registers;

    private final double[][] errors;
    private boolean constantErrorsKnown;

    ArrayEvaluator(Program program, ArrayMath math) {
        this.program = program;
        this.math = math;
        this.workspace = new ArrayWorkspace(math, CAPACITY);
        int size = program.steps.length;
        this.scalars = new double[size];
        this.registers = new double[size][];
        this.errors = new double[size][];
        for (int i = 0; i < size; i++) {
            int length = program.degree[i] == Degree.CONSTANT ? BLOCK : CAPACITY;
            registers[i] = new double[length];
            errors[i] = new double[length];
        }
    }

    void bind(double[] parameters) {
        for (int index : program.constantSteps) {
            Step step = program.steps[index];
            double value =
                    switch (step.code) {
                        case CONSTANT -> step.number;
                        case PARAMETER -> parameters[(int) step.number];
                        case POWER -> constantPower(scalars[step.a], scalars[step.b]);
                        default -> step.apply(scalars[step.a], scalars[step.b], scalars[step.c]);
                    };
            if (Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(scalars[index])) {
                scalars[index] = value;
                Arrays.fill(registers[index], value);
            }
        }
        constantErrorsKnown = false;
    }

    /** Slower than {@link Series#power}, but exact where the power is a double, as 10² is. */
    private static double constantPower(double base, double exponent) {
        return Double.isInfinite(base) ? Double.NaN : BinaryOperation.POWER.apply(base, exponent);
    }

    /** The value of one step at one place. */
    double valueOf(int target, double x) {
        scalars[Program.COORDINATE] = x;
        for (int index : program.varyingSteps) {
            if (index > target) {
                break;
            }
            Step step = program.steps[index];
            scalars[index] = step.apply(scalars[step.a], scalars[step.b], scalars[step.c]);
        }
        return scalars[target];
    }

    double constant(int index) {
        return scalars[index];
    }

    /** The values of one step at {@code x[from]} to {@code x[to - 1]}, into the same places of {@code out}. */
    void valuesOf(int target, double[] x, double[] out, int from, int to) {
        for (int at = from; at < to; at += CAPACITY) {
            int count = Math.min(CAPACITY, to - at);
            run(target, x, at, count);
            copy(registers[target], out, at, count);
        }
    }

    /** V and a bound on its error, given that each node may be off by {@code nodeRoundings} roundings. */
    void valuesWithErrors(double[] x, double nodeRoundings, double[] out, double[] error, int count) {
        if (!constantErrorsKnown) {
            for (int index : program.constantSteps) {
                propagate(index, 1);
                Arrays.fill(errors[index], errors[index][0]);
            }
            constantErrorsKnown = true;
        }
        for (int at = 0; at < count; at += CAPACITY) {
            int size = Math.min(CAPACITY, count - at);
            run(program.result, x, at, size);
            for (int i = 0; i < size; i++) {
                errors[Program.COORDINATE][i] = nodeRoundings * ROUNDING * Math.abs(x[at + i]);
            }
            for (int index : program.varyingSteps) {
                propagate(index, size);
            }
            copy(registers[program.result], out, at, size);
            copy(errors[program.result], error, at, size);
        }
    }

    /** A bound on the error of one step at one place. */
    double errorAt(int target, double x) {
        valuesWithErrors(new double[] {x}, 0, new double[1], new double[1], 1);
        return errors[target][0];
    }

    private static void copy(double[] register, double[] out, int at, int count) {
        if (register.length == BLOCK) {
            Arrays.fill(out, at, at + count, register[0]);
        } else {
            System.arraycopy(register, 0, out, at, count);
        }
    }

    private void run(int target, double[] x, int at, int count) {
        System.arraycopy(x, at, registers[Program.COORDINATE], 0, count);
        int padded = ArrayMath.padded(count);
        for (int index : program.varyingSteps) {
            if (index > target) {
                break;
            }
            Step step = program.steps[index];
            double[] a = registers[step.a];
            double[] b = registers[step.b];
            double[] out = registers[index];
            switch (step.code) {
                case ADD -> math.add(a, b, out, padded);
                case SUBTRACT -> math.subtract(a, b, out, padded);
                case MULTIPLY -> math.multiply(a, b, out, padded);
                case DIVIDE -> math.divide(a, b, out, padded);
                case POWER -> math.power(a, b, out, workspace.scratch(), padded);
                case CALL -> call(step.function(), a, out, padded);
                case CURVE -> step.curve().values(math, a, out, count);
                case CHOICE -> math.choose(a, b, registers[step.c], out, padded);
                case CONSTANT, PARAMETER, COORDINATE -> {}
            }
        }
    }

    /** As {@link Step#apply}, which makes an infinite value of a singular function NaN: ∞ - ∞ does that here. */
    private void call(Elementary function, double[] argument, double[] out, int count) {
        function.apply(workspace, argument, out, count);
        if (function.shape() == Elementary.Shape.SINGULAR) {
            math.subtract(out, out, workspace.scratch(), count);
            math.subtract(out, workspace.scratch(), out, count);
        }
    }

    /** Both lengths that a register can have are powers of two. */
    private static double at(double[] register, int i) {
        return register[i & (register.length - 1)];
    }

    /** A step's error is its operands' errors times its derivatives, plus its own rounding. */
    private void propagate(int index, int count) {
        Step step = program.steps[index];
        double[] a = registers[step.a];
        double[] b = registers[step.b];
        double[] errorA = errors[step.a];
        double[] errorB = errors[step.b];
        double[] value = registers[index];
        double[] error = errors[index];
        switch (step.code) {
            case CONSTANT, PARAMETER, COORDINATE -> {}
            case ADD, SUBTRACT -> {
                for (int i = 0; i < count; i++) {
                    error[i] = at(errorA, i) + at(errorB, i) + ROUNDING * Math.abs(value[i]);
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < count; i++) {
                    double inherited = at(errorA, i) * Math.abs(at(b, i)) + at(errorB, i) * Math.abs(at(a, i));
                    error[i] = inherited + ROUNDING * Math.abs(value[i]);
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    double size = Math.abs(value[i]);
                    double inherited = (at(errorA, i) + size * at(errorB, i)) / Math.abs(at(b, i));
                    error[i] = Double.isInfinite(at(b, i)) ? 0 : inherited + ROUNDING * size;
                }
            }
            case POWER, CALL, CURVE, CHOICE -> {
                for (int i = 0; i < count; i++) {
                    error[i] = errorOf(step, i, value[i]);
                }
            }
        }
    }

    private double errorOf(Step step, int i, double value) {
        double a = at(registers[step.a], i);
        double errorA = at(errors[step.a], i);
        return switch (step.code) {
            case CHOICE -> at(errors[a < 0 ? step.b : step.c], i);
            case CURVE ->
                Math.abs(step.curve().slope(a)) * errorA + step.curve().rounding(a);
            case CALL -> {
                double slope = errorA == 0 ? 0 : Math.abs(step.function().slope(a, value));
                yield (slope == 0 ? 0 : slope * errorA) + step.function().rounding(a, value);
            }
            default -> {
                double logarithm = Math.abs(Math.getExponent(a)) + 1; // bounds |ln a|
                double exponent = at(registers[step.b], i);
                double relative = Math.abs(exponent / a) * errorA + logarithm * at(errors[step.b], i);
                yield value == 0 ? 0 : Math.abs(value) * (relative + Series.powerRoundings(exponent) * ROUNDING);
            }
        };
    }
}
