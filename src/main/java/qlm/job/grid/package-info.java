/**
 * The parameter points, addressed by index and never listed. {@link qlm.job.grid.GridReader} builds a {@link
 * qlm.job.grid.Grid} from the job's keys. Each {@link qlm.job.grid.Axis} gives the values of one name, and axes that move
 * together make one {@link qlm.job.grid.Dimension}. A point's index is the column {@code point}, and so never changes.
 */
@Internal
@NullMarked
package qlm.job.grid;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
