/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.shooting;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
