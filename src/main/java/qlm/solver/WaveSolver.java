package qlm.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.potential.Potential;

/**
 * Gives the {@link WaveFunction} of a state that a {@link Solver} has found. It holds working memory, which its wave
 * functions share: use one for each thread, and keep it.
 */
@Internal
public final class WaveSolver {
    private final ArrayMath math = ArrayMath.fastest();

    /** One for each compiled formula that has been seen. */
    private final List<Multiplier> multipliers = new ArrayList<>();

    private @Nullable Renderer renderer;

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

    Renderer renderer(Problem problem) {
        if (renderer == null) {
            renderer = new Renderer(problem, math);
        }
        return renderer;
    }

    /** It serves until this formula is next asked for. */
    Multiplier multiplier(Potential f, Problem problem) {
        Multiplier multiplier =
                multipliers.stream().filter(it -> it.serves(f)).findFirst().orElse(null);
        if (multiplier == null) {
            multiplier = new Multiplier(f, math);
            multipliers.add(multiplier);
        }
        multiplier.turnTo(f, problem);
        return multiplier;
    }
}
