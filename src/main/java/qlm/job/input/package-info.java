/**
 * What the user wrote, with its place: bytes to text ({@code TextDecoder}), and YAML or command-line options to a tree
 * of {@link qlm.job.input.Setting}s, whose formulas are read in the job's {@link qlm.job.input.Vocabulary}. Whatever is
 * wrong with it is an {@link qlm.job.input.InputException} that names the place, the value and a way out.
 */
@Internal
@NullMarked
package qlm.job.input;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
