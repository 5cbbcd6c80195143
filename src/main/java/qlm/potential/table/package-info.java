/**
 * Points to curve: an interpolant, and two bounds between which the true curve should lie. The bounds are estimates
 * from the points alone, and hold if those show every feature of the curve.
 *
 * <p>The ways in are {@link qlm.potential.table.TabulatedCurve}, for a function from {@link
 * qlm.potential.table.TablePoints}, and {@link qlm.potential.table.TableBounds}, for the bounds of a potential that
 * calls such functions.
 *
 * <ul>
 *   <li>{@code LastDigit} tells how the values were rounded.
 *   <li>{@code TableGaps} cuts a smooth curve into {@code CurveSection}s: a {@code PowerLawBridge} across each wide
 *       gap, and an {@code Interpolant} elsewhere. That takes its pieces from a {@code StencilBlend} and their margins
 *       from {@code PieceMargin}; both work on each place's {@code Neighbourhood}.
 *   <li>{@code TableEnds} continues the curve by a {@code TableExtension}: a wall, or a tail from {@code TailFit}.
 *   <li>{@code Polygon} does all this for straight and level pieces.
 * </ul>
 */
@Internal
@NullMarked
package qlm.potential.table;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
