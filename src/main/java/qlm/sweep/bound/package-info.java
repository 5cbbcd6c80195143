/**
 * Bound states. The way in is {@link qlm.sweep.bound.BoundStateTask}.
 *
 * <p>{@code BoundStateRunner} has the wanted states of a run solved along {@code ContinuationPaths}, and makes a {@code
 * StateRow} of each. {@code TableErrorEstimator} adds what a tabulated potential leaves open, and {@code
 * ObservableEvaluator} what the wave functions tell. {@code BoundStateColumns} is the one list of the columns.
 */
@Internal
@NullMarked
package qlm.sweep.bound;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
