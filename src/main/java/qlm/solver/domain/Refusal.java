package qlm.solver.domain;

import qlm.solver.State;
import qlm.solver.Status;

/** Why a state has no energy. */
public record Refusal(Status status, String message) {
    public static Refusal invalid(String message) {
        return new Refusal(Status.INVALID, message);
    }

    public static Refusal notConverged(String message) {
        return new Refusal(Status.NOT_CONVERGED, message);
    }

    public static Refusal noBoundState(String message) {
        return new Refusal(Status.NO_BOUND_STATE, message);
    }

    /** State n, with this reason in place of an energy. */
    public State of(int n, State.Effort effort) {
        return State.refused(n, status, message, effort);
    }
}
