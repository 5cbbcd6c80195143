/**
 * Options to a job. Each option becomes the job file's key of the same name, and then takes the same road as a job file,
 * so that one set of checks serves both. The way in is {@link qlm.cli.options.ProblemOptions#job}; the other mixins give
 * it further keys.
 */
@Internal
@NullMarked
package qlm.cli.options;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
