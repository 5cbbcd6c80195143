package qlm.sweep;

import org.jspecify.annotations.Nullable;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.sweep.table.Located;

/**
 * All that is known of one state, from which {@link ResultColumns} takes its cells.
 *
 * @param values the point's values, in the order of the grid's names
 * @param state null where the point poses no problem, so that the solver was never asked
 */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record StateRow(
        long point,
        double[] values,
        int l,
        int n,
        @Nullable State state,
        double tableError,
        Measurements findings,
        @Nullable String message)
        implements Located {

    static StateRow of(long point, double[] values, int l, State state) {
        return new StateRow(point, values, l, state.n(), state, Double.NaN, Measurements.NONE, state.message());
    }

    StateRow with(Measurements found) {
        String remarks = found.message();
        String both = message == null ? remarks : remarks == null ? message : message + "; " + remarks;
        return new StateRow(point, values, l, n, state, tableError, found, both);
    }

    Status status() {
        return state == null ? Status.INVALID : state.status();
    }
}
