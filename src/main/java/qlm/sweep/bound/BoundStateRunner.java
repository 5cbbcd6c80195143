package qlm.sweep.bound;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Run;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;

/** Solves a run along its points or along l, and gives the rows back in the order of point, l and n. */
final class BoundStateRunner implements Runner {
    /** The states of each cell of a run; for a table, with those of each of its bounds. */
    private record Solved(ContinuationPaths paths, List<List<State>> states, List<List<List<State>>> ofBounds) {
        List<List<State>> ofBounds(int cell) {
            return ofBounds.stream().map(bound -> bound.get(cell)).toList();
        }
    }

    private final Job job;
    private final Demand demand;

    /** The states that the job has, of which the demand may want fewer. */
    private final StateFilter where;

    private final Solver solver;
    private final Problems problems;
    private final @Nullable TableErrorEstimator tableErrors;
    private final @Nullable ObservableEvaluator observables;
    private final RowBuffer<StateRow> results;
    private final @Nullable RowBuffer<Transition> transitions;

    private final boolean usesLevels;

    /** The rows of the point that is being given out. */
    private final List<StateRow> pointRows = new ArrayList<>();

    BoundStateRunner(Job job, Demand demand) {
        BoundStateColumns columns = new BoundStateColumns(job);
        this.job = job;
        this.demand = demand;
        this.where = StateFilter.of(job);
        this.solver = job.extras().history() ? Solver.keepingHistory() : new Solver();
        this.problems = Problems.of(job);
        this.tableErrors = job.equation()
                .curve()
                .map(curve -> new TableErrorEstimator(job, curve))
                .orElse(null);
        this.observables =
                job.extras().needsWaveFunctions() ? new ObservableEvaluator(job, problems, columns, demand) : null;
        this.results = new RowBuffer<>(columns.results, job.extras().positionCount());
        this.transitions = columns.transitions
                .filter(list -> demand.wantsRowsOf(Table.TRANSITIONS))
                .map(list -> new RowBuffer<>(list, 0))
                .orElse(null);
        this.usesLevels = job.derived().usesLevels();
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return transitions == null ? List.of(results) : List.of(results, transitions);
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        double[][] points = job.grid().along(run.firstPoint(), run.points());
        BitSet sound = sound(points);
        ContinuationPaths paths = paths(run, points, sound);
        Solved solved = new Solved(
                paths,
                paths.solve(problems, this::along),
                tableErrors == null
                        ? List.of()
                        : tableErrors.boundProblems().stream()
                                .map(bound -> paths.solve(bound, this::along))
                                .toList());
        long states = 0;
        for (int i = 0; i < points.length; i++) {
            states += sound.get(i)
                    ? addSolved(run, i, points[i], solved, sink)
                    : addInvalid(run.part(i, 1), points[i], sink);
        }
        return states;
    }

    @Override
    public Optional<String> warmStartAxis(Run run) {
        double[][] points = job.grid().along(run.firstPoint(), run.points());
        ContinuationPaths paths = paths(run, points, sound(points));
        if (!demand.warmStarts() || !paths.haveSteps()) {
            return Optional.empty();
        }
        if (!paths.runAlongPoints()) {
            return Optional.of("l");
        }
        return job.grid().hasSmoothLines()
                ? Optional.of(String.join(" and ", job.grid().lineNames()))
                : Optional.empty();
    }

    /** The points that pose a problem. */
    private BitSet sound(double[][] points) {
        BitSet sound = new BitSet(points.length);
        for (int i = 0; i < points.length; i++) {
            sound.set(i, job.faultAt(points[i]) == null);
        }
        return sound;
    }

    /** Where rows depend on each other, a point is solved whole or not at all. */
    private ContinuationPaths paths(Run run, double[][] points, BitSet sound) {
        ContinuationPaths wanted = new ContinuationPaths(job, run, points, sound, where.and(demand.states()));
        return (usesLevels || transitions != null) && !demand.states().equals(StateFilter.ALL)
                ? new ContinuationPaths(job, run, points, wanted.wantedPoints(), where)
                : wanted;
    }

    private List<List<State>> along(List<Problem> path, Levels levels) {
        return demand.warmStarts()
                ? solver.solveAlong(path, levels)
                : path.stream().map(problem -> solver.solve(problem, levels)).toList();
    }

    /** Adds the rows of the run's point with this index, and returns how many states it had. */
    private int addSolved(Run run, int index, double[] values, Solved solved, RowSink sink) throws IOException {
        long point = run.firstPoint() + index;
        int states = 0;
        pointRows.clear();
        for (int i = 0; i < run.lCount(); i++) {
            int cell = solved.paths().cell(index, i);
            int l = solved.paths().l(i);
            for (State state : solved.states().get(cell)) {
                states++;
                if (isOfJob(point, values, l, state)) {
                    StateRow row = StateRow.of(point, values, l, state);
                    pointRows.add(tableErrors == null ? row : tableErrors.review(row, solved.ofBounds(cell)));
                }
            }
        }
        addPoint(sink);
        return states;
    }

    private void addPoint(RowSink sink) throws IOException {
        if (observables != null) {
            observables.beginPoint();
        }
        if (usesLevels) {
            PointLevels levels = new PointLevels(pointRows);
            pointRows.replaceAll(row -> row.among(levels));
        }
        for (StateRow row : pointRows) {
            add(row, sink);
        }
        if (observables != null && transitions != null) {
            observables.addTransitions(transitions, sink);
        }
    }

    /** With {@code n: all}, the row that says why no list can be made stands for every n. */
    private boolean isOfJob(long point, double[] values, int l, State state) {
        return job.selection().n().isPresent()
                || state.status() == Status.INVALID
                || where.keeps(point, values, l, state.n());
    }

    private void add(StateRow row, RowSink sink) throws IOException {
        boolean wanted = demand.states().keeps(row.point(), row.values(), row.l(), row.n());
        StateRow measured = observables == null ? row : observables.measure(row, wanted);
        if (wanted) {
            results.add(measured, sink);
        }
    }

    private int addInvalid(Run point, double[] values, RowSink sink) throws IOException {
        String fault = job.faultAt(values);
        int[] ns = job.selection()
                .n()
                .map(n -> n.slice(point.firstN(), point.nCount()))
                .orElse(new int[] {1});
        for (int i = 0; i < point.lCount(); i++) {
            int l = Problems.l(job, point.firstL() + i);
            for (int n : ns) {
                if (where.keeps(point.firstPoint(), values, l, n)) {
                    add(StateRow.invalid(point.firstPoint(), values, l, n, fault), sink);
                }
            }
        }
        return point.lCount() * ns.length;
    }
}
