/**
 * Two solutions at one energy. One {@code Branch} of panels runs in from each end, with derivatives taken along its
 * own direction, and state n is where their Prüfer phases match:
 *
 * <pre>
 * θ_left + θ_right = nπ
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.shooting.Shot}, with the settings in an {@link qlm.solver.shooting.Integration}.
 * {@code ShotPlan} lists the wells, {@code DomainTruncation} finds a {@code BoundaryValue} deep enough in each
 * barrier, {@code TruncationProof} shows that nothing lies beyond, and {@code PruferIntegrator} lays the panels.
 */
@Internal
@NullMarked
package qlm.solver.shooting;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
