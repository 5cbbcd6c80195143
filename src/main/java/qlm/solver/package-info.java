/**
 * The solver's public API: {@link qlm.solver.Solver} takes a {@link qlm.solver.Problem} and returns a {@link
 * qlm.solver.State}.
 *
 * <p>With ε = 2mE, U = 2mV + l(l+1)/r² and Q = ε - U, the Schrödinger equation is
 *
 * <pre>
 * χ'' + Qχ = 0
 * </pre>
 *
 * All code behind the API works in ε and U. The sub-packages show the method, each using only those before it:
 *
 * <ol>
 *   <li>{@code spectral}: Gauss-Legendre panels, and the QLM step on them.
 *   <li>{@code domain}: what is known of U before any energy is tried.
 *   <li>{@code shooting}: two solutions at one energy, one from each end.
 *   <li>{@code eigen}: one state from nothing, with its error.
 *   <li>{@code continuation}: a state from one problem to its neighbour.
 *   <li>{@code wave}, {@code scattering} and {@code trace}: what is built on those.
 * </ol>
 */
@NullMarked
package qlm.solver;

import org.jspecify.annotations.NullMarked;
