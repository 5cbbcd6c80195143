package qlm.sweep.bound;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.potential.Potential;
import qlm.potential.transform.Substitution;
import qlm.potential.transform.Variation;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.wave.WaveFunction;
import qlm.solver.wave.WaveSolver;
import qlm.sweep.table.RowBuffer;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;
import qlm.sweep.task.Problems;
import qlm.sweep.task.Runner;

/** Adds to a job's rows what only their wave functions can tell. The rows of a point come together, by l and n. */
final class ObservableEvaluator {
    /** The job's formulas at the point and l of a row. An empty observable is the kinetic energy. */
    private record Setup(
            StateRow row, Problem problem, List<Optional<Potential>> observables, List<Variation> variations) {}

    private record Held(StateRow row, @Nullable WaveFunction wave, boolean wanted) {}

    private final Job job;
    private final Extras extras;
    private final Problems problems;
    private final double[] positions;
    private final boolean measuresStates;
    private final boolean formsPairs;
    private final boolean measuresPairs;
    private final WaveSolver solver = new WaveSolver();

    /** The columns of the results and of the transitions that must be computed. */
    private final Set<String> needed;

    private final Set<String> neededOfPairs;

    /** The states of the present point, if transitions are wanted. */
    private final List<Held> held = new ArrayList<>();

    private @Nullable Setup setup;

    ObservableEvaluator(Job job, Problems problems, BoundStateColumns columns, Demand demand) {
        this.job = job;
        this.extras = job.extras();
        this.problems = problems;
        this.needed = demand.neededOf(columns.results);
        this.neededOfPairs = columns.transitions.map(demand::neededOf).orElse(Set.of());
        this.formsPairs = columns.transitions.isPresent() && demand.wantsRowsOf(Table.TRANSITIONS);
        boolean sampled =
                needed.contains(BoundStateColumns.POSITION) || needed.contains(BoundStateColumns.WAVEFUNCTION);
        this.positions = sampled ? extras.positions() : new double[0];
        this.measuresStates = positions.length > 0
                || extras.observables().stream().anyMatch(it -> needed.contains(it.name()))
                || extras.derivatives().stream().anyMatch(it -> needed.contains(it.column()));
        this.measuresPairs = extras.transitions().stream().anyMatch(it -> neededOfPairs.contains(it.name()));
    }

    void beginPoint() {
        held.clear();
        setup = null;
    }

    /** The row with its measurements, if it is wanted. One that is not may still be the other half of a pair. */
    StateRow measure(StateRow row, boolean wanted) throws IOException {
        State state = row.state();
        if (state == null || row.status() != Status.OK) {
            return row;
        }
        WaveFunction wave = null;
        StateRow measured = row;
        if (measuresPairs || (wanted && measuresStates)) {
            Runner.stopIfInterrupted();
            if (setup == null || setup.row().l() != row.l()) {
                setup = setUp(row);
            }
            wave = solver.of(setup.problem(), state);
            measured = wanted && measuresStates ? row.with(measurements(wave, setup)) : row;
        }
        if (formsPairs) {
            held.add(new Held(row, wave, wanted));
        }
        return measured;
    }

    /** Gives out each pair of the states that were measured since {@link #beginPoint}, if either is wanted. */
    void addTransitions(RowBuffer<Transition> buffer, RowSink sink) throws IOException {
        if (held.isEmpty()) {
            return;
        }
        List<Potential> operators = extras.transitions().stream()
                .map(it -> Substitution.bind(
                        it.function().orElseThrow(), valuesOf(held.get(0).row())))
                .toList();
        for (int i = 0; i < held.size(); i++) {
            Runner.stopIfInterrupted();
            Held lower = held.get(i);
            for (Held upper : held.subList(i + 1, held.size())) {
                if (lower.wanted() || upper.wanted()) {
                    buffer.add(new Transition(lower.row(), upper.row(), elements(lower, upper, operators)), sink);
                }
            }
        }
    }

    private Measurements elements(Held lower, Held upper, List<Potential> operators) {
        Measurements elements = new Measurements();
        for (int k = 0; k < operators.size(); k++) {
            String name = extras.transitions().get(k).name();
            if (neededOfPairs.contains(name) && lower.wave() != null && upper.wave() != null) {
                elements.add(name, lower.wave().between(operators.get(k), upper.wave()));
            } else {
                elements.skip();
            }
        }
        return elements;
    }

    private Measurements measurements(WaveFunction wave, Setup at) {
        Measurements found = new Measurements();
        for (int i = 0; i < at.observables().size(); i++) {
            String name = extras.observables().get(i).name();
            if (needed.contains(name)) {
                found.add(name, at.observables().get(i).map(wave::mean).orElseGet(wave::kinetic));
            } else {
                found.skip();
            }
        }
        for (int i = 0; i < at.variations().size(); i++) {
            String name = extras.derivatives().get(i).column();
            if (needed.contains(name)) {
                found.add(name, wave.derivative(at.variations().get(i)));
            } else {
                found.skip();
            }
        }
        if (positions.length > 0) {
            found.add(BoundStateColumns.WAVEFUNCTION, wave.sample(positions));
        }
        return found;
    }

    private Setup setUp(StateRow row) {
        ToDoubleFunction<String> values = valuesOf(row);
        return new Setup(
                row,
                problems.at(row.values(), row.l()),
                extras.observables().stream()
                        .map(it -> it.function().map(f -> Substitution.bind(f, values)))
                        .toList(),
                extras.derivatives().stream()
                        .map(it -> it.variation().at(values))
                        .toList());
    }

    private ToDoubleFunction<String> valuesOf(StateRow row) {
        return name ->
                name.equals("l") ? row.l() : row.values()[job.grid().names().indexOf(name)];
    }
}
