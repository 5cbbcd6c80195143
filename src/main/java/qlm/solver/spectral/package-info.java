/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.spectral;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
