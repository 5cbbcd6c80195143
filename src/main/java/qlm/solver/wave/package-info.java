/**
 * The wave function of a state that has been found, and integrals over it:
 *
 * <pre>
 * ∫χ² = 1,   ⟨1|f|2⟩ = ∫χ₁ f χ₂
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.wave.WaveSolver}. Its {@code WaveFunction} answers only where two shots of the
 * {@code EigenfunctionSolver} agree. {@code EigenfunctionAssembly} turns each shot into an {@code Eigenfunction},
 * {@code Quadrature} integrates a {@code LocalOperator} between two of those, and {@code HellmannFeynman} adds up a
 * derivative of the energy.
 */
@Internal
@NullMarked
package qlm.solver.wave;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
