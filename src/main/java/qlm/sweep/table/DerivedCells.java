package qlm.sweep.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import qlm.job.Derived;
import qlm.job.input.Setting;
import qlm.job.input.UnknownNames;

/** Fills a batch's derived columns from its other columns of numbers, each after those that it uses. */
final class DerivedCells {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Computation(int column, int[] sources, ToDoubleFunction<double[]> formula) {}

    private final Map<String, Derived.Definition> definitions;
    private final List<Column> columns;
    private final List<String> names;
    private final List<String> numeric;
    private final List<Computation> steps = new ArrayList<>();
    private final Set<String> ordered = new LinkedHashSet<>();

    /** The rows that are being filled, and the index of the one that {@code level} is asked about. */
    private List<? extends Located> rows = List.of();

    private int row;

    /**
     * The columns are all those of the table, under the names that the job knows them by.
     *
     * @throws qlm.job.input.InputException if a formula has an unknown name, or the formulas go round in a circle
     */
    DerivedCells(Derived derived, List<Column> columns) {
        this.definitions = derived.columns();
        this.columns = columns;
        this.names = columns.stream().map(Column::name).toList();
        this.numeric = columns.stream()
                .filter(DerivedCells::isNumber)
                .map(Column::name)
                .toList();
        definitions.keySet().forEach(name -> order(name, new ArrayList<>()));
    }

    /** These columns, and those that the derived ones among them use, at any depth. */
    Set<String> withSources(Collection<String> wanted) {
        Set<String> needed = new LinkedHashSet<>(wanted);
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (needed.contains(names.get(steps.get(i).column()))) {
                for (int source : steps.get(i).sources()) {
                    needed.add(names.get(source));
                }
            }
        }
        return needed;
    }

    /** The batch holds these rows, but for the derived columns. */
    void fill(List<? extends Located> held, RowBatch batch) {
        rows = held;
        for (Computation step : steps) {
            double[] arguments = new double[step.sources().length];
            double[] cells = batch.doubles(step.column());
            for (row = 0; row < batch.size(); row++) {
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = number(batch, step.sources()[i]);
                }
                double value = step.formula().applyAsDouble(arguments);
                cells[row] = Double.isFinite(value) ? value : Double.NaN;
            }
        }
    }

    private double number(RowBatch batch, int column) {
        if (batch.isNull(column, row)) {
            return Double.NaN;
        }
        return switch (columns.get(column).type()) {
            case INT32 -> batch.ints(column)[row];
            case INT64 -> (double) batch.longs(column)[row];
            default -> batch.doubles(column)[row];
        };
    }

    /** Adds the step of a derived column after those of the columns that it uses; {@code path} is what led to it. */
    private void order(String name, List<String> path) {
        if (ordered.contains(name)) {
            return;
        }
        Derived.Definition definition = Objects.requireNonNull(definitions.get(name));
        boolean circle = path.contains(name);
        path.add(name);
        if (circle) {
            throw definition
                    .setting()
                    .error("the derived columns go round in a circle: "
                            + String.join(" -> ", path.subList(path.indexOf(name), path.size())));
        }
        requireKnown(definition);
        List<String> uses = definition.formula().names();
        uses.stream().filter(definitions::containsKey).forEach(other -> order(other, path));
        path.remove(name);
        ordered.add(name);
        steps.add(new Computation(
                names.indexOf(name),
                uses.stream().mapToInt(names::indexOf).toArray(),
                definition
                        .formula()
                        .over(uses, (level, arguments, values) -> rows.get(row).level(arguments))));
    }

    private void requireKnown(Derived.Definition definition) {
        Setting setting = definition.setting();
        String unknown = UnknownNames.first(definition.formula(), numeric).orElse("");
        if (List.of("r", "x", "kinetic").contains(unknown) && names.contains("n")) {
            setting.refuseUnknown(
                    definition.formula(),
                    numeric,
                    "a derived column has one number for each row; give the mean a name under 'observables', and use"
                            + " that name");
        }
        setting.requireKnown(
                definition.formula(),
                numeric,
                "a derived column may use " + String.join(", ", numeric) + " and definitions");
    }

    private static boolean isNumber(Column column) {
        return List.of(Column.Type.DOUBLE, Column.Type.INT32, Column.Type.INT64).contains(column.type());
    }
}
