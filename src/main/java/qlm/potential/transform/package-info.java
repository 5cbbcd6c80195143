/**
 * Potentials made from others: V about another origin ({@link qlm.potential.transform.Substitution}), and its exact
 * rate of change with a parameter ({@link qlm.potential.transform.Variation}).
 */
@Internal
@NullMarked
package qlm.potential.transform;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
