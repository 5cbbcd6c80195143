/**
 * Least-squares fits of a job's unknowns to measured levels or lines:
 *
 * <pre>
 * χ² = Σ ((value - model)/sigma)²
 * </pre>
 *
 * <p>The way in is {@link qlm.sweep.fit.FitTask}. {@link qlm.sweep.fit.FitData} is the table of measurements, and a
 * {@link qlm.sweep.fit.LevelModel} predicts them. Each start is a {@code Descent} to a {@code Minimum}; the {@code
 * BestFit} is the lowest, and its {@code Linearisation} says what the data determine, and how well.
 */
@Internal
@NullMarked
package qlm.sweep.fit;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
