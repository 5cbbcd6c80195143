/**
 * The public API for V: a {@link qlm.potential.Formula} is text that has been read, and a {@link
 * qlm.potential.Potential} is that compiled, with values for its parameters.
 *
 * <p>The sub-packages take a formula from text to numbers, each using only those before it: {@code function}, {@code
 * syntax}, {@code program}, {@code eval}. On top of them, {@code transform} makes potentials from others, and {@code
 * table} from points.
 */
@NullMarked
package qlm.potential;

import org.jspecify.annotations.NullMarked;
