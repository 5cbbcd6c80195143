package qlm.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Internal;
import qlm.job.grid.Axis;
import qlm.job.grid.Dimension;
import qlm.job.grid.Grid;
import qlm.job.input.InputException;
import qlm.job.input.JobSource;
import qlm.potential.Formula;

/** A job that has been checked: a task, an equation, a grid of points, and the states wanted at each. Immutable. */
@Internal
public final class Job {
    private static final int LONGEST_FOLDER_NAME = 80;

    /** What a job has beside its meaning; {@code places} says where each key and parameter was written. */
    public record Origin(
            String name,
            JobSource source,
            Map<String, String> places,
            List<String> supplied,
            List<String> warnings,
            List<String> notes) {}

    private final TaskKeys task;
    private final Equation equation;
    private final Grid grid;
    private final Selection selection;
    private final Extras extras;
    private final Derived derived;
    private final Origin origin;

    /** Made on first use, as digesting long axes takes a while; two threads would only make it twice. */
    private volatile @Nullable SortedMap<String, String> meaning;

    public Job(
            TaskKeys task,
            Equation equation,
            Grid grid,
            Selection selection,
            Extras extras,
            Derived derived,
            Origin origin) {
        this.task = task;
        this.equation = equation;
        this.grid = grid;
        this.selection = selection;
        this.extras = extras;
        this.derived = derived;
        this.origin = origin;
    }

    /** Any text that the user chose. */
    public String name() {
        return origin.name();
    }

    /** The name, made safe as one component of a path. */
    public String folderName() {
        String safe = name().replaceAll("[^\\p{L}\\p{N}._ -]|[^\\x00-\\uFFFF]|^[. ]|[. ]$", "_");
        return safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER_NAME));
    }

    public JobSource source() {
        return origin.source();
    }

    /** What is probably a mistake, though the job can run. */
    public List<String> warnings() {
        return origin.warnings();
    }

    /** What was chosen for the user, such as a table's tail. */
    public List<String> notes() {
        return origin.notes();
    }

    public TaskKeys task() {
        return task;
    }

    public Job with(TaskKeys readTask) {
        return new Job(readTask, equation, grid, selection, extras, derived, origin);
    }

    public Equation equation() {
        return equation;
    }

    public Grid grid() {
        return grid;
    }

    /** Whether the task gives one of the grid's names its values, so that a point has only a stand-in for it. */
    public boolean isOpen(String name) {
        Formula mass = grid.massFormula();
        return task.standIns().containsKey(name)
                || (name.equals(Grid.MASS)
                        && mass != null
                        && mass.names().stream().anyMatch(this::isOpen));
    }

    /** The grid's names that are not {@link #isOpen open}: those that each table starts with. */
    public List<String> givenNames() {
        return grid.names().stream().filter(name -> !isOpen(name)).toList();
    }

    public Selection selection() {
        return selection;
    }

    public Extras extras() {
        return extras;
    }

    public Derived derived() {
        return derived;
    }

    public Optional<Units> units() {
        return equation.units();
    }

    /** The number of rows; empty for {@code n: all}, where only solving tells, or if {@code where} takes long to count. */
    public OptionalLong states() {
        if (selection.n().isEmpty()) {
            return OptionalLong.empty();
        }
        return selection.where().isEmpty()
                ? OptionalLong.of(
                        grid.points() * selection.lCount() * selection.n().get().size())
                : keptStates();
    }

    /** The sum of {@link Selection#statesAt} over the grid; empty if that takes more than a moment. */
    public OptionalLong keptStates() {
        List<String> varied = selection.where().map(Where::names).orElse(List.of());
        long visits = grid.combinations(varied);
        if ((double) visits * selection.testsAtPoint() > Grid.SURVEY_POINTS) {
            return OptionalLong.empty();
        }
        long[] kept = {0};
        grid.survey(varied, values -> kept[0] += selection.statesAt(values));
        return OptionalLong.of(kept[0] * (grid.points() / visits));
    }

    /** All that decides the rows, as short texts: the same for two jobs that differ only in how they are written. */
    public SortedMap<String, String> meaning() {
        SortedMap<String, String> known = meaning;
        if (known == null) {
            known = Collections.unmodifiableSortedMap(JobIdentity.of(this));
            meaning = known;
        }
        return known;
    }

    /** The SHA-256 of the meaning, in hexadecimal. */
    public String fingerprint() {
        return JobIdentity.fingerprint(meaning());
    }

    /** A sentence for each entry in which two {@link #meaning}s differ. */
    public static List<String> differences(Map<String, String> was, Map<String, String> now) {
        TreeSet<String> keys = new TreeSet<>(was.keySet());
        keys.addAll(now.keySet());
        List<String> differences = new ArrayList<>();
        for (String key : keys) {
            if (!Objects.equals(was.get(key), now.get(key))) {
                differences.add(key + ": was " + was.getOrDefault(key, "not given") + ", is now "
                        + now.getOrDefault(key, "not given"));
            }
        }
        return differences;
    }

    /** A refusal that points at where a key or a parameter was written. */
    public InputException refusal(String keyOrParameter, String message) {
        return new InputException(origin.places().getOrDefault(keyOrParameter, source().jobFile()) + ": " + message);
    }

    /**
     * Why the point with these values poses no problem; null if it does. Reading a job refuses such points, except
     * among supplied values and in a grid too large to visit.
     */
    public @Nullable String faultAt(double[] values) {
        for (int i = 0; i < grid.massIndex(); i++) {
            if (!Double.isFinite(values[i])) {
                return "the parameter " + grid.names().get(i) + " has no finite value";
            }
        }
        String fault = massFaultAt(values);
        return fault != null ? fault : intervalFaultAt(values);
    }

    /** The names whose values come from outside the job, in the order that {@link #withSupplied} takes them. */
    public List<String> supplied() {
        return origin.supplied();
    }

    /** This job over a batch of outside rows: a column of equal length for each supplied name. */
    public Job withSupplied(double[][] columns) {
        Map<String, Axis> axes = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            axes.put(supplied().get(i), new Axis.Listed(columns[i]));
        }
        return new Job(task, equation, grid.with(Dimension.of(axes)), selection, extras, derived, origin);
    }

    /** The row of the supplied columns that a point was made from. */
    public int suppliedRow(long point) {
        return (int) grid.indexOn(supplied().get(0), point);
    }

    @Nullable
    public String massFaultAt(double[] values) {
        double mass = values[grid.massIndex()];
        double scaled = mass * equation.massScale();
        return scaled > 0 && Double.isFinite(scaled)
                ? null
                : "the mass is " + Decimals.text(mass) + ", and must be positive and finite";
    }

    @Nullable
    public String intervalFaultAt(double[] values) {
        return equation.interval().isEmpty()
                ? null
                : equation.interval().get().faultAt(values, selection.l().isPresent());
    }
}
