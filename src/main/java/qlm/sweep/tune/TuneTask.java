package qlm.sweep.tune;

import java.util.List;
import java.util.Map;
import java.util.Set;
import qlm.Spelling;
import qlm.job.Job;
import qlm.job.TaskKeys;
import qlm.job.Unit.Quantity;
import qlm.job.grid.Grid;
import qlm.job.grid.Unknown;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.task.Demand;
import qlm.sweep.task.OpenNames;
import qlm.sweep.task.Runner;
import qlm.sweep.task.Task;

/** {@code task: tune}: for each point, l and n, the value of one unknown that puts the state at an energy. */
public final class TuneTask implements Task {
    static final String ENERGY = "energy";
    private static final String THRESHOLD = "threshold";

    /** In warm states: a value along an axis, one at the threshold there, and one that is searched for from nothing. */
    private static final int WARM_COST = 3;

    private static final int THRESHOLD_COST = 40;
    private static final int COLD_COST = 5 * UNSHARED_COST;

    /** Empty until the job's keys are read, and then one. */
    private final List<Unknown> unknowns;

    private final boolean atThreshold;

    public TuneTask() {
        this(List.of(), false);
    }

    private TuneTask(List<Unknown> unknowns, boolean atThreshold) {
        this.unknowns = unknowns;
        this.atThreshold = atThreshold;
    }

    @Override
    public String name() {
        return "tune";
    }

    @Override
    public String subject() {
        return "tuned values";
    }

    @Override
    public List<String> keys() {
        return List.of("n", ENERGY, Unknown.KEY);
    }

    @Override
    public Map<String, Quantity> axes() {
        return atThreshold ? Map.of() : Map.of(ENERGY, Quantity.ENERGY);
    }

    @Override
    public TaskKeys prepare(Setting settings, Set<String> used, ReadingContext reading) {
        List<Unknown> given = Unknown.allOf(settings);
        if (given.size() > 1) {
            throw settings.get(Unknown.KEY)
                    .error("one energy fixes one unknown, not " + given.size() + "; sweep the others under"
                            + " 'parameters', or use 'task: fit'");
        }
        String word =
                settings.find(ENERGY).filter(Setting::isText).map(Setting::text).orElse("");
        String hint = Spelling.suggestion(word, List.of(THRESHOLD));
        if (!word.equalsIgnoreCase(THRESHOLD) && !hint.isEmpty()) {
            throw settings.get(ENERGY).error(settings.get(ENERGY).shown() + " is no energy" + hint);
        }
        return new TuneTask(given, word.equalsIgnoreCase(THRESHOLD));
    }

    @Override
    public Map<String, Setting> standIns() {
        return Unknown.standIns(unknowns);
    }

    @Override
    public TaskKeys read(Setting settings, Job job) {
        if (atThreshold == job.grid().names().contains(ENERGY)) {
            throw atThreshold
                    ? job.refusal(ENERGY, "the energy is among the parameters too; keep one")
                    : job.refusal("task", "tuning needs the key 'energy': threshold, a number or an axis");
        }
        if (job.selection().n().isEmpty()) {
            throw job.refusal("n", "each value has other bound states, so 'all' cannot be tuned; give n as a range");
        }
        OpenNames.check(job, unknowns, List.of());
        return this;
    }

    @Override
    public void describe(Map<String, String> meaning) {
        meaning.put("task", name());
        unknown().describe(meaning);
        if (atThreshold) {
            meaning.put(ENERGY, THRESHOLD);
        }
    }

    Unknown unknown() {
        return unknowns.get(0);
    }

    boolean isAtThreshold() {
        return atThreshold;
    }

    @Override
    public List<ColumnList<?>> columns(Job job) {
        return List.of(results(job));
    }

    @Override
    public Runner runner(Job job, Demand demand) {
        return new TuneRunner(job, this, demand, results(job));
    }

    @Override
    public double stateCost(Job job, double statesAtPoint) {
        return !job.grid().hasSmoothLines() ? COLD_COST : atThreshold ? THRESHOLD_COST : WARM_COST;
    }

    @Override
    public Headings headings(Job job) {
        return new Headings(
                "Tuned values",
                "At the tuned value",
                "The menu 'plot' has each column.",
                "Grey marks where no value in the range does it.");
    }

    private ColumnList<TunedRow> results(Job job) {
        ColumnList<TunedRow> columns = new ColumnList<>(job);
        String name = unknown().name();
        String unit = name.equals(Grid.MASS) ? columns.mass : null;
        columns.ints("l", true, TunedRow::l);
        columns.ints("n", false, TunedRow::n);
        columns.strings("status", false, row -> row.tuned().status().label());
        columns.mark(Trait.NAMED_BY_JOB, () -> {
            columns.doubles(name, unit, row -> row.tuned().value());
            columns.doubles(
                    columns.freeName(name + "_error"), unit, row -> row.tuned().error());
        });
        if (job.equation().curve().isPresent()) {
            columns.doubles("table_error", unit, TunedRow::tableError);
        }
        if (job.isOpen(Grid.MASS) && !name.equals(Grid.MASS)) {
            columns.doubles(Grid.MASS, columns.mass, TunedRow::mass);
        }
        if (atThreshold) {
            // It is mostly 0, and so is kept out of people's tables and plots.
            columns.mark(Trait.STATISTIC, () -> columns.doubles(ENERGY, columns.energy, TunedRow::threshold));
        }
        columns.derived();
        columns.mark(Trait.STATISTIC, () -> {
            columns.ints("iterations", false, row -> row.tuned().trials());
            columns.booleans("warm_start", row -> row.tuned().warmStart());
        });
        columns.strings(ColumnList.MESSAGE, true, row -> row.tuned().message());
        return columns;
    }
}
