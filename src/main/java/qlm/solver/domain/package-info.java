/**
 * What is known of U = 2mV + l(l+1)/r² before any energy is tried.
 *
 * <p>The way in is {@link qlm.solver.domain.DomainAnalysis}, made from an {@link
 * qlm.solver.domain.EffectivePotential}.
 */
@Internal
@NullMarked
package qlm.solver.domain;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
