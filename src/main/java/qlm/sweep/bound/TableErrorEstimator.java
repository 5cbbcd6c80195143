package qlm.sweep.bound;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.job.Job;
import qlm.potential.Potential;
import qlm.potential.table.TableBounds;
import qlm.potential.table.TabulatedCurve.Extrapolation;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.sweep.task.PotentialValues;
import qlm.sweep.task.Problems;

/**
 * Gives a level of a tabulated potential its {@code table_error}: its greatest distance from the same level of the
 * potential's {@link TableBounds}. It also tells if the state reaches beyond what the points show.
 */
final class TableErrorEstimator {
    /** The well's depth is judged at the tables' knots, and at this many places of the state's own range. */
    private static final int OWN_PLACES = 64;

    private record Bound(Problems problems, PotentialValues values) {}

    private final TableBounds table;
    private final Problems problems;
    private final PotentialValues values;
    private final List<Bound> bounds;
    private final List<Extrapolation> extrapolations;
    private final double[] places;
    private final boolean endsAtEnergy;
    private final Solver solver = new Solver();

    TableErrorEstimator(Job job, TableBounds table) {
        Potential potential = job.equation().potential();
        this.table = table;
        this.problems = Problems.of(job);
        this.values = new PotentialValues(potential);
        this.bounds = table.forLevels().stream()
                .map(bound -> new Bound(new Problems(job, bound), new PotentialValues(bound)))
                .toList();
        this.extrapolations = table.extrapolations();
        this.places = table.places();
        this.endsAtEnergy = job.selection().below().isPresent();
    }

    /** What must be solved beside the job's own problems. */
    List<Problems> boundProblems() {
        return bounds.stream().map(Bound::problems).toList();
    }

    /** The row with its table error, given the states of each of the {@link #boundProblems} at its point and l. */
    StateRow review(StateRow row, List<List<State>> ofBounds) {
        State state = row.state();
        if (state == null || state.status() != Status.OK) {
            return row;
        }
        double error = 0;
        for (int i = 0; i < bounds.size(); i++) {
            Bound bound = bounds.get(i);
            State twin = find(ofBounds.get(i), state.n());
            // A list that ends at an energy may end just short of this state.
            if (twin == null || (endsAtEnergy && twin.status() != Status.OK)) {
                twin = solver.solve(at(bound.problems(), row), Levels.of(state.n()))
                        .get(0);
            }
            double shift = twin.status() == Status.NO_BOUND_STATE
                    ? shiftToThreshold(state.energy(), bound, row)
                    : Math.abs(state.energy() - twin.energy()) + twin.energyError();
            if (!Double.isFinite(shift)) {
                return row.notConverged("the table's error cannot be estimated. On a curve within its margin: "
                        + twin.message() + "; add points where the curve is steep or where it ends");
            }
            error = Math.max(error, shift + state.energyError());
        }
        Problem problem = at(problems, row);
        DoubleUnaryOperator potential = values.of(problem);
        if (exceedsDepth(error, state, problem, potential)) {
            return row.notConverged("the table does not determine this level: its error, " + Decimals.text(error, 2)
                    + ", is as large as the well is deep. Look for a misprint, or add points or digits; if the curve"
                    + " has steps or corners, give interpolation: step or linear");
        }
        String remark = remark(state.energy(), problem, potential);
        return row.withTableError(error, remark == null ? row.message() : remark);
    }

    private static Problem at(Problems posed, StateRow row) {
        return posed.at(row.values(), row.l());
    }

    /** A level that a bound lacks may lie anywhere up to that bound's threshold, and moves with the threshold. */
    private double shiftToThreshold(double energy, Bound bound, StateRow row) {
        double moved = threshold(bound.values(), at(bound.problems(), row));
        double own = threshold(values, at(problems, row));
        return Math.max(Math.abs(energy - moved), Double.isNaN(own) ? 0 : Math.abs(own - moved));
    }

    private double threshold(PotentialValues potential, Problem problem) {
        return DoubleStream.of(-table.far(), table.far())
                .filter(place -> isInside(place, problem))
                .map(potential.of(problem))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    /** The well is as deep as its lower rim is high; between walls, at least as deep as the level is high. */
    private boolean exceedsDepth(double error, State state, Problem problem, DoubleUnaryOperator potential) {
        double guess = table.positionOfLowest();
        if (isInside(guess, problem) && error < state.energy() - potential.applyAsDouble(guess)) {
            return false;
        }
        double step = (state.domainTo() - state.domainFrom()) / OWN_PLACES;
        DoubleStream own = DoubleStream.iterate(state.domainFrom() + step / 2, place -> place + step)
                .limit(OWN_PLACES);
        double[] heights = DoubleStream.concat(Arrays.stream(places), own)
                .sorted()
                .filter(place -> isInside(place, problem))
                .map(potential)
                .filter(Double::isFinite)
                .toArray();
        if (heights.length == 0) {
            return false;
        }
        int lowest = 0;
        for (int i = 1; i < heights.length; i++) {
            lowest = heights[i] < heights[lowest] ? i : lowest;
        }
        double left = Double.isFinite(problem.from()) ? Double.POSITIVE_INFINITY : highest(heights, 0, lowest + 1);
        double right =
                Double.isFinite(problem.to()) ? Double.POSITIVE_INFINITY : highest(heights, lowest, heights.length);
        double rim = Math.min(Math.min(left, right), highest(heights, 0, heights.length));
        return error >= Math.max(rim, state.energy()) - heights[lowest];
    }

    private static double highest(double[] heights, int from, int to) {
        return Arrays.stream(heights, from, to).max().orElseThrow();
    }

    private @Nullable String remark(double energy, Problem problem, DoubleUnaryOperator potential) {
        double barrier = problem.l() * (problem.l() + 1.0) / (2 * problem.mass());
        for (Extrapolation beyond : extrapolations) {
            double r = beyond.position();
            if (isInside(r, problem) && energy > potential.applyAsDouble(r) + (barrier == 0 ? 0 : barrier / (r * r))) {
                return beyond.remark();
            }
        }
        return null;
    }

    private static boolean isInside(double position, Problem problem) {
        return problem.from() < position && position < problem.to();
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
        return high >= 0 && ascending.get(low).n() == n ? ascending.get(low) : null;
    }
}
