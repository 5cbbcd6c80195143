package qlm.accuracy;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import qlm.solver.State;
import qlm.solver.Status;

/** The ways in which a row can fall short, worst first. */
enum Fault {
    WRONG_AND_OK,
    ESTIMATE_TOO_SMALL,
    ESTIMATE_ABOVE_TOLERANCE,
    WRONG_STATUS,
    /** A refusal has no message, or one that lacks the number of bound states. */
    POOR_MESSAGE,
    NOT_CONVERGED,
    EXCEPTION;

    /** The reference knows the kinetic energy, and so the bound on an estimate, only this well. */
    private static final double SCALE_SLACK = 1.002;

    /** The worst fault of a state, if it has one. */
    static Optional<Fault> of(State state, Reference reference, double tolerance) {
        if (state.status() == Status.NOT_CONVERGED) {
            return Optional.of(NOT_CONVERGED);
        }
        if (state.status() == Status.OK) {
            return reference instanceof Reference.Bound bound
                    ? ofEnergy(state, bound, tolerance)
                    : Optional.of(WRONG_AND_OK);
        }
        String message = state.message() == null ? "" : state.message();
        if (state.status() == Status.NO_BOUND_STATE && reference instanceof Reference.Absent absent) {
            return tellsCount(message, absent.boundStates()) ? Optional.empty() : Optional.of(POOR_MESSAGE);
        }
        if (state.status() == Status.INVALID && reference instanceof Reference.Invalid) {
            return message.isBlank() ? Optional.of(POOR_MESSAGE) : Optional.empty();
        }
        return Optional.of(WRONG_STATUS);
    }

    /** The error that is surely the solver's, and not the reference's. */
    static double trueError(State state, Reference.Bound bound) {
        return Math.max(0, bound.distanceTo(state.energy()) - ReferenceMethod.ACCURACY * bound.scale());
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Optional<Fault> ofEnergy(State state, Reference.Bound bound, double tolerance) {
        double allowed = SCALE_SLACK * tolerance * bound.scale();
        double error = trueError(state, bound);
        if (!(error <= allowed)) {
            return Optional.of(WRONG_AND_OK);
        }
        if (!(error <= state.energyError())) {
            return Optional.of(ESTIMATE_TOO_SMALL);
        }
        return state.energyError() <= allowed ? Optional.empty() : Optional.of(ESTIMATE_ABOVE_TOLERANCE);
    }

    /** None and one may be spelled out. */
    private static boolean tellsCount(String message, int count) {
        return count < 2
                ? !message.isBlank()
                : Pattern.compile("\\b" + count + "\\b").matcher(message).find();
    }
}
