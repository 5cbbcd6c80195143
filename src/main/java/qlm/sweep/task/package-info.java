/**
 * What every task shares. A {@link qlm.sweep.task.Task} is one kind of question that a job can ask: it names its keys,
 * lists its columns, and makes the {@link qlm.sweep.task.Runner} that turns a {@link qlm.sweep.task.Run} of neighbouring
 * points into rows. {@link qlm.sweep.task.Problems} poses the job's equation at a point.
 *
 * <p>A {@link qlm.sweep.task.Demand} says how much of a job is wanted: which states, by a {@link
 * qlm.sweep.task.StateFilter}, and which columns. It never changes the plan, a {@code point} or a table's columns.
 */
@Internal
@NullMarked
package qlm.sweep.task;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
