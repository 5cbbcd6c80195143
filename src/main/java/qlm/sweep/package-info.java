/**
 * A chunk of the grid in, rows out.
 *
 * <p>{@link qlm.sweep.Plan} cuts a job into chunks, and each chunk into {@code Run}s of neighbouring points. {@link
 * qlm.sweep.Sweep} has each run solved by {@code BoundStateRunner}, which poses the job's {@code Problems}, and streams the
 * rows to a {@link qlm.sweep.table.RowSink} in reused {@link qlm.sweep.table.RowBatch}es. The {@code ObservableEvaluator} adds what wave
 * functions tell, and a scattering job has {@code ScatteringRunner} for its {@code Runner}. {@code ResultColumns} is the one
 * list of columns: everything that stores or prints rows follows the {@link qlm.sweep.table.Table} made from it.
 */
@Internal
@NullMarked
package qlm.sweep;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
