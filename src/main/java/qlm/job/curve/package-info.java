/**
 * The key {@code potential} with a table. The way in is {@link qlm.job.curve.CurveReader}.
 */
@Internal
@NullMarked
package qlm.job.curve;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
