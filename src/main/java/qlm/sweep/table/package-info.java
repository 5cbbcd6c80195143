/**
 * Rows in columns. A {@link qlm.sweep.table.ColumnList} says how a row fills each column of a {@link
 * qlm.sweep.table.Table}, so a new column is one line in its task's list; files, text and reports follow from that. {@code
 * ColumnNames} keeps apart names that differ only in case, and {@code DerivedCells} computes the job's derived columns.
 *
 * <p>Rows gather in a {@link qlm.sweep.table.RowBuffer}, and travel to a {@link qlm.sweep.table.RowSink} in reused {@link
 * qlm.sweep.table.RowBatch}es.
 */
@Internal
@NullMarked
package qlm.sweep.table;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
