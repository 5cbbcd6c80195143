package qlm.sweep.bound;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.solver.State;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.ColumnList.Trait;
import qlm.sweep.table.Table;

/** The one list of the columns of bound states, and of the transitions between them. */
final class BoundStateColumns {
    static final String POSITION = "position";
    static final String WAVEFUNCTION = "wavefunction";

    final ColumnList<StateRow> results;
    final Optional<ColumnList<Transition>> transitions;

    BoundStateColumns(Job job) {
        this.results = ofStates(job);
        this.transitions = job.extras().transitions().isEmpty()
                ? Optional.empty()
                : Optional.of(ofTransitions(job, results.beside(Table.TRANSITIONS)));
    }

    private static ColumnList<StateRow> ofStates(Job job) {
        ColumnList<StateRow> columns = new ColumnList<>(job);
        columns.ints("l", true, StateRow::l);
        columns.ints("n", false, StateRow::n);
        columns.strings("status", false, row -> row.status().label());
        columns.doubles("energy", columns.energy, StateRow::energy);
        columns.doubles("energy_error", columns.energy, StateRow::energyError);
        if (job.equation().curve().isPresent()) {
            columns.doubles("table_error", columns.energy, StateRow::tableError);
        }
        columns.mark(Trait.NAMED_BY_JOB, () -> addIntegrals(columns, job.extras()));
        columns.derived();
        addWaveFunction(columns, job.extras());
        columns.mark(Trait.STATISTIC, () -> addEffort(columns));
        if (job.extras().history()) {
            columns.lists("corrections", null, BoundStateColumns::corrections);
        }
        columns.strings(ColumnList.MESSAGE, true, StateRow::message);
        return columns;
    }

    private static ColumnList<Transition> ofTransitions(Job job, ColumnList<Transition> columns) {
        columns.ints("l1", true, pair -> pair.lower().l());
        columns.ints("n1", false, pair -> pair.lower().n());
        columns.ints("l2", true, pair -> pair.upper().l());
        columns.ints("n2", false, pair -> pair.upper().n());
        int count = 0;
        for (Extras.Operator operator : job.extras().transitions()) {
            int index = count++;
            columns.mark(
                    Trait.NAMED_BY_JOB,
                    () -> columns.doubles(
                            operator.name(), null, pair -> pair.elements().number(index)));
        }
        columns.strings(ColumnList.MESSAGE, true, pair -> pair.elements().message());
        return columns;
    }

    /** In the order in which {@link ObservableEvaluator} measures them. */
    private static void addIntegrals(ColumnList<StateRow> columns, Extras extras) {
        int count = 0;
        for (Extras.Operator observable : extras.observables()) {
            int index = count++;
            String unit = observable.function().isEmpty() ? columns.energy : null;
            columns.doubles(observable.name(), unit, row -> row.measured().number(index));
        }
        for (Extras.Derivative derivative : extras.derivatives()) {
            int index = count++;
            boolean known = columns.mass != null && derivative.parameter().equals(Grid.MASS);
            String unit = known ? columns.energy + "/" + columns.mass : null;
            columns.doubles(derivative.column(), unit, row -> row.measured().number(index));
        }
    }

    private static void addWaveFunction(ColumnList<StateRow> columns, Extras extras) {
        if (extras.positionCount() > 0) {
            double[] positions = extras.positions();
            String unit = columns.length == null ? null : columns.length + "^-1/2";
            columns.lists(POSITION, columns.length, row -> row.measured().profile() == null ? null : positions);
            columns.lists(WAVEFUNCTION, unit, row -> row.measured().profile());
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
