/**
 * V as the solver sees it.
 *
 * <p>The way in is {@link qlm.potential.Potential}: a {@link qlm.potential.Formula} compiled to a {@code Program}, with
 * values for its parameters. The solver looks at it through a {@link qlm.potential.Sampler}, which offers
 *
 * <ul>
 *   <li>values over arrays of nodes, with a bound on their rounding ({@code ArrayEvaluator});
 *   <li>slow values with twice the digits and no overflow, where those fail ({@code CarefulEvaluator}, {@code Wide});
 *   <li>the places where something narrow or sharp happens ({@code LandmarkFinder});
 *   <li>what V does at infinity ({@link qlm.potential.Asymptote}).
 * </ul>
 *
 * <p>A table becomes a potential through {@link qlm.potential.TabulatedCurve}. {@code Gaps} cuts its points into {@code
 * Section}s, each an {@code Interpolant} or a {@code Bridge}, and {@code TableEnds} continues the curve past them.
 *
 * <p>{@link qlm.potential.Variation} and {@link qlm.potential.Substitution} make new potentials from one: its exact
 * {@code Derivative} in a parameter, or itself about another origin.
 */
@NullMarked
package qlm.potential;

import org.jspecify.annotations.NullMarked;
