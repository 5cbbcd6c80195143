/**
 * The operations and functions that formulas are made of, on numbers of each kind.
 *
 * <p>The way in is {@link qlm.potential.function.Elementary}.
 */
@Internal
@NullMarked
package qlm.potential.function;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
