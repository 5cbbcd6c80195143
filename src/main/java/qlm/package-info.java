/**
 * Bound states of the Schrödinger equation, swept over grids of parameters.
 *
 * <p>Data flows one way through the packages, and each uses only those before it:
 *
 * <ol>
 *   <li>{@code qlm.math}: arithmetic on arrays, vector and scalar.
 *   <li>{@code qlm.potential}: V as the solver sees it.
 *   <li>{@code qlm.solver}: a problem in, a state out.
 *   <li>{@code qlm.job}: the job file, its grid and its units, checked.
 *   <li>{@code qlm.sweep}: a chunk of the grid in, rows out.
 *   <li>{@code qlm.store}: the output folder.
 *   <li>{@code qlm.spark}: chunks to executors.
 *   <li>{@code qlm.report}: rows as text.
 *   <li>{@code qlm.cli}: arguments in, exit status out.
 * </ol>
 *
 * This package holds the few helpers that all of them share.
 */
@NullMarked
package qlm;

import org.jspecify.annotations.NullMarked;
