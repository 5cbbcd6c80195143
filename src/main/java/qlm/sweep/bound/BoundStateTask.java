package qlm.sweep.bound;

import java.util.List;
import java.util.Map;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.solver.Solver;
import qlm.sweep.table.ColumnList;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;
import qlm.sweep.task.Task;

/** {@code task: bound}: a row for each point, l and n, and perhaps one for each pair of a point's states. */
public final class BoundStateTask implements Task {
    /** How many points, spread over the grid, are asked whether their spectrum ends. */
    private static final int PROBED_POINTS = 17;

    @Override
    public String name() {
        return "bound";
    }

    @Override
    public String subject() {
        return "bound states";
    }

    @Override
    public List<String> keys() {
        return List.of("n", "below", "observables", "derivatives", "wavefunction", "transitions", "history");
    }

    /** The default task is no part of a job's meaning. */
    @Override
    public void describe(Map<String, String> meaning) {}

    @Override
    public List<ColumnList<?>> columns(Job job) {
        BoundStateColumns columns = new BoundStateColumns(job);
        return columns.transitions.isEmpty()
                ? List.of(columns.results)
                : List.of(columns.results, columns.transitions.get());
    }

    @Override
    public Runner runner(Job job, Demand demand) {
        return new BoundStateRunner(job, demand);
    }

    @Override
    public double stateCost(Job job, double statesAtPoint) {
        Extras extras = job.extras();
        double own = extras.needsWaveFunctions() ? 1 : 0;
        double pairs = extras.transitions().size() * (statesAtPoint - 1) / 2;
        return 1 + UNSHARED_COST * (own + pairs) + extras.positionCount() / 4.0;
    }

    /** Refuses to list all of an endless spectrum. */
    @Override
    public void check(Job job) {
        if (job.selection().n().isPresent() || job.selection().below().isPresent()) {
            return;
        }
        Problems problems = Problems.of(job);
        StateFilter where = StateFilter.of(job);
        int l = Problems.l(job, 0);
        long probes = Math.min(PROBED_POINTS, job.grid().points());
        double[] values = new double[job.grid().names().size()];
        for (long i = 0; i < probes; i++) {
            long point = i * (job.grid().points() - 1) / Math.max(1, probes - 1);
            job.grid().values(point, values);
            if (job.faultAt(values) == null
                    && where.mayKeep(point, values, l)
                    && Solver.hasEndlessSpectrum(problems.at(values, l))) {
                throw job.refusal(
                        "n",
                        "this potential has endlessly many bound states, so 'all' needs an energy to stop at;"
                                + " add 'below: E' (--below E), or give n as a range");
            }
        }
    }

    @Override
    public Headings headings(Job job) {
        String unbound = job.selection().below().isPresent() ? "is not under the job's limit" : "is not bound";
        return new Headings(
                "Energy levels",
                "Observables",
                "The menu 'plot' has each expectation value and derivative.",
                "Grey marks where the state " + unbound + ".");
    }
}
