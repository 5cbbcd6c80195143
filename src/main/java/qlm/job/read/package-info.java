/**
 * Keys to a job. The way in is {@link qlm.job.read.JobReader}, which returns a checked {@link qlm.job.Job} or throws
 * an {@link qlm.job.input.InputException}.
 *
 * <p>{@code JobParser} calls a reader for each group of keys, in this order: {@code TaskReader}, which has the list of the
 * keys; {@code VocabularyReader} for what formulas may use; {@code PotentialReader}, {@code ExtrasReader} and {@code
 * RowKeysReader} for the formulas; and then the grid, which must give a value to each name that those left free. A new key
 * also goes into the resource {@code qlm/job/job.schema.json}, which a test holds against the list.
 */
@Internal
@NullMarked
package qlm.job.read;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
