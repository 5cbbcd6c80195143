/**
 * Tree to program: a list of {@code Step}s in which equal parts stand once, and what can be proved of it before any
 * parameter has a value. A program has no composite function, {@code min} or {@code max}: each pole is the zero of a
 * divisor or of a singular function's argument, and each jump belongs to a choice, a stepped function or a table's knot.
 *
 * <p>The way in is {@link qlm.potential.program.FormulaCompiler}.
 */
@Internal
@NullMarked
package qlm.potential.program;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
