package qlm.sweep.scattering;

import org.jspecify.annotations.Nullable;
import qlm.solver.scattering.Scattering;
import qlm.sweep.table.Located;

/**
 * A row of a scattering job: one l at one point, whose values include the energy.
 *
 * @param tableErrors how far a table leaves the result open
 */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record PartialWave(long point, double[] values, int l, Scattering result, ScatteringTableErrors.Errors tableErrors)
        implements Located {
    double tableError() {
        return tableErrors.phaseShift();
    }

    double lengthTableError() {
        return tableErrors.length();
    }

    @Nullable
    String message() {
        return tableErrors.message() != null ? tableErrors.message() : result.message();
    }
}
