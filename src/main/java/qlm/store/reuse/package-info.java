/**
 * Copies into a sweep the states that an earlier one holds, and solves only the rest.
 *
 * <p>{@link qlm.store.reuse.Reuse} is the way in, once {@code SamePhysics} has allowed it. The two grids may be in any
 * order, so rows are sorted on their way. {@code ParcelPacker} reads one old chunk, has {@code PointFinder} and {@code
 * StateIndex} place each row in the new job, and addresses {@link qlm.store.reuse.Parcels} of rows to the new chunks. The
 * engine delivers each chunk's parcels in the order of their keys, and {@code ChunkMerger} weaves their rows between those
 * that it solves. Neither end holds a whole chunk, and nothing here writes to the old folder.
 */
@Internal
@NullMarked
package qlm.store.reuse;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
