package qlm.solver.wave;

import java.util.ArrayList;
import java.util.List;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.potential.Potential;
import qlm.solver.Problem;
import qlm.solver.State;
import qlm.solver.Status;

/**
 * Gives the {@link WaveFunction} of a state that a {@link Solver} has found. It holds working memory, which its wave
 * functions share: use one for each thread, and keep it.
 */
@Internal
public final class WaveSolver {
    private final ArrayMath math = ArrayMath.fastest();

    /** One for each compiled formula that has been seen. */
    private final List<LocalOperator> operators = new ArrayList<>();

    final EigenfunctionSolver eigenfunctions = new EigenfunctionSolver(math);

    /**
     * The wave function of a state of this problem. Nothing is computed until it is asked for something.
     *
     * @throws IllegalArgumentException unless the state's status is {@link Status#OK}
     */
    public WaveFunction of(Problem problem, State state) {
        if (state.status() != Status.OK) {
            throw new IllegalArgumentException("a state without an energy has no wave function: " + state);
        }
        return new WaveFunction(this, problem, state);
    }

    /** It serves until this formula is next asked for. */
    LocalOperator operator(Potential f, Problem problem) {
        LocalOperator operator =
                operators.stream().filter(it -> it.serves(f)).findFirst().orElse(null);
        if (operator == null) {
            operator = new LocalOperator(f, math);
            operators.add(operator);
        }
        operator.turnTo(f, problem);
        return operator;
    }
}
