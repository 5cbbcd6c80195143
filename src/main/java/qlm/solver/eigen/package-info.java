/**
 * One state from nothing, with the promise
 *
 * <pre>
 * |E - true| &lt;= error &lt;= tolerance · max(|E|, ⟨T⟩)
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.eigen.EigenvalueSearch}. {@code TrialLoop} brackets the state, {@code
 * BoundStateCount} says whether it exists, {@code ErrorEstimator} measures its error, and {@code Refinement} says what
 * to try if that is too large.
 */
@Internal
@NullMarked
package qlm.solver.eigen;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
