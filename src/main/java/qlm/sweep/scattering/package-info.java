/**
 * Phase shifts and scattering lengths. The way in is {@link qlm.sweep.scattering.ScatteringTask}, whose runner makes a
 * {@code PartialWave} for each point and l.
 */
@Internal
@NullMarked
package qlm.sweep.scattering;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
