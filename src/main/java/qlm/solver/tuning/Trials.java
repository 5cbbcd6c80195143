package qlm.solver.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import qlm.math.ArrayMath;
import qlm.solver.Levels;
import qlm.solver.Problem;
import qlm.solver.Solver;
import qlm.solver.State;
import qlm.solver.domain.Refusal;

/** Tries values of the unknown: with the {@link Solver} for an energy, and with a {@link ThresholdPhase} for the threshold. */
final class Trials {
    private final Solver solver = new Solver();
    private final ThresholdPhase phase = new ThresholdPhase(ArrayMath.fastest());

    /** The family's threshold at this value; NaN if it poses no problem. */
    double threshold(Family family, double value) {
        try {
            return phase.threshold(family.at(value));
        } catch (IllegalArgumentException unsound) {
            return Double.NaN;
        }
    }

    /** One trial from nothing. At the threshold, {@code finest} spares no work; an energy is refined as it needs. */
    Trial at(Family family, int n, double value, boolean finest) {
        return family.energy().isEmpty()
                ? atThreshold(family, n, value, finest)
                : along(List.of(family), n, new double[] {value})[0];
    }

    /** Whether the state is bound at this value, whatever the family's energy. */
    Trial atThreshold(Family family, int n, double value, boolean finest) {
        Problem problem;
        try {
            problem = family.at(value);
        } catch (IllegalArgumentException unsound) {
            return unposed(value, unsound);
        }
        return phase.of(problem, n, value, finest);
    }

    /** False if this value poses no problem. */
    boolean isEndless(Family family, double value) {
        try {
            return phase.isEndless(family.at(value));
        } catch (IllegalArgumentException unsound) {
            return false;
        }
    }

    /** A trial for each of these neighbouring families. Each energy starts from the one before. */
    Trial[] along(List<Family> families, int n, double[] values) {
        Trial[] trials = new Trial[values.length];
        List<Problem> path = new ArrayList<>(values.length);
        int[] places = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            if (families.get(i).energy().isEmpty()) {
                trials[i] = atThreshold(families.get(i), n, values[i], false);
                continue;
            }
            try {
                places[path.size()] = i;
                path.add(families.get(i).at(values[i]));
            } catch (IllegalArgumentException unsound) {
                trials[i] = unposed(values[i], unsound);
            }
        }
        List<List<State>> states = solver.solveAlong(path, Levels.of(n));
        for (int k = 0; k < path.size(); k++) {
            int i = places[k];
            trials[i] = ofState(
                    families.get(i), values[i], path.get(k), states.get(k).get(0));
        }
        return trials;
    }

    private static Trial unposed(double value, IllegalArgumentException unsound) {
        return Trial.failed(value, Refusal.invalid(String.valueOf(unsound.getMessage())));
    }

    /** A state that is lost joins the threshold, so with that in its place the excess stays continuous. */
    private Trial ofState(Family family, double value, Problem problem, State state) {
        double target = family.energy().getAsDouble();
        return switch (state.status()) {
            case OK -> Trial.of(value, state.energy() - target, state.energyError());
            case NO_BOUND_STATE -> {
                double threshold = phase.threshold(problem);
                yield new Trial(value, threshold - target, 4 * Math.ulp(threshold), true, null);
            }
            default -> Trial.failed(value, new Refusal(state.status(), Objects.requireNonNull(state.message())));
        };
    }
}
