package qlm.sweep;

import java.io.IOException;
import java.util.List;
import qlm.job.Job;
import qlm.solver.Scatterer;
import qlm.solver.Scattering;

/** Finds the phase shifts of a run, in the order of point and l. */
final class RunScatterer implements Runner {
    private final Job job;
    private final Problems problems;
    private final int energyIndex;
    private final Scatterer scatterer = new Scatterer();
    private final RowBuffer<PartialWave> results;

    RunScatterer(Job job) {
        this.job = job;
        this.problems = Problems.of(job);
        this.energyIndex = job.grid().names().indexOf(Job.ENERGY);
        this.results = new RowBuffer<>(ResultColumns.ofScattering(job), 0);
    }

    @Override
    public long solve(Run run, RowSink sink) throws IOException {
        long point = run.firstPoint();
        for (double[] values : job.grid().along(run.firstPoint(), run.points())) {
            String fault = job.faultAt(values);
            for (int i = 0; i < run.lCount(); i++) {
                Sweep.stopIfInterrupted();
                int l = Problems.l(job, run.firstL() + i);
                Scattering result = fault != null
                        ? Scattering.invalid(fault)
                        : scatterer.scatter(problems.at(values, l), values[energyIndex]);
                results.add(new PartialWave(point, values, l, result), sink);
            }
            point++;
        }
        return run.states();
    }

    @Override
    public List<RowBuffer<?>> buffers() {
        return List.of(results);
    }
}
