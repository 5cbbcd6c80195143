/**
 * The output folder: Parquet files, the manifest, and the commit that lets a sweep resume.
 *
 * <p>Each chunk of a job has one file of a fixed name, a <em>part</em>. It is written under {@code _staging}, sealed
 * with a checksum and renamed into {@code results}. So readers see whole files only, a second attempt at a chunk cannot
 * add rows, and what is left to do can be read off the folder.
 *
 * <ul>
 *   <li>{@link qlm.store.Claim} takes a folder for a run, or says why it cannot; {@link qlm.store.Parts} writes and
 *       checks the parts; {@link qlm.store.OutputFolder} reads a run back; {@link qlm.store.JobLoader} reads a job.
 *   <li>A {@link qlm.store.Location} is a path or URI. Its {@code Storage} is the local disk or a Hadoop file system.
 *   <li>A part's {@link qlm.store.PartLabel} says whose chunk it is, under which plan, and which release solved it.
 *   <li>{@code qlm.store.parquet} converts between batches of rows and Parquet, and {@code qlm.store.reuse} copies rows
 *       from one run into another.
 * </ul>
 */
@Internal
@NullMarked
package qlm.store;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
