package qlm.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qlm.job.input.InputException;
import qlm.job.input.Setting;

/** The options that describe a tabulated potential. Together they become the job file's map under {@code potential}. */
final class TableOptions {
    @Option(names = "--table", paramLabel = "FILE", description = "A tabulated potential.")
    private @Nullable String table;

    @Option(names = "--columns", paramLabel = "R,V", description = "The table's two columns, by number or heading.")
    private @Nullable String columns;

    @Option(names = "--plus", paramLabel = "F", description = "A formula added to the table, as POTENTIAL is.")
    private @Nullable String plus;

    @Option(names = "--tail", paramLabel = "LIMIT[,POWER]", description = "Past the table, V = LIMIT - C/r^POWER.")
    private @Nullable String tail;

    @Option(names = "--coordinate", paramLabel = "r|x", description = "Whether the table is radial or on the line.")
    private @Nullable String coordinate;

    /** The table's file, if one is given. */
    Optional<String> file() {
        return Optional.ofNullable(table);
    }

    /** The value of {@code potential}, with the formula that was given beside the table; empty without a table. */
    Optional<Setting> potential(@Nullable String formula) {
        if (table == null) {
            if (columns != null || plus != null || tail != null || coordinate != null) {
                throw new InputException(
                        "--columns, --plus, --tail and --coordinate describe a table; add --table FILE");
            }
            return Optional.empty();
        }
        if (formula != null && plus != null) {
            throw new InputException("beside --table, a potential means the same as --plus; give one of them");
        }
        Map<String, Setting> keys = new LinkedHashMap<>();
        keys.put("table", Setting.ofText("--table", table));
        ProblemOptions.put(keys, "columns", columns);
        ProblemOptions.put(keys, "plus", plus != null ? plus : formula);
        ProblemOptions.put(keys, "coordinate", coordinate);
        if (tail != null) {
            keys.put("tail", ProblemOptions.fields("--tail", tail, List.of("limit", "power")));
        }
        return Optional.of(Setting.ofMap("--table", keys));
    }
}
