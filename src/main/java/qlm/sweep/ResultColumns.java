package qlm.sweep;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.solver.State;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.Table;

/** The one list of each table's columns. */
final class ResultColumns {
    private ResultColumns() {}

    /** Those of the job's results, whichever its task. */
    static ColumnList<?> of(Job job) {
        return job.isScattering() ? ofScattering(job) : ofStates(job);
    }

    static ColumnList<StateRow> ofStates(Job job) {
        ColumnList<StateRow> columns = new ColumnList<>(Table.RESULTS, job);
        columns.ints("l", true, StateRow::l);
        columns.ints("n", false, StateRow::n);
        columns.strings("status", false, row -> row.status().label());
        columns.doubles("energy", columns.energy, StateRow::energy);
        columns.doubles("energy_error", columns.energy, StateRow::energyError);
        if (job.equation().curve().isPresent()) {
            columns.doubles("table_error", columns.energy, StateRow::tableError);
        }
        addExtras(columns, job.extras());
        columns.statistics(() -> addEffort(columns));
        if (job.extras().history()) {
            columns.lists("corrections", null, ResultColumns::corrections);
        }
        columns.strings("message", true, StateRow::message);
        return columns;
    }

    static ColumnList<Transition> ofTransitions(Job job) {
        ColumnList<Transition> columns = new ColumnList<>(Table.TRANSITIONS, job);
        columns.ints("l1", true, pair -> pair.lower().l());
        columns.ints("n1", false, pair -> pair.lower().n());
        columns.ints("l2", true, pair -> pair.upper().l());
        columns.ints("n2", false, pair -> pair.upper().n());
        int count = 0;
        for (Extras.Operator operator : job.extras().transitions()) {
            int index = count++;
            columns.doubles(operator.name(), null, pair -> pair.elements().number(index));
        }
        columns.strings("message", true, pair -> pair.elements().message());
        return columns;
    }

    static ColumnList<PartialWave> ofScattering(Job job) {
        ColumnList<PartialWave> columns = new ColumnList<>(Table.RESULTS, job);
        columns.ints("l", true, PartialWave::l);
        columns.strings("status", false, row -> row.result().status().label());
        columns.doubles("phase_shift", null, row -> row.result().phaseShift());
        columns.doubles("phase_shift_error", null, row -> row.result().phaseShiftError());
        columns.doubles("scattering_length", columns.length, row -> row.result().length());
        columns.doubles(
                "scattering_length_error", columns.length, row -> row.result().lengthError());
        if (job.equation().curve().isPresent()) {
            columns.doubles("table_error", null, PartialWave::tableError);
            columns.doubles("scattering_length_table_error", columns.length, PartialWave::lengthTableError);
        }
        columns.statistics(() -> {
            columns.ints("iterations", false, row -> row.result().iterations());
            columns.doubles(
                    "matching_point", columns.length, row -> row.result().matchingPoint());
            columns.ints("panels", false, row -> row.result().panels());
            columns.longs("evaluations", row -> row.result().evaluations());
        });
        columns.strings("message", true, PartialWave::message);
        return columns;
    }

    /** In the order in which {@link ObservableEvaluator} measures them. */
    private static void addExtras(ColumnList<StateRow> columns, Extras extras) {
        int count = 0;
        for (Extras.Operator observable : extras.observables()) {
            int index = count++;
            String unit = observable.function().isEmpty() ? columns.energy : null;
            columns.doubles(observable.name(), unit, row -> row.findings().number(index));
        }
        for (Extras.Derivative derivative : extras.derivatives()) {
            int index = count++;
            boolean known = columns.mass != null && derivative.parameter().equals(Grid.MASS);
            String unit = known ? columns.energy + "/" + columns.mass : null;
            columns.doubles(derivative.column(), unit, row -> row.findings().number(index));
        }
        if (extras.positionCount() > 0) {
            double[] positions = extras.positions();
            String unit = columns.length == null ? null : columns.length + "^-1/2";
            columns.lists("position", columns.length, row -> row.findings().profile() == null ? null : positions);
            columns.lists("wavefunction", unit, row -> row.findings().profile());
        }
    }

    private static void addEffort(ColumnList<StateRow> columns) {
        columns.ints(
                "iterations",
                false,
                row -> row.state() == null ? 0 : row.state().iterations());
        columns.doubles("last_correction", null, ofState(State::lastCorrection));
        columns.doubles("mismatch", null, ofState(State::mismatch));
        columns.booleans("warm_start", row -> row.state() != null && row.state().warmStart());
        columns.doubles("matching_point", columns.length, ofState(State::matchingPoint));
        columns.doubles("domain_from", columns.length, ofState(State::domainFrom));
        columns.doubles("domain_to", columns.length, ofState(State::domainTo));
        columns.ints(
                "panels", false, row -> row.state() == null ? 0 : row.state().panels());
        columns.longs(
                "evaluations", row -> row.state() == null ? 0 : row.state().evaluations());
    }

    private static ToDoubleFunction<StateRow> ofState(ToDoubleFunction<State> cell) {
        return row -> row.state() == null ? Double.NaN : cell.applyAsDouble(row.state());
    }

    private static double @Nullable [] corrections(StateRow row) {
        State state = row.state();
        return state == null || state.corrections().isEmpty()
                ? null
                : state.corrections().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
