package qlm.solver.continuation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.solver.Levels;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.solver.domain.DomainAnalysis;
import qlm.solver.domain.Refusal;
import qlm.solver.domain.WkbEstimate;
import qlm.solver.eigen.AnalysedProblem;

/** Decides where the list of states ends, when all of them, or all below an energy, are wanted. */
public final class LevelListing {
    /** After this many failures in a row, the states above are unlikely to fare better. */
    private static final int MAX_FAILURES = 20;

    private final double ceiling;

    public LevelListing(Levels levels) {
        this.ceiling = levels.ceiling();
    }

    /** Why this problem's states cannot be listed. */
    @Nullable
    public Refusal objection(AnalysedProblem point) {

        DomainAnalysis domain = point.domain();
        double top = Math.min(2 * point.problem.mass() * ceiling, domain.threshold);
        if (domain.fault() != null) {
            return domain.fault();
        }
        if (domain.endless && top == domain.threshold) {
            String limit = Double.isFinite(top)
                    ? " under " + Decimals.text(domain.lowerEnd().limit(), 12)
                    : "";
            return Refusal.invalid(
                    "the spectrum has no end, so all its states cannot be listed. Give `below`, with an energy" + limit
                            + ", or a range of n");
        }
        if (WkbEstimate.statesBelow(domain, top) > Levels.MAX_LISTED) {
            return Refusal.invalid("there are more than " + Levels.MAX_LISTED
                    + " states to list. Give a lower `below`, or a range of n");
        }
        return null;
    }

    /** Adds a point's next state to its list if it belongs there, and returns whether more may follow. */
    public boolean offer(State state, List<State> list) {
        boolean above = state.energy() >= ceiling;
        if (above && list.isEmpty()) {
            String message = "there is no bound state below " + Decimals.text(ceiling, 12) + "; the lowest is at "
                    + Decimals.text(state.energy(), 12);
            list.add(Refusal.noBoundState(message)
                    .of(1, State.Effort.withoutMesh(state.iterations(), state.evaluations())));
        }
        if (above || (state.status() == Status.NO_BOUND_STATE && !list.isEmpty())) {
            return false;
        }
        if (state.status() == Status.NOT_CONVERGED) {
            int failures = weight(state);
            for (int k = list.size() - 1; k >= 0 && list.get(k).status() != Status.OK; k--) {
                failures += weight(list.get(k));
            }
            boolean goesOn = failures < MAX_FAILURES;
            list.add(
                    goesOn
                            ? state
                            : Refusal.notConverged(
                                            state.message() + ". The list stops here, and there may be more states")
                                    .of(state.n(), State.Effort.withoutMesh(state.iterations(), state.evaluations())));
            return goesOn;
        }
        list.add(state);
        return state.status() == Status.OK;
    }

    /** A state without even an estimate may have taken seconds. */
    private static int weight(State failed) {
        return failed.panels() == 0 ? MAX_FAILURES / 2 : 1;
    }
}
