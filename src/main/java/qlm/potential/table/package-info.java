/**
 * Points to curve: an interpolant, and a margin within which the true curve should lie.
 *
 * <p>The way in is {@link qlm.potential.table.TabulatedCurve}. {@code TableGaps} cuts its points into {@code
 * CurveSection}s, each an {@code Interpolant} or a {@code PowerLawBridge}, and {@code TableEnds} continues the curve
 * past them.
 */
@Internal
@NullMarked
package qlm.potential.table;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
