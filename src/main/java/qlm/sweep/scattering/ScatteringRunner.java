package qlm.sweep.scattering;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.solver.scattering.Scattering;
import qlm.solver.scattering.ScatteringSolver;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Run;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;

/** Finds the phase shifts of a run, in the order of point and l. */
final class ScatteringRunner implements Runner {
    private final Job job;
    private final StateFilter filter;
    private final Problems problems;
    private final @Nullable ScatteringTableErrors tableErrors;
    private final int energyIndex;
    private final ScatteringSolver solver = new ScatteringSolver();
    private final RowBuffer<PartialWave> results;

    ScatteringRunner(Job job, Demand demand, ColumnList<PartialWave> columns) {
        this.job = job;
        this.filter = StateFilter.of(job).and(demand.states());
        this.problems = Problems.of(job);
        this.tableErrors = job.equation()
                .curve()
                .map(curve -> new ScatteringTableErrors(job, curve))
                .orElse(null);
        this.energyIndex = job.grid().names().indexOf(ScatteringTask.ENERGY);
        this.results = new RowBuffer<>(columns, 0);
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        long solved = 0;
        long point = run.firstPoint();
        for (double[] values : job.grid().along(run.firstPoint(), run.points())) {
            String fault = job.faultAt(values);
            for (int i = 0; i < run.lCount(); i++) {
                Runner.stopIfInterrupted();
                int l = Problems.l(job, run.firstL() + i);
                if (!filter.keeps(point, values, l, 1)) {
                    continue;
                }
                solved++;
                Scattering result = fault != null
                        ? Scattering.invalid(fault)
                        : solver.scatter(problems.at(values, l), values[energyIndex]);
                results.add(new PartialWave(point, values, l, result, tableErrors(values, l, result)), sink);
            }
            point++;
        }
        return solved;
    }

    private ScatteringTableErrors.Errors tableErrors(double[] values, int l, Scattering result) {
        return tableErrors == null
                ? ScatteringTableErrors.Errors.NONE
                : tableErrors.of(result, values, l, values[energyIndex]);
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return List.of(results);
    }
}
