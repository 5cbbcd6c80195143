package qlm.sweep.tune;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.grid.Unknown;
import qlm.solver.domain.Refusal;
import qlm.solver.tuning.Family;
import qlm.solver.tuning.Search;
import qlm.solver.tuning.Tuned;
import qlm.solver.tuning.Tuner;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Run;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;

/** Tunes each state of a run along its points, and gives the rows back in the order of point, l and n. */
final class TuneRunner implements Runner {
    private final Job job;
    private final Unknown unknown;
    private final boolean atThreshold;
    private final boolean warm;
    private final StateFilter filter;
    private final Tuner tuner = new Tuner();
    private final PointFamilies families;

    /** For a table, the problems between which the true ones lie. */
    private final List<Problems> bounds;

    private final RowBuffer<TunedRow> results;

    TuneRunner(Job job, TuneTask task, Demand demand, ColumnList<TunedRow> columns) {
        this.job = job;
        this.unknown = task.unknown();
        this.atThreshold = task.isAtThreshold();
        this.warm = demand.warmStarts() && job.grid().hasSmoothLines();
        this.filter = StateFilter.of(job).and(demand.states());
        this.families = new PointFamilies(job, unknown, tuner);
        this.bounds = job.equation().curve().stream()
                .flatMap(table -> (atThreshold ? table.forScattering() : table.forLevels()).stream())
                .map(bound -> new Problems(job, bound))
                .toList();
        this.results = new RowBuffer<>(columns, 0);
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return List.of(results);
    }

    @Override
    public Optional<String> warmStartAxis(Run run) {
        return warm && run.points() >= Tuner.LEAST_AXIS
                ? Optional.of(String.join(" and ", job.grid().lineNames()))
                : Optional.empty();
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        List<double[]> points = List.of(job.grid().along(run.firstPoint(), run.points()));
        List<@Nullable TunedRow[]> states = new ArrayList<>();
        for (int k = 0; k < run.lCount(); k++) {
            int l = Problems.l(job, run.firstL() + k);
            int[] directions = families.directions(points, l);
            for (int n : job.selection().n().orElseThrow().slice(run.firstN(), run.nCount())) {
                Runner.stopIfInterrupted();
                states.add(solveState(run.firstPoint(), points, directions, l, n));
            }
        }
        long count = 0;
        for (int i = 0; i < points.size(); i++) {
            for (@Nullable TunedRow[] state : states) {
                TunedRow row = state[i];
                if (row != null) {
                    results.add(row, sink);
                    count++;
                }
            }
        }
        return count;
    }

    /** The row of one l and n at each point that keeps it. */
    private @Nullable TunedRow[] solveState(long firstPoint, List<double[]> points, int[] directions, int l, int n) {
        @Nullable TunedRow[] rows = new TunedRow[points.size()];
        IntStream.Builder wanted = IntStream.builder();
        for (int i = 0; i < points.size(); i++) {
            if (filter.keeps(firstPoint + i, points.get(i), l, n)) {
                String fault = job.faultAt(points.get(i));
                if (fault == null) {
                    wanted.add(i);
                } else {
                    rows[i] =
                            row(firstPoint + i, points.get(i), l, n, Tuned.refused(Refusal.invalid(fault)), List.of());
                }
            }
        }
        int[] path = wanted.build().toArray();
        Search search = new Search(n, unknown.name(), unknown.from(), unknown.to());
        List<Tuned> own = tune(
                Arrays.stream(path)
                        .mapToObj(i -> families.of(points.get(i), l, directions[i]))
                        .toList(),
                search);
        List<List<Tuned>> ofBounds = new ArrayList<>();
        for (Problems bound : bounds) {
            ofBounds.add(tune(
                    Arrays.stream(path)
                            .mapToObj(i -> families.of(bound, points.get(i), l, directions[i]))
                            .toList(),
                    search));
        }
        for (int k = 0; k < path.length; k++) {
            int step = k;
            List<Tuned> twins = bounds.isEmpty()
                    ? List.of()
                    : ofBounds.stream().map(it -> it.get(step)).toList();
            rows[path[k]] = row(firstPoint + path[k], points.get(path[k]), l, n, own.get(k), twins);
        }
        return rows;
    }

    private List<Tuned> tune(List<Family> path, Search search) {
        return warm
                ? tuner.tuneAlong(path, search)
                : path.stream().map(family -> tuner.tune(family, search)).toList();
    }

    /** {@code twins} are the same state's values on the bounds of a table. */
    private TunedRow row(long point, double[] values, int l, int n, Tuned tuned, List<Tuned> twins) {
        if (!tuned.isOk()) {
            return new TunedRow(point, values, l, n, tuned, Double.NaN, Double.NaN, Double.NaN);
        }
        double tableError = 0;
        for (Tuned twin : twins) {
            if (!twin.isOk()) {
                Refusal why = Refusal.notConverged(
                        "the table's error cannot be estimated, since on a curve within its margin " + twin.message());
                return row(point, values, l, n, Tuned.refused(why), List.of());
            }
            tableError = Math.max(tableError, Math.abs(twin.value() - tuned.value()) + twin.error() + tuned.error());
        }
        double mass = families.valuesAt(values, tuned.value())[job.grid().massIndex()];
        double threshold = atThreshold ? tuner.threshold(families.of(values, l, 0), tuned.value()) : Double.NaN;
        return new TunedRow(point, values, l, n, tuned, tableError, mass, threshold);
    }
}
