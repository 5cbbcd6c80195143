package qlm.sweep.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.Unit;
import qlm.job.Units;
import qlm.job.input.InputException;

/** A table's columns, each with its name, type and unit, and with how a row of type {@code R} fills it. */
public final class ColumnList<R extends Located> {
    /** Fills one column for the batch's rows. */
    private interface Filler<R> {
        void fill(List<R> rows, RowBatch batch, int column);
    }

    /** The unit of each quantity; null if the job gives none. */
    public final @Nullable String energy;

    public final @Nullable String length;
    public final @Nullable String mass;

    private final String tableName;
    private final Job job;
    private final List<Column> columns = new ArrayList<>();
    private final List<Filler<R>> fillers = new ArrayList<>();
    private final List<Column> statistics = new ArrayList<>();

    /** By their names in lower case, since Spark and DuckDB ignore the case of a column's name. */
    private final Map<String, String> names = new HashMap<>();

    /** Starts with {@code point}, the parameters and the mass. */
    public ColumnList(String tableName, Job job) {
        this.tableName = tableName;
        this.job = job;
        this.energy = unit(job, Units::energy);
        this.length = unit(job, Units::length);
        this.mass = unit(job, Units::mass);
        longs("point", Located::point);
        for (String name : job.grid().names()) {
            int index = job.grid().names().indexOf(name);
            boolean isEnergy = job.isScattering() && name.equals(Job.ENERGY);
            doubles(
                    name,
                    index == job.grid().massIndex() ? mass : isEnergy ? energy : null,
                    row -> row.values()[index]);
        }
    }

    public Table table() {
        return new Table(tableName, columns);
    }

    /** Without {@code point} and the statistics. */
    public Table briefTable() {
        List<Column> brief = new ArrayList<>(columns.subList(1, columns.size()));
        brief.removeIf(statistics::contains);
        return new Table(tableName, brief);
    }

    /** Makes the batch hold these rows. */
    void fill(List<R> rows, RowBatch batch) {
        batch.resize(rows.size());
        for (int column = 0; column < fillers.size(); column++) {
            fillers.get(column).fill(rows, batch, column);
        }
    }

    /** Marks the columns that {@code additions} adds as telling of the solver's work, rather than of the answer. */
    public void statistics(Runnable additions) {
        int first = columns.size();
        additions.run();
        statistics.addAll(columns.subList(first, columns.size()));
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
        String earlier = names.put(column.name().toLowerCase(Locale.ROOT), column.name());
        if (earlier != null) {
            throw clash(earlier, column.name());
        }
        columns.add(column);
        fillers.add(filler);
    }

    /** Blames the name that the user chose; of two such, a formula's before a parameter's. */
    private InputException clash(String earlier, String later) {
        boolean laterIsBlamed =
                isFormula(later) || !(isFormula(earlier) || job.grid().names().contains(earlier));
        String name = laterIsBlamed ? later : earlier;
        return job.refusal(
                name,
                (isFormula(name) ? "the name '" : "the parameter '") + name + "' clashes with the output's column '"
                        + (laterIsBlamed ? earlier : later) + "' (letter case does not count); give it another name");
    }

    private boolean isFormula(String name) {
        return (tableName.equals(Table.RESULTS)
                        ? job.extras().observables()
                        : job.extras().transitions())
                .stream().anyMatch(operator -> operator.name().equals(name));
    }

    private static @Nullable String unit(Job job, Function<Units, Unit> quantity) {
        return job.units().map(quantity).map(Unit::label).orElse(null);
    }
}
