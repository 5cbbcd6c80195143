/**
 * The operations and functions that formulas are made of, on doubles, arrays, extended doubles and enclosures.
 *
 * <p>The way in is {@link qlm.potential.function.Elementary}. A function is one class, in the file of its family, with an
 * entry in {@code Elementary.all()}; the parser, the compiler and the property tests take it from there. It extends:
 *
 * <ul>
 *   <li>{@code Composite}, if it is exactly a formula in others, as cot is. It gives that formula and its derivative.
 *   <li>{@code Computed}, if its value is approximated by a formula in {@link qlm.potential.function.Term}s, which serves
 *       one number and an array alike. It adds its extended value, its enclosures and its Taylor recurrence.
 *   <li>{@code Elementary} itself, if {@link qlm.math.ArrayMath} has it as a primitive.
 * </ul>
 *
 * <p>{@link qlm.potential.function.BinaryOperation} has the powers, and {@link
 * qlm.potential.function.PiecewisePolynomial} the tabulated curves.
 */
@Internal
@NullMarked
package qlm.potential.function;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
