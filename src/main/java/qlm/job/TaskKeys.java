package qlm.job;

import java.util.List;
import java.util.Map;
import java.util.Set;
import qlm.job.Unit.Quantity;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;

/** What reading a job needs to know of a value of the key {@code task}. Immutable. */
public interface TaskKeys {
    String name();

    /** What the task finds, as messages call it: "bound states". */
    String subject();

    /** The keys that it takes beside those of every job. */
    List<String> keys();

    /** Those of its keys that are axes of the grid like any parameter, each with the quantity that it measures. */
    default Map<String, Quantity> axes() {
        return Map.of();
    }

    /** Whether a potential that names no coordinate is radial even if the job gives no l. */
    default boolean isRadialByDefault() {
        return false;
    }

    /**
     * This task with what it must know before the grid is read: its {@link #standIns}, and perhaps its {@link #axes}.
     *
     * @param used the names in the potential and the interval
     */
    default TaskKeys prepare(Setting settings, Set<String> used, ReadingContext reading) {
        return this;
    }

    /** The parameters, or the mass, whose values the task finds or reads itself. The grid has a stand-in for each. */
    default Map<String, Setting> standIns() {
        return Map.of();
    }

    /** The names in its own formulas that may be parameters. */
    default Set<String> used() {
        return Set.of();
    }

    /**
     * This task with whatever it keeps of its own keys. The rest of the job has been read, and has this as its task.
     *
     * @throws qlm.job.input.InputException if the job does not suit the task
     */
    default TaskKeys read(Setting settings, Job job) {
        return this;
    }

    /** Adds to the job's {@link Job#meaning} what the task's keys decide. */
    default void describe(Map<String, String> meaning) {
        meaning.put("task", name());
    }
}
