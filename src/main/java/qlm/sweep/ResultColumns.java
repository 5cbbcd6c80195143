package qlm.sweep;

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
import qlm.solver.State;

/** The one list of the results' columns: each with its name, type and unit, and how a {@link Row} fills it. */
final class ResultColumns {
    /** Fills one column for the batch's rows. */
    private interface Filler {
        void fill(Row[] rows, RowBatch batch, int column);
    }

    private final List<Column> columns = new ArrayList<>();
    private final List<Filler> fillers = new ArrayList<>();
    private final List<Column> statistics;

    ResultColumns(Job job) {
        String energy = unit(job, Units::energy);
        String length = unit(job, Units::length);

        longs("point", false, Row::point);
        for (String name : job.grid().names()) {
            int index = job.grid().names().indexOf(name);
            String unit = index == job.grid().massIndex() ? unit(job, Units::mass) : null;
            doubles(name, unit, row -> row.values()[index]);
        }
        ints("l", true, Row::l);
        ints("n", false, Row::n);
        strings("status", false, row -> row.status().label());
        stateDoubles("energy", energy, State::energy);
        stateDoubles("energy_error", energy, State::energyError);
        if (job.equation().curve().isPresent()) {
            doubles("table_error", energy, Row::tableError);
        }

        int firstStatistic = columns.size();
        ints("iterations", false, row -> row.state() == null ? 0 : row.state().iterations());
        stateDoubles("last_correction", null, State::lastCorrection);
        stateDoubles("mismatch", null, State::mismatch);
        booleans("warm_start", row -> row.state() != null && row.state().warmStart());
        stateDoubles("matching_point", length, State::matchingPoint);
        stateDoubles("domain_from", length, State::domainFrom);
        stateDoubles("domain_to", length, State::domainTo);
        ints("panels", false, row -> row.state() == null ? 0 : row.state().panels());
        longs("evaluations", false, row -> row.state() == null ? 0 : row.state().evaluations());
        statistics = List.copyOf(columns.subList(firstStatistic, columns.size()));

        strings("message", true, Row::message);
        refuseClashes(job);
    }

    Table table() {
        return new Table(Table.RESULTS, columns);
    }

    Table briefTable() {
        List<Column> brief = new ArrayList<>(columns.subList(1, columns.size()));
        brief.removeIf(statistics::contains);
        return new Table(Table.RESULTS, brief);
    }

    /** Makes the batch hold the first {@code count} rows. */
    void fill(Row[] rows, int count, RowBatch batch) {
        batch.resize(count);
        for (int column = 0; column < fillers.size(); column++) {
            fillers.get(column).fill(rows, batch, column);
        }
    }

    /** Spark and DuckDB ignore the case of a column's name, so names must differ by more than that. */
    private void refuseClashes(Job job) {
        Map<String, String> seen = new HashMap<>();
        for (Column column : columns) {
            String earlier = seen.put(column.name().toLowerCase(Locale.ROOT), column.name());
            if (earlier != null) {
                boolean earlierIsParameter = job.grid().names().contains(earlier);
                String parameter = earlierIsParameter ? earlier : column.name();
                throw job.refusal(
                        parameter,
                        "the parameter '" + parameter + "' clashes with the output's column '"
                                + (earlierIsParameter ? column.name() : earlier)
                                + "' (letter case does not count); give it another name");
            }
        }
    }

    private static @Nullable String unit(Job job, Function<Units, Unit> quantity) {
        return job.units().map(quantity).map(Unit::label).orElse(null);
    }

    private void stateDoubles(String name, @Nullable String unit, ToDoubleFunction<State> cell) {
        add(new Column(name, Column.Type.DOUBLE, true, unit), (rows, batch, column) -> {
            double[] cells = batch.doubles(column);
            for (int i = 0; i < batch.size(); i++) {
                State state = rows[i].state();
                cells[i] = state == null ? Double.NaN : finiteOrNaN(cell.applyAsDouble(state));
            }
        });
    }

    private void doubles(String name, @Nullable String unit, ToDoubleFunction<Row> cell) {
        add(new Column(name, Column.Type.DOUBLE, true, unit), (rows, batch, column) -> {
            double[] cells = batch.doubles(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = finiteOrNaN(cell.applyAsDouble(rows[i]));
            }
        });
    }

    private void ints(String name, boolean nullable, ToIntFunction<Row> cell) {
        add(new Column(name, Column.Type.INT32, nullable, null), (rows, batch, column) -> {
            int[] cells = batch.ints(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.applyAsInt(rows[i]);
            }
        });
    }

    private void longs(String name, boolean nullable, ToLongFunction<Row> cell) {
        add(new Column(name, Column.Type.INT64, nullable, null), (rows, batch, column) -> {
            long[] cells = batch.longs(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.applyAsLong(rows[i]);
            }
        });
    }

    private void booleans(String name, Predicate<Row> cell) {
        add(new Column(name, Column.Type.BOOLEAN, false, null), (rows, batch, column) -> {
            boolean[] cells = batch.booleans(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.test(rows[i]);
            }
        });
    }

    private void strings(String name, boolean nullable, Function<Row, @Nullable String> cell) {
        add(new Column(name, Column.Type.STRING, nullable, null), (rows, batch, column) -> {
            @Nullable String[] cells = batch.strings(column);
            for (int i = 0; i < batch.size(); i++) {
                cells[i] = cell.apply(rows[i]);
            }
        });
    }

    private void add(Column column, Filler filler) {
        columns.add(column);
        fillers.add(filler);
    }

    private static double finiteOrNaN(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
