/**
 * Holds the solver to its promise, {@code |energy - true| <= energy_error <= tolerance * max(|E|, <T>)}, through its
 * public API alone.
 *
 * <ul>
 *   <li>The problems: {@code RandomCases} draws each {@code Case} from a {@code Family} in the resource folder {@code
 *       families}.
 *   <li>The truth: {@code ReferenceMethod} bisects on the count of nodes that {@code NodeCounter} finds by shooting
 *       across {@code Panel}s, within the range that a {@code AllowedRange} of V picks. {@code PreciseFormula} evaluates V in
 *       double-double arithmetic. None of these shares code or method with the product.
 *   <li>The verdict: {@code Fault} names the ways to break the promise, and {@code Comparison} counts them. Its {@code
 *       main} runs the full comparison, and the tests run a share of it.
 * </ul>
 */
@NullMarked
package qlm.accuracy;

import org.jspecify.annotations.NullMarked;
