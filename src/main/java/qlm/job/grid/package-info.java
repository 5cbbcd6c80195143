/**
 * The parameter points, addressed by index and never listed. {@link qlm.job.grid.GridReader} builds a {@link
 * qlm.job.grid.Grid} from the job's axes.
 */
@Internal
@NullMarked
package qlm.job.grid;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
