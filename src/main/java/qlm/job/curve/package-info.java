/**
 * A table's keys and file to a curve: the potential, or a function that formulas call. A file that may be misread is
 * refused, with the line at fault and a way out; a note says what was read and what was not.
 *
 * <p>The way in is {@link qlm.job.curve.CurveReader}. It takes these steps:
 *
 * <ol>
 *   <li>{@code CurveColumns} finds the two columns, by {@code ColumnGuess} if the user names none.
 *   <li>{@code TableUnits} tells their units, and compares them with those in the file's text.
 *   <li>{@code CurvePoints} sorts the rows, and merges those that repeat.
 *   <li>{@code CurveFaults} refuses points that cannot be one curve.
 * </ol>
 */
@Internal
@NullMarked
package qlm.job.curve;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
