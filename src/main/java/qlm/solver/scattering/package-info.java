/**
 * Phase shifts δ and scattering lengths a of radial problems:
 *
 * <pre>
 * χ → sin(kr - lπ/2 + δ),   or at the threshold χ → r - a
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.scattering.ScatteringSolver}. {@code AsymptoticMatching} joins the {@code
 * RegularSolution} to the equation for the {@code PotentialTail}: the {@code JostSolution} above the threshold, and
 * the {@code CalogeroEquation} at it.
 */
@Internal
@NullMarked
package qlm.solver.scattering;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
