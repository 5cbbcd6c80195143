package qlm.sweep.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.Walls;
import qlm.potential.table.TabulatedCurve;
import qlm.potential.table.TabulatedCurve.Outpost;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.sweep.task.Problems;

/** Tells how far a state of a tabulated potential can be trusted: its {@code table_error}, and whether it strays. */
final class TableErrorEstimator {
    private final Job job;
    private final TabulatedCurve curve;
    private final Problems secondProblems;

    /** The added formula, of a point's values, then l, then the coordinate. */
    private final ToDoubleFunction<double[]> added;

    TableErrorEstimator(Job job, TabulatedCurve curve) {
        this.job = job;
        this.curve = curve;
        this.secondProblems = new Problems(job, curve.secondPotential());
        List<String> names = new ArrayList<>(job.grid().names());
        names.addAll(List.of("l", curve.coordinate()));
        this.added = curve.added().over(names);
    }

    Problems secondProblems() {
        return secondProblems;
    }

    /** The row with its table error and its remark, given the states of the second interpolant at the same point. */
    StateRow review(StateRow row, List<State> second) {
        State state = row.state();
        if (state == null || state.status() != Status.OK) {
            return row;
        }
        String remark = remark(row, state.energy());
        return row.withTableError(error(state, second), remark);
    }

    /** The second curve is nowhere higher, so it lacks a state only if its lower limit has passed under that state. */
    private double error(State state, List<State> second) {
        State twin = find(second, state.n());
        if (twin == null || twin.status() == Status.NO_BOUND_STATE) {
            return curve.limitError() + state.energyError();
        }
        return Math.abs(state.energy() - twin.energy()) + state.energyError() + twin.energyError();
    }

    private static @Nullable State find(List<State> ascending, int n) {
        int low = 0;
        int high = ascending.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending.get(middle).n() < n) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return ascending.get(low).n() == n ? ascending.get(low) : null;
    }

    private @Nullable String remark(StateRow row, double energy) {
        for (Outpost outpost : curve.outposts()) {
            if (isInsideWalls(outpost.position(), row.values()) && energy > effectivePotential(outpost, row)) {
                return outpost.remark();
            }
        }
        return row.message();
    }

    private boolean isInsideWalls(double position, double[] values) {
        Optional<Walls> walls = job.equation().interval();
        return walls.isEmpty()
                || (walls.get().from(values) < position
                        && position < walls.get().to(values));
    }

    private double effectivePotential(Outpost outpost, StateRow row) {
        double r = outpost.position();
        double l = row.l() == Problems.NO_L ? 0 : row.l();
        double[] arguments = Arrays.copyOf(row.values(), row.values().length + 2);
        arguments[arguments.length - 2] = l;
        arguments[arguments.length - 1] = r;
        double mass = row.values()[job.grid().massIndex()] * job.equation().massScale();
        return outpost.value() + added.applyAsDouble(arguments) + (l == 0 ? 0 : l * (l + 1) / (2 * mass * r * r));
    }
}
