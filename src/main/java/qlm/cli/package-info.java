/**
 * Arguments in, exit status out.
 *
 * <p>{@link qlm.cli.Main} picks the command and turns failures into a message and a status. Each command is a picocli
 * class; {@code ProblemOptions} turns the options that describe a problem into a small job, which then takes the same
 * road as a job file. Data goes to standard output, everything else to standard error.
 */
@NullMarked
package qlm.cli;

import org.jspecify.annotations.NullMarked;
