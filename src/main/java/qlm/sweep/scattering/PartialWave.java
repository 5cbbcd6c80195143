package qlm.sweep.scattering;

import org.jspecify.annotations.Nullable;
import qlm.solver.Status;
import qlm.solver.scattering.Scattering;
import qlm.sweep.table.Located;

/**
 * A row of a scattering job: one l at one point, whose values include the energy.
 *
 * @param second the same on a table's second interpolant; null without a table, or unless the result is ok
 */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record PartialWave(
        long point,
        double[] values,
        int l,
        Scattering result,
        @Nullable Scattering second) implements Located {

    /** How far the table leaves the phase shift open. */
    double tableError() {
        return second == null
                ? Double.NaN
                : Math.abs(result.phaseShift() - second.phaseShift())
                        + result.phaseShiftError()
                        + second.phaseShiftError();
    }

    /** The same for the scattering length; NaN if it has a pole between the two curves, and so may be anything. */
    double lengthTableError() {
        return second == null || passesPole()
                ? Double.NaN
                : Math.abs(result.length() - second.length()) + result.lengthError() + second.lengthError();
    }

    @Nullable
    String message() {
        if (second != null && second.status() != Status.OK) {
            return "table_error: on the second curve, " + second.message();
        }
        return passesPole()
                ? "the table leaves the number of bound states open, and so does not determine the scattering length"
                : result.message();
    }

    /** At the threshold the phase shift counts the levels. */
    private boolean passesPole() {
        return !Double.isNaN(result.length()) && tableError() > Math.PI / 2;
    }
}
