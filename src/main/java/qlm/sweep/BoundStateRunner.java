package qlm.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.job.Selection;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;

/** Solves a run along its points or along l, and gives the rows back in the order of point, l and n. */
final class BoundStateRunner implements Runner {
    /** The states of one l at each sound point of a run; for a table, with those of its second interpolant. */
    private record Wave(int l, List<List<State>> states, List<List<State>> second) {}

    private final Job job;
    private final boolean warmStarts;
    private final Solver solver;
    private final Problems problems;
    private final @Nullable TableErrorEstimator audit;
    private final @Nullable ObservableEvaluator examiner;
    private final RowBuffer<StateRow> results;
    private final @Nullable RowBuffer<Transition> transitions;
    private long rows;

    BoundStateRunner(Job job, boolean warmStarts) {
        this.job = job;
        this.warmStarts = warmStarts;
        this.problems = new Problems(job, job.equation().potential());
        this.audit = job.equation()
                .curve()
                .map(curve -> new TableErrorEstimator(job, curve))
                .orElse(null);
        Extras extras = job.extras();
        this.solver = extras.history() ? Solver.keepingHistory() : new Solver();
        this.examiner = extras.needsWaveFunctions() ? new ObservableEvaluator(job, problems) : null;
        this.results = new RowBuffer<>(ResultColumns.ofStates(job), extras.positionCount());
        this.transitions = extras.transitions().isEmpty() ? null : new RowBuffer<>(ResultColumns.ofTransitions(job), 0);
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return transitions == null ? List.of(results) : List.of(results, transitions);
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        rows = 0;
        double[][] points = job.grid().along(run.firstPoint(), run.points());
        @Nullable String[] faults = new String[points.length];
        List<double[]> sound = new ArrayList<>(points.length);
        for (int i = 0; i < points.length; i++) {
            faults[i] = job.faultAt(points[i]);
            if (faults[i] == null) {
                sound.add(points[i]);
            }
        }
        List<Wave> waves = waves(run, sound);
        int solved = 0;
        for (int i = 0; i < points.length; i++) {
            String fault = faults[i];
            if (fault == null) {
                addSolved(run.firstPoint() + i, points[i], waves, solved++, sink);
            } else {
                addRefused(run.part(i, 1), points[i], fault, sink);
            }
        }
        return rows;
    }

    private List<Wave> waves(Run run, List<double[]> points) {
        int[] ls = IntStream.range(0, run.lCount())
                .map(i -> Problems.l(job, run.firstL() + i))
                .toArray();
        List<List<List<State>>> states = solveAll(problems, points, ls, levels(run));
        List<List<List<State>>> second = audit == null
                ? Collections.nCopies(ls.length, List.of())
                : solveAll(audit.secondProblems(), points, ls, levels(run));
        return IntStream.range(0, ls.length)
                .mapToObj(i -> new Wave(ls[i], states.get(i), second.get(i)))
                .toList();
    }

    /** The states by l and then by point. Warm starts run along whichever of the two has more values. */
    private List<List<List<State>>> solveAll(Problems posed, List<double[]> points, int[] ls, Levels levels) {
        if (ls.length <= points.size()) {
            return Arrays.stream(ls)
                    .mapToObj(l -> along(points.stream().map(values -> posed.at(values, l)), levels))
                    .toList();
        }
        List<List<List<State>>> byPoint = points.stream()
                .map(values -> along(Arrays.stream(ls).mapToObj(l -> posed.at(values, l)), levels))
                .toList();
        return IntStream.range(0, ls.length)
                .mapToObj(i -> byPoint.stream().map(byL -> byL.get(i)).toList())
                .toList();
    }

    private List<List<State>> along(Stream<Problem> path, Levels levels) {
        return warmStarts
                ? solver.solveAlong(path.toList(), levels)
                : path.map(problem -> solver.solve(problem, levels)).toList();
    }

    private void addSolved(long point, double[] values, List<Wave> waves, int index, RowSink sink) throws IOException {
        if (examiner != null) {
            examiner.beginPoint();
        }
        for (Wave wave : waves) {
            for (State state : wave.states().get(index)) {
                StateRow row = StateRow.of(point, values, wave.l(), state);
                row = audit == null ? row : audit.review(row, wave.second().get(index));
                add(examiner == null ? row : examiner.examine(row), sink);
            }
        }
        if (examiner != null && transitions != null) {
            examiner.addTransitions(transitions, sink);
        }
    }

    private void add(StateRow row, RowSink sink) throws IOException {
        rows++;
        results.add(row, sink);
    }

    private void addRefused(Run point, double[] values, String fault, RowSink sink) throws IOException {
        int[] ns = job.selection()
                .n()
                .map(n -> n.slice(point.firstN(), point.nCount()))
                .orElse(new int[] {1});
        for (int i = 0; i < point.lCount(); i++) {
            int l = Problems.l(job, point.firstL() + i);
            for (int n : ns) {
                add(
                        new StateRow(
                                point.firstPoint(), values, l, n, null, false, Double.NaN, Measurements.NONE, fault),
                        sink);
            }
        }
    }

    private Levels levels(Run run) {
        Selection selection = job.selection();
        if (selection.n().isPresent()) {
            return Levels.of(selection.n().get().slice(run.firstN(), run.nCount()));
        }
        return selection.below().isPresent() ? Levels.below(selection.below().getAsDouble()) : Levels.all();
    }
}
