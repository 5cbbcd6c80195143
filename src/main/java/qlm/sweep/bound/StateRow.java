package qlm.sweep.bound;

import org.jspecify.annotations.Nullable;
import qlm.solver.State;
import qlm.solver.Status;
import qlm.sweep.table.Located;

/**
 * All that is known of one state, from which {@link BoundStateColumns} takes its cells.
 *
 * @param values the point's values, in the order of the grid's names
 * @param state null where the point poses no problem, so that the solver was never asked
 * @param withdrawn whether a later check found that the solver's answer cannot be trusted
 */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record StateRow(
        long point,
        double[] values,
        int l,
        int n,
        @Nullable State state,
        boolean withdrawn,
        double tableError,
        Measurements measured,
        @Nullable String message,
        PointLevels levels)
        implements Located {

    static StateRow of(long point, double[] values, int l, State state) {
        return new StateRow(
                point,
                values,
                l,
                state.n(),
                state,
                false,
                Double.NaN,
                Measurements.NONE,
                state.message(),
                PointLevels.NONE);
    }

    /** The row of a state at a point that poses no problem. */
    static StateRow invalid(long point, double[] values, int l, int n, @Nullable String fault) {
        return new StateRow(point, values, l, n, null, false, Double.NaN, Measurements.NONE, fault, PointLevels.NONE);
    }

    StateRow with(Measurements found) {
        String remarks = found.message();
        String both = message == null ? remarks : remarks == null ? message : message + "; " + remarks;
        return new StateRow(point, values, l, n, state, withdrawn, tableError, found, both, levels);
    }

    /** This row with the table's share of its error, and with the remark that takes the place of its message. */
    StateRow withTableError(double error, @Nullable String remark) {
        return new StateRow(point, values, l, n, state, withdrawn, error, measured, remark, levels);
    }

    /** This row as {@code not_converged} and without an energy, since the solver's answer cannot be trusted. */
    StateRow notConverged(String why) {
        return new StateRow(point, values, l, n, state, true, Double.NaN, Measurements.NONE, why, levels);
    }

    /** This row among the others of its point. */
    StateRow among(PointLevels all) {
        return new StateRow(point, values, l, n, state, withdrawn, tableError, measured, message, all);
    }

    @Override
    public double level(double[] arguments) {
        return levels.energy(arguments[0], arguments.length > 1 ? arguments[1] : l);
    }

    Status status() {
        return state == null ? Status.INVALID : withdrawn ? Status.NOT_CONVERGED : state.status();
    }

    double energy() {
        return state == null || withdrawn ? Double.NaN : state.energy();
    }

    double energyError() {
        return state == null || withdrawn ? Double.NaN : state.energyError();
    }
}
