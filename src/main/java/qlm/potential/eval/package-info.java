/**
 * Program to numbers. The way in is {@link qlm.potential.eval.PotentialEvaluator}, which gives
 *
 * <ul>
 *   <li>values over arrays of nodes, with a bound on their rounding ({@code ArrayEvaluator});
 *   <li>slow values with twice the digits and no overflow, where those fail ({@code ExtendedEvaluator});
 *   <li>what V does at infinity ({@link qlm.potential.eval.Asymptote});
 *   <li>the bounds of {@code qlm.potential.proof} for the parameters in hand.
 * </ul>
 */
@Internal
@NullMarked
package qlm.potential.eval;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
