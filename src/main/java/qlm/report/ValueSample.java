package qlm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import qlm.job.Job;
import qlm.solver.Status;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** The status and the numerical results of the rows on a lattice. */
final class ValueSample implements RowSink {
    /** A cell's status is its place in this list. */
    private final List<String> statusNames = statusNames();

    private static final int MAX_QUANTITIES = 100;

    final Lattice lattice;
    final List<Column> quantities;
    private final Table results;
    private final List<Column> withPoles;
    private final double[] statuses;
    private final double[][] values;

    /** As many rows as fit into so many bytes of a page. */
    ValueSample(List<Direction> directions, Job job, Table results, double bytes) {
        List<Column> statistics = Tables.columnsWith(job, Trait.STATISTIC);
        this.results = results;
        this.withPoles = Tables.columnsWith(job, Trait.HAS_POLES);
        this.quantities = results.columns().stream()
                .skip(results.indexOf("status"))
                .filter(column -> column.type() == Column.Type.DOUBLE && !statistics.contains(column))
                .limit(MAX_QUANTITIES)
                .toList();
        double cellBytes = Packing.BYTE.pageBytes()
                + quantities.stream()
                        .mapToDouble(column -> packing(column).pageBytes())
                        .sum();
        this.lattice = new Lattice(directions, new Lattice.Cost(cellBytes, 0), bytes);
        this.statuses = new double[lattice.cells()];
        this.values = new double[quantities.size()][lattice.cells()];
        Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    }

    private static List<String> statusNames() {
        List<String> labels = new ArrayList<>(List.of("not computed yet"));
        Arrays.stream(Status.values()).map(Status::label).forEach(labels::add);
        return labels;
    }

    private Packing packing(Column column) {
        return results.isError(column) ? Packing.FLOAT : Packing.DOUBLE;
    }

    @Override
    public void accept(RowBatch batch) {
        int[] cells = lattice.cellsOf(batch);
        String[] labels = batch.strings(batch.table().indexOf("status"));
        List<double[]> columns = quantities.stream()
                .map(quantity -> batch.doubles(batch.table().indexOf(quantity.name())))
                .toList();
        for (int row = 0; row < cells.length; row++) {
            if (cells[row] >= 0) {
                statuses[cells[row]] = statusNames.indexOf(labels[row]);
                for (int q = 0; q < values.length; q++) {
                    values[q][cells[row]] = columns.get(q)[row];
                }
            }
        }
    }

    /** Whether any row on the lattice has a value of this quantity. */
    boolean hasAny(Column quantity) {
        return Arrays.stream(values[quantities.indexOf(quantity)]).anyMatch(Double::isFinite);
    }

    /** Under {@code n: all} a state that is not bound has no row, though the lowest state of its line has one. */
    void markUnlistedAsUnbound() {
        for (int cell = 0; cell < statuses.length; cell++) {
            if (statuses[cell] == 0 && statuses[cell - cell % lattice.lineLength()] != 0) {
                statuses[cell] = statusNames.indexOf(Status.NO_BOUND_STATE.label());
            }
        }
    }

    /** Says why a cell may have no row. */
    void callMissing(String why) {
        statusNames.set(0, why);
    }

    /** For the page's script. */
    Map<String, ?> describe() {
        List<Map<String, ?>> described = new ArrayList<>();
        for (Column quantity : quantities) {
            described.add(Map.of(
                    "name", Labels.brief(quantity.name()),
                    "label", Labels.of(quantity),
                    "log", results.isError(quantity),
                    "hasPoles", withPoles.contains(quantity),
                    "digits", results.isError(quantity) ? 2 : 17,
                    "values", packing(quantity).pack(values[described.size()])));
        }
        return Map.of(
                "directions",
                lattice.describe(),
                "quantities",
                described,
                "statusNames",
                statusNames,
                "statuses",
                Packing.BYTE.pack(statuses));
    }
}
