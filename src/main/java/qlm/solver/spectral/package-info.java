/**
 * Gauss-Legendre panels, and the quasilinearization (QLM) step on them. On a panel with scale S, the Prüfer phase tan
 * θ = Sχ/χ' obeys
 *
 * <pre>
 * θ' = S cos²θ + (Q/S) sin²θ
 * </pre>
 *
 * and QLM (Krivec and Mandelzweig, "Quasilinearization approach to quantum mechanics") is Newton's method on θ as a
 * function.
 *
 * <p>The way in is {@link qlm.solver.spectral.Kernel}, which steps {@link qlm.solver.spectral.Panels}. {@code
 * OscillatoryPanel} crosses thousands of nodes at once, and {@code PhaseRescaling} carries θ from one scale to the
 * next. Nothing here knows where U comes from.
 */
@Internal
@NullMarked
package qlm.solver.spectral;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
