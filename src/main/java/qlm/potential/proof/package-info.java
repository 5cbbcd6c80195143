/**
 * What can be proved of V over whole intervals, of the coordinate and of the parameters, by interval arithmetic.
 * Samples can miss a well; an enclosure cannot.
 *
 * <p>The way in is {@link qlm.potential.proof.PotentialBounds}, which runs a program on enclosures. Three things are
 * shown with it:
 *
 * <ul>
 *   <li>where V is not analytic: {@link qlm.potential.proof.Breakpoints};
 *   <li>that V stays above or below a level: {@link qlm.potential.proof.InequalityProof};
 *   <li>that V has no structure between a panel's nodes: {@link qlm.potential.proof.Resolution}.
 * </ul>
 *
 * <p>Plain enclosures are too wide where terms cancel. Cauchy's estimate on a complex box mends that on a narrow cell
 * ({@code AnalyticPiece}), and a series with a bounded remainder does near a pole or infinity ({@code
 * SeriesExpansion}).
 */
@Internal
@NullMarked
package qlm.potential.proof;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
