package qlm.potential.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.potential.function.Elementary;
import qlm.potential.program.Step.Degree;

/**
 * A step of a program at whose passage through certain levels V may fail to be analytic: a condition or a denominator at
 * 0, the argument of {@code floor} at each whole number, or that of a table at its knots.
 *
 * @param levels in rising order; null for all the whole numbers
 */
public record Watch(int step, Kind kind, double @Nullable [] levels) {
    public enum Kind {
        /** V or its slope may jump. */
        KINK,
        /** A denominator, or the argument of a root or logarithm, vanishes. V may be infinite. */
        POLE,
        /** Two pieces of a table meet, at a place that is given exactly or without a jump. */
        KNOT
    }

    private static final double[] ZERO = {0};

    /** The lowest level that is not under this value, or ∞. */
    public double levelFrom(double value) {
        if (levels == null) {
            return Math.ceil(value);
        }
        int found = Arrays.binarySearch(levels, value + 0.0);
        int index = found >= 0 ? found : -found - 1;
        return index < levels.length ? levels[index] : Double.POSITIVE_INFINITY;
    }

    /** The constant steps that any watch of the program depends on. */
    public static int[] inputs(Program program) {
        boolean[] read = new boolean[program.steps.length];
        program.watches.forEach(watch -> read[watch.step()] = true);
        for (int k = program.varyingSteps.length - 1; k >= 0; k--) {
            Step step = program.steps[program.varyingSteps[k]];
            if (read[program.varyingSteps[k]]) {
                read[step.a] = read[step.b] = read[step.c] = true;
            }
        }
        return Arrays.stream(program.coefficients).filter(index -> read[index]).toArray();
    }

    /** The watches of a program, inner ones first. */
    static List<Watch> allOf(Step[] steps, Degree[] degree, int[] varyingSteps) {
        Collector collector = new Collector(steps, degree);
        for (int index : varyingSteps) {
            collector.visit(steps[index]);
        }
        collector.watches.sort(Comparator.comparingInt(Watch::step));
        return List.copyOf(collector.watches);
    }

    private static final class Collector {
        private final Step[] steps;
        private final Degree[] degree;
        private final boolean[][] visited;
        private final List<Watch> watches = new ArrayList<>();

        Collector(Step[] steps, Degree[] degree) {
            this.steps = steps;
            this.degree = degree;
            this.visited = new boolean[steps.length][Kind.values().length];
        }

        void visit(Step step) {
            switch (step.code) {
                case DIVIDE -> zerosOf(step.b, Kind.POLE);
                case POWER -> {
                    if (!isWholeNumber(steps[step.b])) {
                        zerosOf(step.a, Kind.POLE);
                    }
                }
                case CHOICE -> zerosOf(step.a, Kind.KINK);
                case CURVE -> {
                    boolean rounded =
                            step.a != Program.COORDINATE && step.curve().hasJumps();
                    double[] knots = Arrays.stream(step.curve().knots())
                            .map(knot -> knot + 0.0)
                            .toArray();
                    watches.add(new Watch(step.a, rounded ? Kind.KINK : Kind.KNOT, knots));
                }
                case CALL -> {
                    switch (step.function().shape()) {
                        case KINKED -> zerosOf(step.a, Kind.KINK);
                        case SINGULAR -> zerosOf(step.a, Kind.POLE);
                        case STEPPED -> watches.add(new Watch(step.a, Kind.KINK, null));
                        default -> {}
                    }
                }
                default -> {}
            }
        }

        private static boolean isWholeNumber(Step step) {
            return step.code == Step.Code.CONSTANT && step.number >= 0 && step.number == Math.rint(step.number);
        }

        /** The zeros of a product are those of its factors, which are simpler and do not underflow around them. */
        private void zerosOf(int index, Kind kind) {
            if (degree[index] == Degree.CONSTANT || visited[index][kind.ordinal()]) {
                return;
            }
            visited[index][kind.ordinal()] = true;
            Step step = steps[index];
            if (step.code == Step.Code.MULTIPLY) {
                zerosOf(step.a, kind);
                zerosOf(step.b, kind);
            } else if (step.code == Step.Code.DIVIDE
                    || step.code == Step.Code.POWER
                    || (step.code == Step.Code.CALL && step.function().zeros() == Elementary.Zeros.AT_ZERO)) {
                zerosOf(step.a, kind);
            } else if (step.code != Step.Code.CALL || step.function().zeros() == Elementary.Zeros.OTHER) {
                watches.add(new Watch(index, kind, ZERO));
            }
        }
    }
}
