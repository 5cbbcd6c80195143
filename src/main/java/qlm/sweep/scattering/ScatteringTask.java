package qlm.sweep.scattering;

import java.util.List;
import java.util.Map;
import qlm.job.Job;
import qlm.job.TaskKeys;
import qlm.job.Unit.Quantity;
import qlm.job.input.Setting;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Runner;
import qlm.sweep.task.Task;

/**
 * {@code task: scattering}: a phase shift for each point and l. The energy is an axis of the grid like any parameter, so
 * that it can be zipped, sampled or read from a file of points, and so that V may depend on it.
 */
public final class ScatteringTask implements Task {
    static final String ENERGY = "energy";

    @Override
    public String name() {
        return "scattering";
    }

    @Override
    public String subject() {
        return "phase shifts";
    }

    @Override
    public List<String> keys() {
        return List.of(ENERGY);
    }

    @Override
    public Map<String, Quantity> axes() {
        return Map.of(ENERGY, Quantity.ENERGY);
    }

    @Override
    public boolean isRadialByDefault() {
        return true;
    }

    /** Refuses a problem that nothing can come into. */
    @Override
    public TaskKeys read(Setting settings, Job job) {
        if (!job.grid().names().contains(ENERGY)) {
            throw job.refusal("task", "scattering needs an axis 'energy', such as {from: 0, to: 5, count: 101}");
        }
        if (job.selection().l().isEmpty()) {
            throw job.refusal("potential", "phase shifts are those of a radial problem; write the potential in r");
        }
        if (job.equation().interval().filter(walls -> !walls.isOpenAbove()).isPresent()) {
            throw job.refusal("interval", "a wave has to come in from afar; end the interval at inf");
        }
        return this;
    }

    @Override
    public List<ColumnList<?>> columns(Job job) {
        return List.of(results(job));
    }

    @Override
    public Runner runner(Job job, Demand demand) {
        return new ScatteringRunner(job, demand, results(job));
    }

    @Override
    public double stateCost(Job job, double statesAtPoint) {
        return 1 + UNSHARED_COST;
    }

    @Override
    public Headings headings(Job job) {
        return new Headings(
                "Phase shifts",
                "Scattering length",
                "At zero energy and l = 0. It has a pole wherever a level is just bound.",
                "");
    }

    private static ColumnList<PartialWave> results(Job job) {
        ColumnList<PartialWave> columns = new ColumnList<>(job);
        columns.ints("l", true, PartialWave::l);
        columns.strings("status", false, row -> row.result().status().label());
        columns.mark(Trait.ANGLE, () -> {
            columns.doubles("phase_shift", null, row -> row.result().phaseShift());
            columns.doubles("phase_shift_error", null, row -> row.result().phaseShiftError());
        });
        columns.mark(
                Trait.HAS_POLES,
                () -> columns.doubles(
                        "scattering_length", columns.length, row -> row.result().length()));
        columns.doubles(
                "scattering_length_error", columns.length, row -> row.result().lengthError());
        if (job.equation().curve().isPresent()) {
            columns.doubles("table_error", null, PartialWave::tableError);
            columns.doubles("scattering_length_table_error", columns.length, PartialWave::lengthTableError);
        }
        columns.derived();
        columns.mark(Trait.STATISTIC, () -> {
            columns.ints("iterations", false, row -> row.result().iterations());
            columns.doubles(
                    "matching_point", columns.length, row -> row.result().matchingPoint());
            columns.ints("panels", false, row -> row.result().panels());
            columns.longs("evaluations", row -> row.result().evaluations());
        });
        columns.strings(ColumnList.MESSAGE, true, PartialWave::message);
        return columns;
    }
}
