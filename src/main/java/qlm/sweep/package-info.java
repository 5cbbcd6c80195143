/**
 * A chunk of the grid in, rows out.
 *
 * <p>{@link qlm.sweep.Plan} cuts a job into chunks, and each chunk into runs of neighbouring points. {@link
 * qlm.sweep.Sweep} has each run solved by the job's {@link qlm.sweep.task.Task}, one of {@link qlm.sweep.Tasks}, and
 * streams the rows to a {@link qlm.sweep.table.RowSink}. Everything that stores or prints rows follows the job's {@link
 * qlm.sweep.Tables}.
 */
@Internal
@NullMarked
package qlm.sweep;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
