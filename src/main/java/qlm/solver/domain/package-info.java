/**
 * What is known of U = 2mV + l(l+1)/r², whatever the state.
 *
 * <p>The way in is {@link qlm.solver.domain.DomainAnalysis}, made from an {@link
 * qlm.solver.domain.EffectivePotential}. It has each {@code Boundary}, the faults that {@code WellPosedness} finds,
 * and a {@code PotentialProfile} to plan shots by. The profile is only samples: {@code ForbiddenRegions} proves what a
 * shot assumes of it, and tells it of any well that it has missed.
 */
@Internal
@NullMarked
package qlm.solver.domain;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
