/**
 * Arithmetic that gives the same bits on every lane width, before and after the JIT compiles it, on three kinds of number.
 *
 * <ul>
 *   <li>Doubles: {@link qlm.math.ArrayMath} works on arrays, through the Vector API where the JVM has the module and
 *       through plain loops where it does not. {@link qlm.math.Series} holds the polynomials that both use in place of
 *       the JDK's transcendental functions, whose rounding may change when they are compiled.
 *   <li>{@link qlm.math.ExtendedDouble}: about 32 digits with an error bound, for what cancels or overflows.
 *   <li>{@link qlm.math.Enclosure}: a real interval or a complex box, rounded outward by {@link qlm.math.Rounding}, for
 *       what must hold between samples. {@link qlm.math.PolynomialRange} encloses a polynomial tightly.
 * </ul>
 */
@Internal
@NullMarked
package qlm.math;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
