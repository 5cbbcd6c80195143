/**
 * Part of the solver.
 */
@Internal
@NullMarked
package qlm.solver.domain;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
