package qlm.potential.proof;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.program.Program;
import qlm.potential.program.Step;

/**
 * V with each {@code if}, {@code abs}, {@code floor} and table held to the branch that it takes on some real interval, so
 * that it can be continued past its breakpoints and into the complex plane. Where the interval leaves a branch open, an
 * enclosure holds all the candidates.
 */
final class AnalyticPiece {
    /** A table is continued only if no more of its pieces than this are candidates. */
    private static final int MAX_PIECES = 4;

    private static final double OVERFLOW = 1e300;

    /** Beside one that overflows, a branch that changes by less than this share counts as level. */
    private static final double LEVEL = 1e-9;

    final PotentialBounds bounds;
    private final Program program;

    /** Each step's range on the interval that chooses the branches; null if each operand chooses its own. */
    private final Enclosure @Nullable [] chosen;

    AnalyticPiece(PotentialBounds bounds, Enclosure @Nullable [] chosen) {
        this.bounds = bounds;
        this.program = bounds.program;
        this.chosen = chosen;
    }

    /** V as it is, for real intervals alone. */
    static AnalyticPiece anyBranch(PotentialBounds bounds) {
        return new AnalyticPiece(bounds, null);
    }

    static boolean isBranch(Step step) {
        return step.code == Step.Code.CHOICE
                || step.code == Step.Code.CURVE
                || (step.code == Step.Code.CALL
                        && (step.function().shape() == Elementary.Shape.KINKED
                                || step.function().shape() == Elementary.Shape.STEPPED));
    }

    /** The range of the operand that chooses this step's branch. */
    Enclosure selector(Step step) {
        return chosen == null ? Enclosure.ENTIRE : chosen[step.a];
    }

    Enclosure enclose(int target, Enclosure z) {
        return steps(target, z)[target];
    }

    /** The range of a step from a to b by its series at infinity, in which terms that overflow do not cancel. */
    Enclosure encloseFarOut(int target, double a, double b) {
        if (!(a > 1 || b < -1)) {
            return Enclosure.ENTIRE;
        }
        double infinity = Math.copySign(Double.POSITIVE_INFINITY, a);
        SeriesExpansion far =
                SeriesExpansion.onCell(this, infinity, a == b ? Math.nextDown(a) : a, b, SeriesExpansion.SHORT);
        return far.range(far.of(target));
    }

    /** The enclosures of the steps up to {@code last}, for the coordinate in z. */
    Enclosure[] steps(int last, Enclosure z) {
        Enclosure[] values = bounds.registers();
        values[Program.COORDINATE] = z;
        for (int index : program.varyingSteps) {
            if (index > last) {
                break;
            }
            Step step = program.steps[index];
            Enclosure a = values[step.a];
            Enclosure b = values[step.b];
            values[index] = switch (step.code) {
                case ADD -> a.plus(b);
                case SUBTRACT -> a.minus(b);
                case MULTIPLY -> step.a == step.b ? a.squared() : a.times(b);
                case DIVIDE -> a.over(b);
                case POWER -> BinaryOperation.power(a, b);
                case CALL -> call(step, a);
                case CURVE -> chosen == null ? step.curve().enclose(a) : curve(step, a);
                case CHOICE -> choose(chosen == null ? a : chosen[step.a], b, values[step.c]);
                case CONSTANT, PARAMETER, COORDINATE -> throw new IllegalStateException(step.code + " does not vary");
            };
        }
        return values;
    }

    private static Enclosure choose(Enclosure condition, Enclosure then, Enclosure otherwise) {
        return condition.hi() < 0 ? then : condition.lo() >= 0 ? otherwise : then.hull(otherwise);
    }

    private Enclosure call(Step step, Enclosure u) {
        Elementary function = step.function();
        if (chosen == null || !isBranch(step)) {
            return function.enclose(u);
        }
        Enclosure selector = selector(step);
        if (function.shape() == Elementary.Shape.KINKED) {
            return choose(selector, u.negated(), u);
        }
        Enclosure whole = Elementary.FLOOR.enclose(selector);

        return function == Elementary.FLOOR ? whole : u.minus(whole);
    }

    Enclosure curve(Step step, Enclosure u) {
        PiecewisePolynomial curve = step.curve();
        int first = curve.pieceAt(selector(step).lo());
        int last = curve.pieceAt(selector(step).hi());
        if (last - first >= MAX_PIECES) {
            return u.isReal() ? curve.enclose(u) : Enclosure.UNBOUNDED;
        }
        Enclosure hull = curve.enclose(first, u);
        for (int piece = first + 1; piece <= last; piece++) {
            hull = hull.hull(curve.enclose(piece, u));
        }
        return hull;
    }

    /** Whether each step, or one that it depends on, is past the range of doubles for all the arguments that gave these values. */
    boolean[] overflows(Enclosure[] values) {
        boolean[] overflows = new boolean[values.length];
        for (int index : program.varyingSteps) {
            Step step = program.steps[index];
            boolean inherited = overflows[step.a] || overflows[step.b] || overflows[step.c];
            // A branch that can be enclosed, and varies, may hold a well.
            boolean hides = step.code == Step.Code.CHOICE
                    && IntStream.of(step.b, step.c)
                            .anyMatch(k -> !overflows[k] && !(radius(values[k]) <= LEVEL * (1 + values[k].least())));
            overflows[index] = values[index].least() > OVERFLOW || (inherited && !hides);
        }
        return overflows;
    }

    /** A bound on |f - c| for the best constant c. */
    static double radius(Enclosure f) {
        return (f.hi() - f.lo()) / 2 + f.im();
    }

    /**
     * A bound on |f''| h² from a to b, for the step f and h = b - a. By Cauchy's estimate, |f''| ≤ 2M/R² where |f - c| ≤ M
     * within R of the cell. Terms that cancel raise M, but only by a factor that does not grow as the cell shrinks.
     */
    double bend(int target, double a, double b) {
        if (chosen == null && bounds.hasBranches) {
            return Double.POSITIVE_INFINITY;
        }
        double least = Double.POSITIVE_INFINITY;
        for (double widths = 1; widths <= 0x1p40; widths *= 6) {
            double reach = widths * (b - a);
            double bend =
                    2 * radius(enclose(target, Enclosure.around(a - reach, b + reach, reach))) / (widths * widths);
            if (!(bend < 0.7 * least)) {
                return bend < least ? bend : least;
            }
            least = bend;
        }
        return least;
    }
}
