/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.scattering;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
