/**
 * What a job means, once it has been checked. A {@link qlm.job.Job} is a task, an {@link qlm.job.Equation}, a grid of
 * points, the {@link qlm.job.Selection} of states at each, and what is wanted of them: {@link qlm.job.Extras} and {@link
 * qlm.job.Derived} columns. Its formulas have their definitions, constants and tables written out, so nothing later knows
 * of those. {@code JobIdentity} is what its fingerprint is taken of.
 *
 * <p>This package knows nothing of solving: it sees a task only as {@link qlm.job.TaskKeys}. The way from text to a job is
 * {@code qlm.job.read.JobReader}.
 */
@Internal
@NullMarked
package qlm.job;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
