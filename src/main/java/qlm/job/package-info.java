/**
 * The job file, its grid and its units, checked.
 *
 * <p>The way in is {@link qlm.job.JobReader}, which turns text into a {@link qlm.job.Job} or throws an {@link
 * qlm.job.InputException} that names the place, the value and a way out.
 *
 * <ul>
 *   <li>Bytes to values: {@code TextDecoder}, then {@code YamlReader} for a job, which gives a tree of {@code Setting}s
 *       (command-line options give the same tree), or {@code TextTableReader} for a table.
 *   <li>Values to meaning: {@code JobParser}, with {@code PotentialReader}, {@code CurveReader}, {@code
 *       GridReader}, {@code AxisReader} and {@code PointFile}.
 *   <li>The meaning: {@code Job}, its {@code Grid} of {@code Axis} values, {@code WholeNumbers} for l and n, and {@code
 *       Units}; {@code Meaning} is what the fingerprint is taken of.
 * </ul>
 */
@Internal
@NullMarked
package qlm.job;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
