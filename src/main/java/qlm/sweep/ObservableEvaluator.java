package qlm.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** Adds to a job's rows what only their wave functions can tell. The rows of a point come together, by l and n. */
final class ObservableEvaluator {
    /** The job's formulas at the point and l of a row. An empty observable is the kinetic energy. */
    private record Setup(
            StateRow row, Problem problem, List<Optional<Potential>> observables, List<Variation> variations) {}

    private record Held(StateRow row, WaveFunction wave) {}

    private final Job job;
    private final Extras extras;
    private final Problems problems;
    private final double[] positions;
    private final WaveSolver solver = new WaveSolver();

    /** The states of the present point, if the job wants transitions. */
    private final List<Held> held = new ArrayList<>();

    private @Nullable Setup setup;

    ObservableEvaluator(Job job, Problems problems) {
        this.job = job;
        this.extras = job.extras();
        this.problems = problems;
        this.positions = extras.positions();
    }

    void beginPoint() {
        held.clear();
        setup = null;
    }

    StateRow examine(StateRow row) throws IOException {
        State state = row.state();
        if (state == null || row.status() != Status.OK) {
            return row;
        }
        Sweep.stopIfInterrupted();
        if (setup == null || setup.row().l() != row.l()) {
            setup = setUp(row);
        }
        WaveFunction wave = solver.of(setup.problem(), state);
        if (!extras.transitions().isEmpty()) {
            held.add(new Held(row, wave));
        }
        return row.with(findings(wave, setup));
    }

    /** Gives out each pair of the states that were examined since {@link #beginPoint}. */
    void addTransitions(RowBuffer<Transition> buffer, RowSink sink) throws IOException {
        if (held.isEmpty()) {
            return;
        }
        List<Potential> operators = extras.transitions().stream()
                .map(it -> Substitution.bind(
                        it.function().orElseThrow(), valuesOf(held.get(0).row())))
                .toList();
        for (int i = 0; i < held.size(); i++) {
            Sweep.stopIfInterrupted();
            Held lower = held.get(i);
            for (Held upper : held.subList(i + 1, held.size())) {
                Measurements elements = new Measurements();
                for (int k = 0; k < operators.size(); k++) {
                    elements.add(
                            extras.transitions().get(k).name(), lower.wave().between(operators.get(k), upper.wave()));
                }
                buffer.add(new Transition(lower.row(), upper.row(), elements), sink);
            }
        }
    }

    private Measurements findings(WaveFunction wave, Setup at) {
        Measurements findings = new Measurements();
        for (int i = 0; i < at.observables().size(); i++) {
            findings.add(
                    extras.observables().get(i).name(),
                    at.observables().get(i).map(wave::mean).orElseGet(wave::kinetic));
        }
        for (int i = 0; i < at.variations().size(); i++) {
            findings.add(
                    extras.derivatives().get(i).column(),
                    wave.derivative(at.variations().get(i)));
        }
        if (positions.length > 0) {
            findings.add("wavefunction", wave.sample(positions));
        }
        return findings;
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
