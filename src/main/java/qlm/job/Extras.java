package qlm.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import qlm.Internal;
import qlm.job.grid.Axis;
import qlm.potential.Potential;
import qlm.potential.transform.Variation;

/** What a job wants of each state beside its energy. Each list is in the order of its names, as the columns are. */
@Internal
public final class Extras {
    /**
     * A formula to be integrated between wave functions.
     *
     * @param function empty for the kinetic energy
     * @param definition the formula in a canonical spelling, for the fingerprint
     */
    public record Operator(String name, Optional<Potential> function, String definition) {}

    /** The energy's derivative with respect to a parameter or the mass. */
    public record Derivative(String parameter, Variation variation) {
        public String column() {
            return "dE_d" + parameter;
        }
    }

    private final List<Operator> observables;
    private final List<Derivative> derivatives;
    private final Optional<Axis> positions;
    private final List<Operator> transitions;
    private final boolean history;

    public Extras(
            List<Operator> observables,
            List<Derivative> derivatives,
            Optional<Axis> positions,
            List<Operator> transitions,
            boolean history) {
        this.observables = observables;
        this.derivatives = derivatives;
        this.positions = positions;
        this.transitions = transitions;
        this.history = history;
    }

    public List<Operator> observables() {
        return observables;
    }

    public List<Derivative> derivatives() {
        return derivatives;
    }

    /** At how many places the wave function is wanted; 0 if it is not. */
    public int positionCount() {
        return positions.map(axis -> (int) axis.size()).orElse(0);
    }

    /** Those places. */
    public double[] positions() {
        return positions.stream()
                .flatMapToDouble(axis -> LongStream.range(0, axis.size()).mapToDouble(axis::at))
                .toArray();
    }

    public List<Operator> transitions() {
        return transitions;
    }

    /** Whether the size of each iteration's step is wanted. */
    public boolean history() {
        return history;
    }

    public boolean needsWaveFunctions() {
        return !observables.isEmpty() || !derivatives.isEmpty() || positions.isPresent() || !transitions.isEmpty();
    }

    Optional<Axis> positionAxis() {
        return positions;
    }
}
