/**
 * A chunk of the grid in, rows out.
 *
 * <p>{@link qlm.sweep.Plan} cuts a job into chunks, and each chunk into {@code Run}s of neighbouring points. {@link
 * qlm.sweep.Sweep} has each run solved by {@code RunSolver}, which poses the job's {@code Problems}, and streams the
 * rows to a {@link qlm.sweep.RowSink} in reused {@link qlm.sweep.RowBatch}es. The {@code Examiner} adds what wave
 * functions tell, and a scattering job has {@code RunScatterer} for its {@code Runner}. {@code ResultColumns} is the one
 * list of columns: everything that stores or prints rows follows the {@link qlm.sweep.Table} made from it.
 */
@Internal
@NullMarked
package qlm.sweep;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
