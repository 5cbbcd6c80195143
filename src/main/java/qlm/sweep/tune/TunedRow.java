package qlm.sweep.tune;

import qlm.solver.tuning.Tuned;
import qlm.sweep.table.Located;

/**
 * One state with the value that was found for it.
 *
 * @param mass at that value
 * @param threshold at that value, if the state was tuned to it
 */
@SuppressWarnings("ArrayRecordComponent") // the rows of a point share its values, and rows are never compared
record TunedRow(
        long point, double[] values, int l, int n, Tuned tuned, double tableError, double mass, double threshold)
        implements Located {}
