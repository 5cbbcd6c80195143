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
 *   <li>Before any energy: {@code DomainAnalysis} judges the problem's ends and maps U in a {@code PotentialProfile}.
 *   <li>At a trial energy: {@code ShotPlan} places the wells and the ends, {@code PruferIntegrator} builds the branches, and
 *       {@code Shot} joins them and runs the Newton iteration, whose arithmetic is the {@code Kernel}. {@code OscillatoryPanel}
 *       crosses thousands of nodes at once.
 *   <li>For one state: {@code EigenvalueSearch} brackets it, {@code BoundStateCount} says whether it exists, and {@code ErrorEstimator} measures its
 *       error.
 *   <li>For a row of neighbouring problems: {@code ParameterPath} shares their surveys, and {@code StateContinuation} carries a state from one
 *       to the next. A {@code SegmentErrors} bounds the errors between two audits.
 * </ul>
 *
 * <h2>Beyond the energy</h2>
 *
 * These start from a finished state, or from none, and the parts above know nothing of them.
 *
 * <ul>
 *   <li>{@code WaveSolver} gives a {@code WaveFunction}, which answers only where two shots agree. {@code EigenfunctionSolver} makes
 *       the shots, helped by {@code MirrorSymmetry}. {@code EigenfunctionAssembly} turns each into an {@code Eigenfunction}: {@code EigenfunctionPiece}s,
 *       each a {@code PanelShape} made of {@code NodalPolynomial}s, and the {@code WkbTail} beyond them.
 *   <li>{@code Quadrature} integrates a {@code LocalOperator} between two of those into a {@code Integral}, unless {@code
 *       Divergence} objects. {@code HellmannFeynman} adds up a derivative of the energy. A sum that can be vouched for becomes a
 *       {@code Measurement}.
 *   <li>{@code ScatteringSolver} gives a {@code Scattering}. A {@code AsymptoticMatching} joins the {@code RegularSolution} to the equation for
 *       the {@code PotentialTail}: {@code JostSolution} above the threshold, and {@code CalogeroEquation} at it. {@code AitkenExtrapolation} sums the
 *       octaves of a tail, and those towards a pole.
 *   <li>{@code Trace} is the paper's own iteration for one state. {@code Tracer} runs a {@code TracedBranch} from each
 *       end, on a {@code TraceMesh} with one scale.
 * </ul>
 */
@NullMarked
package qlm.solver;

import org.jspecify.annotations.NullMarked;
