/**
 * Tree to program: a list of {@code Step}s in which equal parts stand once, and what can be proved of it before any
 * parameter has a value.
 *
 * <p>The way in is {@link qlm.potential.program.FormulaCompiler}.
 */
@Internal
@NullMarked
package qlm.potential.program;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
