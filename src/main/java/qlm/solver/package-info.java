/**
 * Problem in, state out: a serial eigen-solver for the radial or one-dimensional Schrödinger equation.
 *
 * <p>The way in is {@link qlm.solver.Solver}, which takes a {@link qlm.solver.Problem} and returns a {@link
 * qlm.solver.State}.
 *
 * <h2>The equation</h2>
 *
 * With ε = 2mE, U = 2mV + l(l+1)/r² and Q = ε - U, the problem is χ'' + Qχ = 0. All code behind the API works in ε and
 * U. On a panel with scale S, the phase tan θ = Sχ/χ' obeys θ' = S cos²θ + (Q/S) sin²θ. One {@code Branch} of panels
 * runs in from each end, with derivatives taken along its own direction, and state n is where the two phases add up to
 * nπ. Quasilinearization (Krivec and Mandelzweig, "Quasilinearization approach to quantum mechanics") is Newton's method
 * on θ as a function; here it is applied to θ and ε together.
 *
 * <h2>The parts</h2>
 *
 * <ul>
 *   <li>Before any energy: {@code Survey} judges the problem's ends and maps U in a {@code Terrain}.
 *   <li>At a trial energy: {@code Layout} places the wells and the ends, {@code Marcher} builds the branches, and
 *       {@code Shot} joins them and runs the Newton iteration, whose arithmetic is the {@code Kernel}. {@code WavePanel}
 *       crosses thousands of nodes at once.
 *   <li>For one state: {@code Search} brackets it, {@code Census} says whether it exists, and {@code Audit} measures its
 *       error.
 *   <li>For a row of neighbouring problems: {@code Path} shares their surveys, and {@code Track} carries a state from one
 *       to the next. A {@code Stretch} bounds the errors between two audits.
 * </ul>
 *
 * <h2>Beyond the energy</h2>
 *
 * These start from a finished state, or from none, and the parts above know nothing of them.
 *
 * <ul>
 *   <li>{@code WaveSolver} gives a {@code WaveFunction}, which answers only where two shots agree. {@code Renderer} makes
 *       the shots, helped by {@code Evenness}. {@code Assembly} turns each into an {@code Eigenfunction}: {@code Piece}s,
 *       each a {@code Shape} made of {@code NodalPolynomial}s, and the {@code Outskirts} beyond them.
 *   <li>{@code Quadrature} integrates a {@code Multiplier} between two of those into a {@code Sum}, unless {@code
 *       Divergence} objects. {@code Response} adds up a derivative of the energy. A sum that can be vouched for becomes a
 *       {@code Measurement}.
 *   <li>{@code Scatterer} gives a {@code Scattering}. A {@code Collision} joins the {@code Interior} to the equation for
 *       the {@code Tail}: {@code OutgoingWave} above the threshold, and {@code Calogero} at it. {@code Aitken} sums the
 *       octaves of a tail, and those towards a pole.
 *   <li>{@code Trace} is the paper's own iteration for one state. {@code Tracer} runs a {@code TracedBranch} from each
 *       end, on a {@code TraceMesh} with one scale.
 * </ul>
 */
@NullMarked
package qlm.solver;

import org.jspecify.annotations.NullMarked;
