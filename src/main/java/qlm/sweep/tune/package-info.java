/**
 * The value of one unknown that puts each state at an energy. The way in is {@link qlm.sweep.tune.TuneTask}, whose runner
 * hands the {@code PointFamilies} of a run to the solver's {@link qlm.solver.tuning.Tuner}.
 */
@Internal
@NullMarked
package qlm.sweep.tune;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
