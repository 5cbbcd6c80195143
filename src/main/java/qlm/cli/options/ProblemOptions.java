package qlm.cli.options;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.job.input.JobFiles;
import qlm.job.input.Setting;
import qlm.potential.Formula;
import qlm.potential.FormulaException;
import qlm.potential.NamedPotential;
import qlm.store.JobLoader;

/** The options that describe a problem. Each becomes the job file's key of the same name, and is checked as that. */
public final class ProblemOptions {
    /** No formula has a point before a letter at its end, or a colon. */
    private static final Pattern JOB_FILE = Pattern.compile("(?is).*\\.(ya?ml|json)|[a-z][a-z0-9+.-]+:/.*");

    private static final JobFiles WORKING_FOLDER = name -> Files.newInputStream(Path.of(name));

    @Parameters(
            arity = "0..1",
            paramLabel = "POTENTIAL",
            description = "A formula in r (radial) or x (the line), a name from 'qlm potentials', or a job file.")
    private @Nullable String argument;

    @Option(names = "--potential", paramLabel = "F", description = "The same as POTENTIAL.")
    private @Nullable String potential;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUES",
            description = "A parameter: a=1, a=1,2,5, a=1..5 or a=0..1:0.1.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--define", paramLabel = "NAME=FORMULA", description = "A name for a formula: R=r0*A^(1/3), z=x.")
    private List<String> definitions = new ArrayList<>();

    @Option(names = "--tables", paramLabel = "NAME=FILE", description = "A tabulated function, called as NAME(r).")
    private List<String> functions = new ArrayList<>();

    @Option(names = "--mass", paramLabel = "M", description = "A number, a list, or a formula. Default: 1.")
    private @Nullable String mass;

    @Option(names = "--l", paramLabel = "L", description = "Angular momenta: 1, 0,2 or 0..2. Default: 0.")
    private @Nullable String l;

    @Option(names = "--interval", paramLabel = "A,B", description = "Hard walls; an end is a formula, inf or -inf.")
    private @Nullable String interval;

    @Option(names = "--tolerance", paramLabel = "T", description = "Relative accuracy. Default: 1e-12.")
    private @Nullable String tolerance;

    @Option(names = "--units", paramLabel = "E,L,M", description = "Energy, length and mass, as in eV,angstrom,u.")
    private @Nullable String units;

    @Mixin
    private TableOptions table = new TableOptions();

    /**
     * Puts a space before each argument that starts with one minus, such as {@code -1/r} or {@code -h*x}, so that
     * picocli does not take it for short options. Settings ignore the space.
     */
    public static String[] protectFormulas(String[] args) {
        String[] protectedArgs = args.clone();
        for (int i = 1; i < args.length; i++) {
            if (args[i].startsWith("-") && !args[i].startsWith("--") && !args[i].equals("-h")) {
                protectedArgs[i] = " " + args[i];
            }
        }
        return protectedArgs;
    }

    /** The job with these further keys. Beside a job file, the options take the place of its keys. */
    public Job job(Map<String, Setting> further) {
        Map<String, Setting> keys = new LinkedHashMap<>(further);
        Optional<String> jobFile = jobFile();
        potential(jobFile.isPresent() ? null : argument).ifPresent(given -> keys.put("potential", given));
        if (!assignments.isEmpty()) {
            keys.put("parameters", parameters());
        }
        if (!definitions.isEmpty()) {
            keys.put("define", ExtraOptions.formulas("--define", definitions));
        }
        if (!functions.isEmpty()) {
            keys.put("tables", functionFiles());
        }
        put(keys, "mass", mass);
        put(keys, "l", l);
        put(keys, "interval", interval);
        put(keys, "tolerance", tolerance);
        if (units != null) {
            keys.put("units", fields("--units", units, List.of("energy", "length", "mass")));
        }
        if (jobFile.isPresent()) {
            JobFiles besideJob = JobLoader.filesOf(jobFile.get());
            JobFiles files = name -> (isFileOfOption(name) ? WORKING_FOLDER : besideJob).open(name);
            return JobLoader.reader().read(jobFile.get(), files, keys);
        }
        if (!keys.containsKey("potential")) {
            throw new InputException(
                    "there is no potential; give a formula such as \"-1/r\", a job file, or --table FILE");
        }
        return JobLoader.reader().read(Setting.ofMap("the options", keys), WORKING_FOLDER);
    }

    /** The first argument, if it names a job file. What could be solved as a formula is one, whatever files exist. */
    public Optional<String> jobFile() {
        return Optional.ofNullable(argument)
                .map(String::strip)
                .filter(text -> JOB_FILE.matcher(text).matches() || (new File(text).exists() && !isPotential(text)));
    }

    private boolean isFileOfOption(String name) {
        return table.file().map(String::strip).filter(name::equals).isPresent()
                || functionFiles().entries("").values().stream()
                        .anyMatch(file -> file.text().equals(name));
    }

    /** A file's name may have commas, so each function has an option of its own. */
    private Setting functionFiles() {
        Map<String, Setting> files = new LinkedHashMap<>();
        for (String assignment : functions) {
            String[] sides = assignment.split("=", 2);
            if (sides.length < 2) {
                throw new InputException("--tables: '" + assignment.strip() + "' is not of the form NAME=FILE");
            }
            if (files.put(sides[0].strip(), Setting.ofText("--tables " + sides[0].strip(), sides[1])) != null) {
                throw new InputException("--tables: '" + sides[0].strip() + "' is given twice; keep one");
            }
        }
        return Setting.ofMap("--tables", files);
    }

    private boolean isPotential(String text) {
        if (NamedPotential.find(text).isPresent()) {
            return true;
        }
        try {
            List<String> names = Formula.parse(text).names();
            return !assignments.isEmpty()
                    || !definitions.isEmpty()
                    || List.of("r", "x", "l", "mass").containsAll(names);
        } catch (FormulaException notAFormula) {
            return false;
        }
    }

    /** The formula, name or file by which the user gave the potential. */
    public String potentialAsGiven() {
        return Stream.of(argument, potential, table.file().orElse(null))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("")
                .strip();
    }

    private Optional<Setting> potential(@Nullable String first) {
        if (first != null && potential != null) {
            throw new InputException("the potential is given twice, as " + first.strip()
                    + " and by --potential; keep one, and put quotes round a formula with spaces");
        }
        String formula = first != null ? first : potential;
        return table.potential(formula)
                .or(() -> Optional.ofNullable(formula).map(text -> Setting.ofText("potential", text)));
    }

    /** In {@code a=1,2,b=3}, a piece without a name is a further value of the name before it. */
    private Setting parameters() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String name = null;
            for (String piece : Setting.splitAtCommas(assignment)) {
                String[] sides = piece.split("=", 2);
                if (sides.length == 2) {
                    name = sides[0].strip();
                    if (values.put(name, sides[1]) != null) {
                        throw new InputException("--set: '" + name + "' is given twice; keep one");
                    }
                } else if (name == null) {
                    throw new InputException("--set: '" + assignment.strip() + "' is not of the form NAME=VALUE");
                } else {
                    values.merge(name, "," + piece, String::concat);
                }
            }
        }
        Map<String, Setting> parameters = new LinkedHashMap<>();
        values.forEach((name, text) -> parameters.put(name, Setting.ofCommaList("--set " + name, text)));
        return Setting.ofMap("--set", parameters);
    }

    static void put(Map<String, Setting> settings, String key, @Nullable String text) {
        if (text != null) {
            settings.put(key, Setting.ofCommaList("--" + key, text));
        }
    }

    /** The values of an option, by position, under the keys that a job file gives them. A blank one is left out. */
    static Setting fields(String option, String text, List<String> keys) {
        List<String> values = Setting.splitAtCommas(text);
        if (values.size() > keys.size()) {
            throw new InputException(
                    option + ": '" + text.strip() + "' has more values than " + String.join(",", keys));
        }
        Map<String, Setting> fields = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (!values.get(i).isBlank()) {
                fields.put(keys.get(i), Setting.ofText(option, values.get(i)));
            }
        }
        return Setting.ofMap(option, fields);
    }
}
