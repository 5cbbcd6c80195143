/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.eigen;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
