package qlm.potential.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import qlm.math.Enclosure;
import qlm.potential.program.Program;
import qlm.potential.program.Step;

/**
 * A program with an enclosure for each of its constants: V for one set of parameters, or for a whole box of them, so that
 * one proof serves a stretch of a sweep. It is immutable.
 */
public final class PotentialBounds {
    /** A range under this has underflowed. */
    static final double UNDERFLOW = 1e-290;

    /** A sum is not taken apart into more terms than this. */
    private static final int MAX_TERMS = 64;

    /** V is the sum of {@code factor} times {@code step} over its terms. */
    record Summand(int step, Enclosure factor) {}

    final Program program;
    final List<Summand> terms = new ArrayList<>();
    final boolean isOnePoint;
    private final Enclosure[] constants;
    final boolean hasBranches;

    /** {@code value} gives each constant step's value by its index. */
    public static PotentialBounds of(Program program, IntToDoubleFunction value) {
        Enclosure[] constants = new Enclosure[program.steps.length];
        Arrays.fill(constants, Enclosure.ZERO);
        for (int index : program.constantSteps) {
            constants[index] = Enclosure.of(value.applyAsDouble(index));
        }
        return new PotentialBounds(program, constants, true);
    }

    private PotentialBounds(Program program, Enclosure[] constants, boolean isOnePoint) {
        this.program = program;
        this.constants = constants;
        this.isOnePoint = isOnePoint;
        boolean branches = false;
        for (int index : program.varyingSteps) {
            branches |= AnalyticPiece.isBranch(program.steps[index]);
        }
        this.hasBranches = branches;
        collectTerms(program.result, Enclosure.ONE, 0);
    }

    /** V for all the parameters at which each of {@link Program#coefficients} lies between these values. */
    public PotentialBounds over(double[] lowest, double[] highest) {
        Enclosure[] wide = constants.clone();
        for (int k = 0; k < program.coefficients.length; k++) {
            wide[program.coefficients[k]] = Enclosure.of(lowest[k], highest[k]);
        }
        return new PotentialBounds(program, wide, false);
    }

    /** The range of V from a to b, by plain interval arithmetic. */
    public Enclosure range(double a, double b) {
        return AnalyticPiece.anyBranch(this).enclose(program.result, Enclosure.of(a, b));
    }

    /** The analytic function that V is near this place, up to the next breakpoints. */
    AnalyticPiece pieceAt(double place) {
        return pieceOn(place, place);
    }

    /** The analytic functions that V may be from a to b. */
    AnalyticPiece pieceOn(double a, double b) {
        AnalyticPiece any = AnalyticPiece.anyBranch(this);
        if (!hasBranches) {
            return any;
        }
        Enclosure[] values = any.steps(program.result, Enclosure.of(a, b));
        AnalyticPiece piece = new AnalyticPiece(this, values);
        for (int index : program.varyingSteps) {
            Step step = program.steps[index];
            if (index <= program.result
                    && step.code == Step.Code.CHOICE
                    && values[step.a].lo() == Double.NEGATIVE_INFINITY
                    && values[step.a].hi() == Double.POSITIVE_INFINITY) {
                values[step.a] = piece.encloseFarOut(step.a, a, b);
            }
        }
        return piece;
    }

    /** A register for each step, with the constants filled in. */
    Enclosure[] registers() {
        return constants.clone();
    }

    Enclosure constant(int index) {
        return constants[index];
    }

    private void collectTerms(int index, Enclosure factor, int pending) {
        Step step = program.steps[index];
        boolean room = terms.size() + pending < MAX_TERMS && !isConstant(index);
        if (room && (step.code == Step.Code.ADD || step.code == Step.Code.SUBTRACT)) {
            collectTerms(step.a, factor, pending + 1);
            collectTerms(step.b, step.code == Step.Code.ADD ? factor : factor.negated(), pending);
        } else if (room && step.code == Step.Code.MULTIPLY && (isConstant(step.a) || isConstant(step.b))) {
            int constant = isConstant(step.a) ? step.a : step.b;
            collectTerms(step.a + step.b - constant, factor.times(constants[constant]), pending);
        } else if (room && step.code == Step.Code.DIVIDE && isConstant(step.b)) {
            collectTerms(step.a, factor.over(constants[step.b]), pending);
        } else {
            terms.add(new Summand(index, factor));
        }
    }

    boolean isConstant(int index) {
        return program.degree[index] == Step.Degree.CONSTANT;
    }
}
