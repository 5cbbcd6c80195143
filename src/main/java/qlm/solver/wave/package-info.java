/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.wave;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
