/**
 * What a job means, once it has been checked: a {@link qlm.job.Job} is an equation, a grid of points, and the states
 * wanted at each. {@code JobIdentity} is what its fingerprint is taken of.
 *
 * <p>The way from text to a job is {@code qlm.job.read.JobReader}.
 */
@Internal
@NullMarked
package qlm.job;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
