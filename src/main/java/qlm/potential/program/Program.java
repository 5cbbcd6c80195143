package qlm.potential.program;

import java.util.Arrays;
import java.util.List;
import qlm.potential.program.Step.Code;
import qlm.potential.program.Step.Degree;

/** A compiled formula: its steps in order, and what is known of them before any parameter has a value. */
public final class Program {
    /** The index of the step that holds the coordinate. */
    public static final int COORDINATE = 0;

    public final Step[] steps;
    public final int result;
    public final List<String> parameters;

    /** "r", "x", or empty. */
    public final String coordinate;

    public final Degree[] degree;

    /** Whether a step involves a periodic function of the coordinate. */
    public final boolean[] oscillates;

    /** The steps that are computed once for a set of parameters, and those that are computed at each node. */
    public final int[] constantSteps;

    public final int[] varyingSteps;

    /** The constant steps that a varying one, or the result, reads: all that the parameters do to V. */
    public final int[] coefficients;

    /** The arguments of the periodic functions of the coordinate. */
    public final int[] phases;

    public final List<Watch> watches;
    public final boolean even;

    Program(List<Step> stepList, int result, List<String> parameters, String coordinate) {
        this.steps = stepList.toArray(new Step[0]);
        this.result = result;
        this.parameters = List.copyOf(parameters);
        this.coordinate = coordinate;
        this.degree = new Degree[steps.length];
        this.oscillates = new boolean[steps.length];
        boolean[] used = usedSteps();
        boolean[] constant = new boolean[steps.length];
        boolean[] varying = new boolean[steps.length];
        boolean[] read = new boolean[steps.length];
        boolean[] phase = new boolean[steps.length];
        read[result] = true;
        for (int i = 0; i < steps.length; i++) {
            Step step = steps[i];
            degree[i] = degreeOf(step);
            constant[i] = used[i] && degree[i] == Degree.CONSTANT;
            varying[i] = used[i] && !constant[i] && i != COORDINATE;
            if (varying[i]) {
                boolean periodic = step.code == Code.CALL && step.function().repeats();
                oscillates[i] = periodic || oscillates[step.a] || oscillates[step.b] || oscillates[step.c];
                phase[step.a] |= periodic;
                read[step.a] = read[step.b] = read[step.c] = true;
            }
        }
        for (int i = 0; i < steps.length; i++) {
            read[i] &= constant[i];
        }
        this.constantSteps = indices(constant);
        this.varyingSteps = indices(varying);
        this.coefficients = indices(read);
        this.phases = indices(phase);
        this.watches = Watch.allOf(steps, degree, varyingSteps);
        this.even = EvennessProof.isEven(steps, result);
    }

    /** Rewriting leaves steps behind that nothing reads. */
    private boolean[] usedSteps() {
        boolean[] used = new boolean[steps.length];
        used[result] = true;
        for (int i = steps.length - 1; i > 0; i--) {
            if (used[i] && !steps[i].isLeaf()) {
                used[steps[i].a] = used[steps[i].b] = used[steps[i].c] = true;
            }
        }
        return used;
    }

    private Degree degreeOf(Step step) {
        if (step.isLeaf()) {
            return step.code == Code.COORDINATE ? Degree.AFFINE : Degree.CONSTANT;
        }
        Degree a = degree[step.a];
        Degree b = degree[step.b];
        Degree higher = a.compareTo(b) > 0 ? a : b;
        if (higher == Degree.CONSTANT && degree[step.c] == Degree.CONSTANT) {
            return Degree.CONSTANT;
        }
        return switch (step.code) {
            case ADD, SUBTRACT -> higher;
            case MULTIPLY -> a == Degree.CONSTANT || b == Degree.CONSTANT ? higher : Degree.CURVED;
            case DIVIDE -> b == Degree.CONSTANT ? a : Degree.CURVED;
            default -> Degree.CURVED;
        };
    }

    private static int[] indices(boolean[] chosen) {
        int[] found = new int[chosen.length];
        int count = 0;
        for (int i = 0; i < chosen.length; i++) {
            if (chosen[i]) {
                found[count++] = i;
            }
        }
        return Arrays.copyOf(found, count);
    }
}
