package qlm.sweep.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qlm.job.Job;
import qlm.sweep.fit.FitColumns.Residual;
import qlm.sweep.fit.LevelModel.Prediction;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Run;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;
import qlm.sweep.task.WorkPiece;

/** Fits each point of a run, from the starts that it is given and those that it solves itself. */
final class FitRunner implements Runner {
    private final Job job;
    private final Demand demand;
    private final StateFilter filter;
    private final int starts;
    private final LevelModel model;

    /** For a table, the models between which the true one lies. */
    private final List<LevelModel> bounds;

    private final RowBuffer<BestFit> results;
    private final RowBuffer<Residual> residuals;

    FitRunner(Job job, FitTask task, Demand demand) {
        FitColumns columns = new FitColumns(job, task);
        this.job = job;
        this.demand = demand;
        this.filter = StateFilter.of(job).and(demand.states());
        this.starts = task.pieces(job);
        this.model = new LevelModel(job, task);
        this.bounds = job.equation().curve().stream()
                .flatMap(table -> table.forLevels().stream())
                .map(bound -> new LevelModel(job, task, bound))
                .toList();
        this.results = new RowBuffer<>(
                columns.results, task.unknowns().size() * task.unknowns().size());
        this.residuals = new RowBuffer<>(columns.residuals, 0);
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return List.of(results, residuals);
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        long solved = 0;
        long point = run.firstPoint();
        for (double[] values : job.grid().along(run.firstPoint(), run.points())) {
            if (filter.keeps(point, values, Problems.l(job, 0), 1)) {
                add(fit(point, values), sink);
                solved++;
            }
            point++;
        }
        return solved;
    }

    private BestFit fit(long point, double[] values) throws IOException {
        List<Minimum> minima = new ArrayList<>();
        for (int start = 0; start < starts; start++) {
            Runner.stopIfInterrupted();
            double[] given = demand.solved().get(new WorkPiece(point, start));
            minima.add(given == null ? Descent.from(model, values, start, starts) : Minimum.unpacked(given));
        }
        return new BestFit(point, values, model, minima);
    }

    private void add(BestFit fit, RowSink sink) throws IOException {
        results.add(fit, sink);
        double[] errors = tableErrors(fit);
        for (int row = 0; row < errors.length; row++) {
            residuals.add(new Residual(fit, row, errors[row]), sink);
        }
    }

    /** Each level may move either way within the bounds, so a line's error is that of both its levels. */
    private double[] tableErrors(BestFit fit) {
        double[] errors = new double[model.data.rows()];
        double[] x = fit.x();
        if (x == null || bounds.isEmpty()) {
            Arrays.fill(errors, Double.NaN);
            return errors;
        }
        Prediction own = model.at(fit.values(), x);
        for (LevelModel bound : bounds) {
            Prediction twin = bound.at(fit.values(), x);
            Arrays.setAll(
                    errors, row -> twin.fault() != null ? Double.NaN : Math.max(errors[row], own.distance(twin, row)));
        }
        return errors;
    }
}
