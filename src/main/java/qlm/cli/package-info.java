/**
 * Arguments in, exit status out.
 *
 * <p>{@link qlm.cli.Main} picks the command and turns failures into a message and a status. Each command is a picocli
 * class. Those that solve without Spark get their job from {@code qlm.cli.options} and print it with {@code Printout}.
 * Data goes to {@code StandardOutput}, everything else to standard error.
 */
@NullMarked
package qlm.cli;

import org.jspecify.annotations.NullMarked;
