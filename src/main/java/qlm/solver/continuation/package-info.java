/**
 * Warm starts: a state is continued from one problem to its neighbour on the same mesh, so that one Newton step from
 * the extrapolated θ and ε is usually enough. It keeps the promise of {@code qlm.solver.eigen}, and falls back on it.
 *
 * <p>The way in is {@link qlm.solver.continuation.StateContinuation}, along a {@link
 * qlm.solver.continuation.ParameterPath}. One {@code StretchProof} serves up to 64 problems.
 */
@Internal
@NullMarked
package qlm.solver.continuation;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
