/**
 * Keys to a job. The way in is {@link qlm.job.read.JobReader}, which returns a checked {@link qlm.job.Job} or throws
 * an {@link qlm.job.input.InputException}.
 */
@Internal
@NullMarked
package qlm.job.read;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
