package qlm.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qlm.job.curve.CurveReader;
import qlm.job.input.InputException;
import qlm.job.input.Setting;

/** The options that describe a tabulated potential. Together they become the job file's map under {@code potential}. */
final class TableOptions {
    @Option(names = "--table", paramLabel = "FILE", description = "A tabulated potential.")
    private @Nullable String table;

    @Option(
            names = "--columns",
            paramLabel = "R,V",
            description = "The table's two columns, by number or heading; or pairs, if they alternate along each line.")
    private @Nullable String columns;

    @Option(names = "--lines", paramLabel = "A..B", description = "Read only these lines of the table's file.")
    private @Nullable String lines;

    @Option(names = "--table-units", paramLabel = "E,L", description = "The table's own units, as in hartree,bohr.")
    private @Nullable String units;

    @Option(names = "--zero", paramLabel = "Z", description = "The table's energy 0: minimum, limit or a number.")
    private @Nullable String zero;

    @Option(
            names = "--interpolation",
            paramLabel = "KIND",
            description = "Between the points: smooth (default), linear or step.")
    private @Nullable String interpolation;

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
        Map<String, Setting> keys = new LinkedHashMap<>();
        ProblemOptions.put(keys, "columns", columns);
        ProblemOptions.put(keys, "lines", lines);
        ProblemOptions.put(keys, "zero", zero);
        ProblemOptions.put(keys, "interpolation", interpolation);
        ProblemOptions.put(keys, "plus", plus);
        ProblemOptions.put(keys, "coordinate", coordinate);
        if (units != null) {
            keys.put("units", ProblemOptions.fields("--table-units", units, CurveReader.UNIT_KEYS));
        }
        if (tail != null) {
            keys.put("tail", ProblemOptions.fields("--tail", tail, CurveReader.TAIL_KEYS));
        }
        if (table == null) {
            if (!keys.isEmpty()) {
                throw keys.values().iterator().next().error("this option describes a table; add --table FILE");
            }
            return Optional.empty();
        }
        if (formula != null && plus != null) {
            throw new InputException("beside --table, a potential means the same as --plus; give one of them");
        }
        ProblemOptions.put(keys, "plus", formula);
        keys.put("table", Setting.ofText("--table", table));
        return Optional.of(Setting.ofMap("--table", keys));
    }
}
