/**
 * Results for people: tables of text, and HTML pages with plots.
 *
 * <ul>
 *   <li>{@link qlm.report.text.TextFormat} prints rows as a table, CSV or JSON. {@link qlm.report.Digest} sums a run up.
 *   <li>{@link qlm.report.RunReport}, {@link qlm.report.TraceReport} and {@link qlm.report.PaperReport} each fill a
 *       {@code Page}, which is one file with its scripts and its data inside.
 *   <li>A run is too large for a page. Its rows differ along each {@code Direction}; a {@code Lattice} picks some values
 *       of each, and {@code ValueSample} and {@code WaveSample} keep the rows there.
 * </ul>
 *
 * <p>The scripts are among this package's resources. {@code page.js} gives each figure to the function for its kind;
 * {@code views.js} cuts a plot out of a lattice ({@code lattice.js}) as its controls ({@code controls.js}) say; and only
 * {@code charts.js} speaks to ECharts.
 */
@Internal
@NullMarked
package qlm.report;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
