package qlm.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qlm.job.input.Setting;

/** The options that choose bound states. */
public final class LevelOptions {
    @Option(names = "--n", paramLabel = "N", description = "Nodes plus one: 2, 1,5, 1..3 or all. Default: 1.")
    private @Nullable String n;

    @Option(names = "--below", paramLabel = "E", description = "All the states under this energy.")
    private @Nullable String below;

    /** The job's keys for these options. */
    public Map<String, Setting> settings() {
        Map<String, Setting> keys = new LinkedHashMap<>();
        ProblemOptions.put(keys, "n", n);
        ProblemOptions.put(keys, "below", below);
        return keys;
    }
}
