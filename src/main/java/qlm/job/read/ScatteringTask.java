package qlm.job.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qlm.Spelling;
import qlm.job.Job;
import qlm.job.Walls;
import qlm.job.grid.Grid;
import qlm.job.input.Setting;

/**
 * Reads {@code task: scattering}. The energy is an axis of the grid like any parameter, so that it can be zipped, sampled
 * or read from a file of points, and so that V may depend on it.
 */
final class ScatteringTask {
    private static final String SCATTERING = "scattering";
    private static final List<String> TASKS = List.of("bound", SCATTERING);
    private static final String EXAMPLE = "{from: 0, to: 5, count: 101}";

    private ScatteringTask() {}

    /** Whether the job asks for scattering. Refuses the keys that belong to the other task. */
    static boolean isAskedBy(Setting job) {
        String task = job.find("task").map(Setting::text).orElse(TASKS.get(0));
        if (!TASKS.contains(task)) {
            throw job.get("task")
                    .error("the task is bound or scattering, not "
                            + job.get("task").shown() + Spelling.suggestion(task, TASKS));
        }
        if (!task.equals(SCATTERING) && job.has(Job.ENERGY)) {
            throw job.get(Job.ENERGY)
                    .error(
                            "bound states find their own energy; add 'task: scattering' for phase shifts, or use 'below'");
        }
        Stream.concat(Stream.of("n", "below"), ExtrasReader.KEYS.stream())
                .filter(key -> task.equals(SCATTERING) && job.has(key))
                .findFirst()
                .ifPresent(key -> {
                    throw job.get(key).error("'" + key + "' is for bound states, and scattering has none; remove it");
                });
        return task.equals(SCATTERING);
    }

    /** The job's settings with the energy among the parameters. */
    static Setting withEnergyAxis(Setting job) {
        if (!job.has(Job.ENERGY)) {
            return job;
        }
        Optional<Setting> given = job.find("parameters").filter(parameters -> !parameters.isBlank());
        Map<String, Setting> parameters = new LinkedHashMap<>(
                given.map(it -> it.entries("{a: 1, b: [2, 3]}")).orElse(Map.of()));
        if (parameters.put(Job.ENERGY, job.get(Job.ENERGY)) != null) {
            throw job.get(Job.ENERGY).error("the energy is among the parameters too; keep one");
        }
        Map<String, Setting> keys = new LinkedHashMap<>(job.entries(EXAMPLE));
        keys.put("parameters", Setting.ofMap(given.orElse(job).place(), parameters));
        return Setting.ofMap(job.place(), keys);
    }

    /** Refuses a problem that nothing can come into. */
    static void check(Setting job, Grid grid, boolean radial, Optional<List<Walls.End>> ends) {
        if (!grid.names().contains(Job.ENERGY)) {
            throw job.get("task").error("scattering needs an axis 'energy', such as " + EXAMPLE);
        }
        if (!radial) {
            throw job.get("potential").error("phase shifts are those of a radial problem; write the potential in r");
        }
        if (ends.isPresent() && ends.get().get(1).formula() != null) {
            throw job.get("interval").error("a wave has to come in from afar; end the interval at inf");
        }
    }
}
