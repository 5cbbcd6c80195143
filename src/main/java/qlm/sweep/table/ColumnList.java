package qlm.sweep.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Derived;
import qlm.job.Job;
import qlm.job.Unit;
import qlm.job.Unit.Quantity;
import qlm.job.Units;
import qlm.job.grid.Grid;

/**
 * A table's columns, each with its name, type, unit and traits, and with how a row of type {@code R} fills it. Columns
 * are added under the names that the job knows them by; {@link #table} has the names that readers see.
 */
public final class ColumnList<R extends Located> {
    /** What people's tables and plots need to know of a column. */
    public enum Trait {
        /** It tells of the solver's work, rather than of the answer. */
        STATISTIC,
        /** The job chose its name. */
        NAMED_BY_JOB,
        /** It is one of the job's {@code derived} columns. */
        DERIVED,
        /** It is in radians, whatever the job's units. */
        ANGLE,
        /** It passes through infinity as a parameter moves. */
        HAS_POLES
    }

    /** The column that says why any other cell of its row is missing. */
    public static final String MESSAGE = "message";

    /** Fills one column for the batch's rows. */
    private interface Filler<R> {
        void fill(List<R> rows, RowBatch batch, int column);
    }

    private record Entry<R>(Column column, Set<Trait> traits, Filler<R> filler) {
        String name() {
            return column.name();
        }
    }

    /** The unit of each quantity; null if the job gives none. */
    public final @Nullable String energy;

    public final @Nullable String length;
    public final @Nullable String mass;

    private final String tableName;
    private final Job job;
    private final List<Entry<R>> entries = new ArrayList<>();

    /** All the job's tables, in each of which a parameter has the same name. */
    private final List<ColumnList<?>> family;

    /** Made when all the columns are there. */
    private @Nullable DerivedCells derivedCells;

    /** The job's results, which start with {@code point}, the parameters and the mass. */
    public ColumnList(Job job) {
        this(Table.RESULTS, job, new ArrayList<>());
    }

    private ColumnList(String tableName, Job job, List<ColumnList<?>> family) {
        this.tableName = tableName;
        this.job = job;
        this.family = family;
        this.energy = unit(job, Units::energy);
        this.length = unit(job, Units::length);
        this.mass = unit(job, Units::mass);
        family.add(this);
        longs("point", Located::point);
        for (String name : job.givenNames()) {
            int index = job.grid().names().indexOf(name);
            Quantity quantity =
                    name.equals(Grid.MASS) ? Quantity.MASS : job.task().axes().get(name);
            if (quantity == null) {
                mark(Trait.NAMED_BY_JOB, () -> doubles(name, null, row -> row.values()[index]));
            } else {
                doubles(name, unit(quantity), row -> row.values()[index]);
            }
        }
    }

    /** A further table of the same job, which starts with the same columns. */
    public <S extends Located> ColumnList<S> beside(String otherTable) {
        return new ColumnList<>(otherTable, job, family);
    }

    public String tableName() {
        return tableName;
    }

    /** The table; refused if a derived column cannot be computed from the others. */
    public Table table() {
        derivedCells();
        return new Table(tableName, columns(entry -> true));
    }

    /** Without {@code point} and the statistics. */
    public Table briefTable() {
        List<Column> columns = columns(entry -> !entry.traits().contains(Trait.STATISTIC));
        return new Table(tableName, columns.subList(1, columns.size()));
    }

    public List<Column> columnsWith(Trait trait) {
        return columns(entry -> entry.traits().contains(trait));
    }

    /** The name that readers see of the column that was added under this one. */
    public String nameOf(String name) {
        return names().of(name);
    }

    /** This name for a further column, with a trailing {@code _} for as long as the job or the table has it already. */
    public String freeName(String name) {
        boolean taken = (tableName.equals(Table.RESULTS)
                        && (job.task().standIns().containsKey(name)
                                || job.derived().columns().containsKey(name)))
                || entries.stream().anyMatch(entry -> entry.name().equals(name));
        return taken ? freeName(name + "_") : name;
    }

    /** A sentence for each column whose name is not the one that the job gave. */
    public List<String> notes() {
        return names().notes();
    }

    /** The names, as the job knows them, of the columns on which the selected ones of {@link #table} depend. */
    public Set<String> neededFor(Predicate<String> selected) {
        ColumnNames names = names();
        return derivedCells()
                .withSources(entries.stream()
                        .map(Entry::name)
                        .filter(name -> selected.test(MESSAGE) || selected.test(names.of(name)))
                        .toList());
    }

    /** Makes the batch hold these rows. */
    void fill(List<R> rows, RowBatch batch) {
        batch.resize(rows.size());
        for (int column = 0; column < entries.size(); column++) {
            entries.get(column).filler().fill(rows, batch, column);
        }
        derivedCells().fill(rows, batch);
    }

    /** Adds the job's derived columns here. They may use any column of numbers, even one that is added later. */
    public void derived() {
        for (String name : job.derived().columns().keySet()) {
            mark(Trait.DERIVED, () -> mark(Trait.NAMED_BY_JOB, () -> doubles(name, null, row -> Double.NaN)));
        }
    }

    /** Gives a trait to the columns that {@code additions} adds. */
    public void mark(Trait trait, Runnable additions) {
        int first = entries.size();
        additions.run();
        entries.subList(first, entries.size()).forEach(entry -> entry.traits().add(trait));
    }

    public void doubles(String name, @Nullable String unit, ToDoubleFunction<R> cell) {
        add(new Column(name, Column.Type.DOUBLE, true, unit), (rows, batch, column) -> {
            double[] cells = batch.doubles(column);
            for (int i = 0; i < batch.size(); i++) {
                double value = cell.applyAsDouble(rows.get(i));
                cells[i] = Double.isFinite(value) ? value : Double.NaN;
            }
        });
    }

    public void ints(String name, boolean nullable, ToIntFunction<R> cell) {
        add(new Column(name, Column.Type.INT32, nullable, null), (rows, batch, column) -> {
            int[] cells = batch.ints(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.applyAsInt(rows.get(i));
            }
        });
    }

    public void longs(String name, ToLongFunction<R> cell) {
        add(new Column(name, Column.Type.INT64, false, null), (rows, batch, column) -> {
            long[] cells = batch.longs(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.applyAsLong(rows.get(i));
            }
        });
    }

    public void booleans(String name, Predicate<R> cell) {
        add(new Column(name, Column.Type.BOOLEAN, false, null), (rows, batch, column) -> {
            boolean[] cells = batch.booleans(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.test(rows.get(i));
            }
        });
    }

    public void strings(String name, boolean nullable, Function<R, @Nullable String> cell) {
        add(new Column(name, Column.Type.STRING, nullable, null), (rows, batch, column) -> {
            @Nullable String[] cells = batch.strings(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.apply(rows.get(i));
            }
        });
    }

    public void lists(String name, @Nullable String unit, Function<R, double @Nullable []> cell) {
        add(new Column(name, Column.Type.DOUBLE_LIST, true, unit), (rows, batch, column) -> {
            double[] @Nullable [] cells = batch.lists(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.apply(rows.get(i));
            }
        });
    }

    private void add(Column column, Filler<R> filler) {
        String name = column.name();
        if (entries.stream().anyMatch(entry -> entry.name().equals(name))) {
            throw job.refusal(
                    name, "'" + name + "' clashes with the output's column '" + name + "'; give it another name");
        }
        entries.add(new Entry<>(column, EnumSet.noneOf(Trait.class), filler));
    }

    private DerivedCells derivedCells() {
        if (derivedCells == null) {
            derivedCells = new DerivedCells(
                    tableName.equals(Table.RESULTS) ? job.derived() : Derived.NONE,
                    entries.stream().map(Entry::column).toList());
        }
        return derivedCells;
    }

    private List<Column> columns(Predicate<Entry<R>> wanted) {
        ColumnNames names = names();
        return entries.stream()
                .filter(wanted)
                .map(Entry::column)
                .map(column -> new Column(names.of(column.name()), column.type(), column.nullable(), column.unit()))
                .toList();
    }

    /** Our own columns keep their names, then the parameters, and then the job's formulas. */
    private ColumnNames names() {
        List<String> parameters = new ArrayList<>(givenNames(true));
        parameters.retainAll(job.givenNames());
        ColumnNames shared = new ColumnNames();
        family.forEach(list -> shared.reserve(list.givenNames(false)));
        shared.admit(parameters);

        List<String> formulas = new ArrayList<>(givenNames(true));
        formulas.removeAll(parameters);
        ColumnNames names = shared.within(givenNames(false), parameters);
        names.admit(formulas);
        return names;
    }

    private List<String> givenNames(boolean byJob) {
        return entries.stream()
                .filter(entry -> entry.traits().contains(Trait.NAMED_BY_JOB) == byJob)
                .map(Entry::name)
                .toList();
    }

    private @Nullable String unit(Quantity quantity) {
        return switch (quantity) {
            case ENERGY -> energy;
            case LENGTH -> length;
            case MASS -> mass;
        };
    }

    private static @Nullable String unit(Job job, Function<Units, Unit> quantity) {
        return job.units().map(quantity).map(Unit::label).orElse(null);
    }
}
