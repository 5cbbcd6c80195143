package qlm.sweep;

import java.util.List;
import qlm.sweep.bound.BoundStateTask;
import qlm.sweep.fit.FitTask;
import qlm.sweep.scattering.ScatteringTask;
import qlm.sweep.task.Task;
import qlm.sweep.tune.TuneTask;

/** The values of the key {@code task}. A new one is a {@link Task} in a package of its own, and an entry here. */
public final class Tasks {
    /** The first is the default. */
    public static final List<Task> ALL =
            List.of(new BoundStateTask(), new ScatteringTask(), new TuneTask(), new FitTask());

    private Tasks() {}
}
