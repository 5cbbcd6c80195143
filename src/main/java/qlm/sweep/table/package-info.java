/**
 * Rows in columns. A {@link qlm.sweep.table.ColumnList} says how a row fills each column of a {@link
 * qlm.sweep.table.Table}, and rows travel to a {@link qlm.sweep.table.RowSink} in reused {@link
 * qlm.sweep.table.RowBatch}es.
 */
@Internal
@NullMarked
package qlm.sweep.table;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
