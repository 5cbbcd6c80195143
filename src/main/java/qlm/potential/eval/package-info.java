/**
 * Program to numbers. The way in is {@link qlm.potential.eval.PotentialEvaluator}.
 */
@Internal
@NullMarked
package qlm.potential.eval;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
