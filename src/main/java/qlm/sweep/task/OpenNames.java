package qlm.sweep.task;

import java.util.Collection;
import java.util.List;
import qlm.job.Job;
import qlm.job.grid.Unknown;
import qlm.job.input.InputException;

/** The checks that all tasks with unknowns share. */
public final class OpenNames {
    private OpenNames() {}

    /**
     * Checks that each unknown is used, and only where its value can wait.
     *
     * @param alsoUsed the names of the task's own formulas
     * @throws InputException if an unknown changes nothing, or a key needs its value before it is found
     */
    public static void check(Job job, List<Unknown> unknowns, Collection<String> alsoUsed) {
        for (Unknown unknown : unknowns) {
            if (!Problems.dependOn(job, unknown.name()) && !alsoUsed.contains(unknown.name())) {
                throw unknown.setting()
                        .error("the levels do not depend on '" + unknown.name() + "', so it cannot be found; use it in"
                                + " the potential, the mass or the interval");
            }
        }
        job.selection().where().stream()
                .flatMap(where -> where.names().stream())
                .filter(job::isOpen)
                .findFirst()
                .ifPresent(name -> {
                    throw job.refusal(
                            "where",
                            "rows are chosen before '" + name + "' has a value, so the condition cannot use it");
                });
        if (job.derived().usesLevels()) {
            throw job.refusal(
                    "derived", "level(...) is not built for task: " + job.task().name());
        }
    }
}
