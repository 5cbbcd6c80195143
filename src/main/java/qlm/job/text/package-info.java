/**
 * Text tables as people save them. Each cell is read, or the user is told that it was not; a spelling with one meaning
 * is read, and one with two is refused with its line.
 *
 * <p>The way in is {@link qlm.job.text.TextTableReader}, which gives a {@link qlm.job.text.TextTable}. {@code
 * TextLines} parts rows from comments, {@code Dialect} cuts them into cells, {@code Preamble} finds the header,
 * {@code TextCell} reads a number in the
 * spellings of {@code NumberSpelling}, and {@code SummaryRows} finds a spreadsheet's totals.
 */
@Internal
@NullMarked
package qlm.job.text;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
