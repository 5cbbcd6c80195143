/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.continuation;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
