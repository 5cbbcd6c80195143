/**
 * Text to tree. {@link qlm.potential.syntax.Parser} reads a formula into an {@link qlm.potential.syntax.Expression},
 * which {@code CanonicalText} writes back and {@code Differentiation} differentiates.
 */
@Internal
@NullMarked
package qlm.potential.syntax;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
