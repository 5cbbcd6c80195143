package qlm.job.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import qlm.Spelling;
import qlm.job.TaskKeys;
import qlm.job.grid.Grid;
import qlm.job.input.Setting;

/** Reads the key {@code task}, and holds the job's other keys against those that the task takes. */
final class TaskReader {
    private static final List<String> COMMON_KEYS = List.of(
            "name",
            "task",
            "potential",
            "define",
            "tables",
            "parameters",
            "mass",
            "l",
            "where",
            "derived",
            "interval",
            "tolerance",
            "units",
            "zip",
            "points",
            "sample");

    private static final String EXAMPLE = "'potential: x^2'";

    private TaskReader() {}

    /** The job's task, which is the first of these unless it names another. */
    static TaskKeys read(Setting job, List<? extends TaskKeys> tasks) {
        job.allowKeys(
                Stream.concat(COMMON_KEYS.stream(), tasks.stream().flatMap(task -> task.keys().stream()))
                        .distinct()
                        .toList(),
                EXAMPLE);
        TaskKeys chosen = job.find("task").map(given -> named(given, tasks)).orElse(tasks.get(0));
        for (TaskKeys other : tasks) {
            for (String key : other.keys()) {
                if (job.has(key) && !chosen.keys().contains(key)) {
                    throw job.get(key)
                            .error("'" + key + "' is for " + other.subject() + ", and this job asks for "
                                    + chosen.subject() + "; remove it, or " + (job.has("task") ? "set" : "add")
                                    + " 'task: " + other.name() + "'");
                }
            }
        }
        return chosen;
    }

    /** The job's settings with the task's axes and stand-ins among the parameters. */
    static Setting withAxesAsParameters(Setting job, TaskKeys task) {
        List<String> axes = new ArrayList<>(task.axes().keySet());
        axes.removeIf(name -> !job.has(name));
        if (axes.isEmpty() && task.standIns().isEmpty()) {
            return job;
        }
        Optional<Setting> given = job.find("parameters").filter(parameters -> !parameters.isBlank());
        Map<String, Setting> parameters = new LinkedHashMap<>(
                given.map(it -> it.entries("{a: 1, b: [2, 3]}")).orElse(Map.of()));
        for (String name : axes) {
            if (parameters.put(name, job.get(name)) != null) {
                throw job.get(name).error("the " + name + " is among the parameters too; keep one");
            }
        }
        Map<String, Setting> keys = new LinkedHashMap<>(job.entries(EXAMPLE));
        task.standIns().forEach((name, standIn) -> {
            Setting earlier = (name.equals(Grid.MASS) ? keys : parameters).put(name, standIn);
            if (earlier != null) {
                throw standIn.error("'" + name + "' has its values already (" + earlier.place() + "); keep one");
            }
        });
        keys.put("parameters", Setting.ofMap(given.orElse(job).place(), parameters));
        return Setting.ofMap(job.place(), keys);
    }

    private static TaskKeys named(Setting given, List<? extends TaskKeys> tasks) {
        List<String> names = tasks.stream().map(TaskKeys::name).toList();
        if (!names.contains(given.text())) {
            throw given.error("the task is " + String.join(" or ", names) + ", not " + given.shown()
                    + Spelling.suggestion(given.text(), names));
        }
        return tasks.get(names.indexOf(given.text()));
    }
}
