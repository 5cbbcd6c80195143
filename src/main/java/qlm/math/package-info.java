/**
 * Arithmetic that gives the same bits on every lane width, before and after the JIT compiles it.
 *
 * <p>{@link qlm.math.ArrayMath} works on arrays, through the Vector API where the JVM has the module and through plain
 * loops where it does not. {@link qlm.math.Series} holds the polynomials that both use in place of the JDK's
 * transcendental functions, whose rounding may change when they are compiled.
 */
@Internal
@NullMarked
package qlm.math;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
