package qlm.potential.program;

import java.util.ArrayList;
import java.util.List;
import qlm.potential.function.Elementary;
import qlm.potential.program.Landmark.Kind;
import qlm.potential.program.Step.Code;
import qlm.potential.program.Step.Degree;

/**
 * A step of a program whose zeros, and near misses, are landmarks of the given kind. For {@link Kind#KNOT} the step is
 * the tabulated curve itself.
 */
public record Watch(int step, Kind kind) {
    /** The watches of a program, inner ones first. */
    static List<Watch> allOf(Step[] steps, Degree[] degree, int[] varyingSteps) {
        Collector collector = new Collector(steps, degree);
        for (int index : varyingSteps) {
            collector.visit(index);
        }
        List<Watch> watches = new ArrayList<>();
        for (int index = 0; index < steps.length; index++) {
            for (Kind kind : Kind.values()) {
                if (collector.watched[index][kind.ordinal()]) {
                    watches.add(new Watch(index, kind));
                }
            }
        }
        return List.copyOf(watches);
    }

    private static final class Collector {
        private final Step[] steps;
        private final Degree[] degree;
        private final boolean[][] visited;
        private final boolean[][] watched;

        Collector(Step[] steps, Degree[] degree) {
            this.steps = steps;
            this.degree = degree;
            this.visited = new boolean[steps.length][Kind.values().length];
            this.watched = new boolean[steps.length][Kind.values().length];
        }

        void visit(int index) {
            Step step = steps[index];
            switch (step.code) {
                case DIVIDE -> zerosOf(step.b, Kind.POLE);
                case CHOICE -> zerosOf(step.a, Kind.KINK);
                case CURVE -> watch(index, Kind.KNOT);
                case CALL -> call(step);
                case POWER -> {
                    zerosOf(step.a, Kind.POLE);
                    watch(step.b, Kind.FEATURE);
                }
                case MULTIPLY -> {
                    if (degree[step.a] != Degree.CONSTANT && degree[step.b] != Degree.CONSTANT) {
                        zerosOf(step.a, Kind.HINT);
                        zerosOf(step.b, Kind.HINT);
                    }
                }
                default -> {}
            }
        }

        private void call(Step step) {
            switch (step.function().shape()) {
                case SMOOTH -> watch(step.a, Kind.FEATURE);
                case KINKED -> zerosOf(step.a, Kind.KINK);
                case SINGULAR -> zerosOf(step.a, Kind.POLE);
                case PERIODIC -> {}
            }
        }

        /** The zeros of a product are those of its factors, which are simpler and do not underflow around them. */
        private void zerosOf(int index, Kind kind) {
            if (degree[index] == Degree.CONSTANT || visited[index][kind.ordinal()]) {
                return;
            }
            visited[index][kind.ordinal()] = true;
            Step step = steps[index];
            if (step.code == Code.MULTIPLY) {
                zerosOf(step.a, kind);
                zerosOf(step.b, kind);
            } else if (step.code == Code.DIVIDE || step.code == Code.POWER) {
                zerosOf(step.a, kind);
            } else if (step.code == Code.CALL) {
                boolean periodic = step.function().shape() == Elementary.Shape.PERIODIC;
                switch (step.function().zeros()) {
                    case NONE -> {}
                    case AT_ZERO -> zerosOf(step.a, kind);
                    case OTHER -> watch(periodic && kind == Kind.HINT ? Program.COORDINATE : index, kind);
                }
            } else {
                watch(index, kind);
            }
        }

        private void watch(int index, Kind kind) {
            boolean isOrigin = index == Program.COORDINATE && kind == Kind.HINT;
            watched[index][kind.ordinal()] |= degree[index] != Degree.CONSTANT && !isOrigin;
        }
    }
}
