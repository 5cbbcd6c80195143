package qlm.sweep.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.TaskKeys;
import qlm.job.grid.Grid;
import qlm.job.grid.Unknown;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.potential.Formula;
import qlm.sweep.table.ColumnList;
import qlm.sweep.task.Demand;
import qlm.sweep.task.OpenNames;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Runner;
import qlm.sweep.task.StateFilter;
import qlm.sweep.task.Task;
import qlm.sweep.task.WorkPiece;

/** {@code task: fit}: for each point, the values of the unknowns that fit a table of levels or lines best. */
public final class FitTask implements Task {
    static final String ENERGY = "energy";

    /** What a model may use beside the grid's names. */
    static final List<String> STATE_NAMES = List.of(ENERGY, "l", "n");

    private static final String DATA = "data";
    private static final String MODEL = "model";
    private static final String STARTS = "starts";
    private static final int DEFAULT_STARTS = 16;
    private static final int MAX_STARTS = 1024;

    /** About how many trials a start takes. */
    private static final int USUAL_TRIALS = 15;

    private record Given(List<Unknown> unknowns, FitData data, Formula model, int starts) {}

    /** Null until the job's keys are read. */
    private final @Nullable Given given;

    public FitTask() {
        this(null);
    }

    private FitTask(@Nullable Given given) {
        this.given = given;
    }

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String subject() {
        return "a fit";
    }

    @Override
    public List<String> keys() {
        return List.of(Unknown.KEY, DATA, MODEL, STARTS);
    }

    @Override
    public TaskKeys prepare(Setting settings, Set<String> used, ReadingContext reading) {
        List<Unknown> unknowns = Unknown.allOf(settings);
        Setting file = settings.find(DATA)
                .orElseThrow(() -> settings.get("task")
                        .error("a fit needs the key 'data': a text table with the columns n and value"));
        if (settings.has("l")) {
            throw settings.get("l").error("a fit takes l from a column of its data; remove this key");
        }
        Formula model = settings.find(MODEL).map(Setting::formula).orElseGet(() -> Formula.parse(ENERGY));
        if (!model.names().contains(ENERGY)) {
            throw settings.get(MODEL).error("the model must use 'energy', as in 2*mc + energy");
        }
        Set<String> parameters = new LinkedHashSet<>(used);
        parameters.add(Grid.MASS);
        parameters.addAll(model.names());
        settings.find(Grid.MASS)
                .filter(mass -> mass.isText() && !mass.text().contains(".."))
                .ifPresent(mass -> parameters.addAll(mass.formula().names()));
        parameters.removeAll(STATE_NAMES);
        FitData data = new FitData(file, parameters, reading);
        for (Unknown unknown : unknowns) {
            if (data.parameters().contains(unknown.name())) {
                throw data.error("has a column " + unknown.name() + ", which is unknown too; keep one");
            }
        }
        long starts =
                settings.find(STARTS).map(it -> it.wholeNumber(1, MAX_STARTS)).orElse((long) DEFAULT_STARTS);
        return new FitTask(new Given(unknowns, data, model, (int) starts));
    }

    @Override
    public Map<String, Setting> standIns() {
        Map<String, Setting> standIns = new LinkedHashMap<>();
        if (given != null) {
            standIns.putAll(Unknown.standIns(given.unknowns()));
            standIns.putAll(given.data().standIns());
        }
        return standIns;
    }

    @Override
    public Set<String> used() {
        Set<String> used = new LinkedHashSet<>(model().names());
        used.removeAll(STATE_NAMES);
        return used;
    }

    @Override
    public boolean isRadialByDefault() {
        return data().has(FitData.L);
    }

    @Override
    public TaskKeys read(Setting settings, Job job) {
        boolean radial = job.selection().l().isPresent();
        if (!radial && data().has(FitData.L)) {
            throw data().error("has a column l, which a potential in x does not have; remove it, or write the"
                    + " potential in r");
        }
        if (job.grid().names().contains(ENERGY)) {
            throw job.refusal(ENERGY, "in a fit 'energy' is the state's; give the parameter another name");
        }
        if (job.selection().where().filter(it -> it.names().contains("l")).isPresent()) {
            throw job.refusal("where", "in a fit the condition chooses points, and cannot use l; edit the data");
        }
        List<String> known = new ArrayList<>(job.grid().names());
        STATE_NAMES.stream().filter(name -> radial || !name.equals("l")).forEach(known::add);
        settings.find(MODEL).ifPresent(it -> it.requireKnown(model(), known, Setting.GIVE_A_VALUE));
        OpenNames.check(job, unknowns(), model().names());
        return this;
    }

    @Override
    public void describe(Map<String, String> meaning) {
        meaning.put("task", name());
        meaning.put(MODEL, model().canonical());
        meaning.put(STARTS, Integer.toString(given().starts()));
        unknowns().forEach(unknown -> unknown.describe(meaning));
        data().describe(meaning);
    }

    private Given given() {
        return Objects.requireNonNull(given, "the job's keys have not been read");
    }

    /** In order of name. */
    public List<Unknown> unknowns() {
        return given().unknowns();
    }

    public FitData data() {
        return given().data();
    }

    Formula model() {
        return given().model();
    }

    @Override
    public List<ColumnList<?>> columns(Job job) {
        FitColumns columns = new FitColumns(job, this);
        return List.of(columns.results, columns.residuals);
    }

    @Override
    public Runner runner(Job job, Demand demand) {
        return new FitRunner(job, this, demand);
    }

    /** The starts. */
    @Override
    public int pieces(Job job) {
        return given().starts();
    }

    @Override
    public double[] solvePiece(Job job, WorkPiece piece) {
        double[] values = new double[job.grid().names().size()];
        job.grid().values(piece.point(), values);
        return StateFilter.of(job).keeps(piece.point(), values, Problems.l(job, 0), 1)
                ? Descent.from(new LevelModel(job, this), values, piece.index(), pieces(job))
                        .packed()
                : new double[0];
    }

    @Override
    public double stateCost(Job job, double statesAtPoint) {
        return 2.0 * UNSHARED_COST * USUAL_TRIALS * data().rows() * pieces(job);
    }

    @Override
    public Headings headings(Job job) {
        return new Headings(
                "Fitted values over the grid",
                "Their sigmas, and χ²",
                "The menu 'plot' has each unknown, its sigma, and chi2.",
                "Grey marks where the best fit leaves a state unbound.");
    }
}
