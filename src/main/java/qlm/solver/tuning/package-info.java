/**
 * The inverse of the eigenvalue problem: the value of one unknown at which state n has a given energy, or is just bound.
 *
 * <pre>
 * |value - true| &lt;= error
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.tuning.Tuner}, with a {@link qlm.solver.tuning.Family} of problems for each point.
 * A {@code Trial} says on which side of the target the state lies: by its energy, or by the {@code ThresholdPhase}. A
 * {@code RangeScan} finds where that side changes, from the range's ends alone if {@link qlm.solver.tuning.Monotony} is
 * proved. {@code RootSearch} closes in on one such place, and {@code AxisTuning} carries it along an axis.
 */
@Internal
@NullMarked
package qlm.solver.tuning;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
