/**
 * The paper's own iteration for one state, with one scale κ and every iterate kept:
 *
 * <pre>
 * κχ/χ' = -tan u,   du/d(κr) = -1 + (1 - Q/κ²) sin²u
 * </pre>
 *
 * <p>The way in is {@link qlm.solver.trace.Trace}. {@code Tracer} runs a {@code TracedBranch} from each end, on a
 * {@code TraceMesh}.
 */
@Internal
@NullMarked
package qlm.solver.trace;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
