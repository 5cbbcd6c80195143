package qlm.cli.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qlm.job.input.Setting;

/** The options that leave rows out, and that add columns computed from the others. */
public final class RowOptions {
    @Option(names = "--where", paramLabel = "CONDITION", description = "Only the states that meet it: l + n < 5.")
    private @Nullable String where;

    @Option(
            names = "--derived",
            paramLabel = "NAME=FORMULA",
            description = "A column from the others: binding=-energy, gap=energy-level(n-1).")
    private List<String> derived = new ArrayList<>();

    /** The job's keys for these options. */
    public Map<String, Setting> settings() {
        Map<String, Setting> keys = new LinkedHashMap<>();
        if (where != null) {
            keys.put("where", Setting.ofText("--where", where));
        }
        if (!derived.isEmpty()) {
            keys.put("derived", ExtraOptions.formulas("--derived", derived));
        }
        return keys;
    }
}
