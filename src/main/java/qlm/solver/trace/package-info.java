/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.trace;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
