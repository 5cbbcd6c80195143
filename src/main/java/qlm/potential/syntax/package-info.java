/**
 * Text to tree. The way in is {@link qlm.potential.syntax.Parser}, which reads a formula or a condition into an {@link
 * qlm.potential.syntax.Expression}. Definitions, constants and tables from its {@link qlm.potential.syntax.Scope}, joined
 * conditions and {@code diff} are all written out as they are read, so the only names left are the coordinate and the
 * parameters, and {@code TreeLimits} bounds the result. A mistake is a {@link qlm.potential.FormulaException} that points
 * at its character.
 *
 * <p>{@code CanonicalText} writes a tree back, {@code Differentiation} differentiates it, {@code TreeEvaluator} computes
 * it, and {@code Trees} walks and rewrites it.
 */
@Internal
@NullMarked
package qlm.potential.syntax;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
