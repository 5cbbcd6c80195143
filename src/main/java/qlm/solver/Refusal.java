package qlm.solver;

/** Why a state has no energy. */
record Refusal(Status status, String message) {
    static Refusal invalid(String message) {
        return new Refusal(Status.INVALID, message);
    }

    static Refusal notConverged(String message) {
        return new Refusal(Status.NOT_CONVERGED, message);
    }

    static Refusal noBoundState(String message) {
        return new Refusal(Status.NO_BOUND_STATE, message);
    }
}
