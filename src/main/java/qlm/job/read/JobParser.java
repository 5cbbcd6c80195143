package qlm.job.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.job.Equation;
import qlm.job.Extras;
import qlm.job.Job;
import qlm.job.Selection;
import qlm.job.TaskKeys;
import qlm.job.Unit;
import qlm.job.Units;
import qlm.job.Walls;
import qlm.job.curve.GivenPotential;
import qlm.job.grid.Grid;
import qlm.job.grid.GridReader;
import qlm.job.grid.WholeNumbers;
import qlm.job.input.JobSource;
import qlm.job.input.Limits;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.input.TextDecoder;
import qlm.potential.Formula;
import qlm.potential.table.TableBounds;

/** Puts a job together from its keys, and makes the checks that span more than one of them. */
final class JobParser {
    private static final String EXAMPLE = "'potential: x^2'";
    private static final double DEFAULT_TOLERANCE = 1e-12;

    /** No double is surer than this, so a smaller tolerance could only give rows that did not converge. */
    private static final double LEAST_TOLERANCE = 1e-16;

    /** A million protons weigh 2e-21 kg, and no mass is this small in another unit. */
    private static final double HEAVIEST_IN_KILOGRAMS = 1e-20;

    private final TaskKeys named;
    private final Setting settings;
    private final ReadingContext reading;
    private final String jobFile;
    private final byte[] content;
    private final Optional<Units> units;
    private final VocabularyReader words;

    JobParser(String jobFile, byte[] content, Setting given, List<? extends TaskKeys> tasks, ReadingContext reading) {
        this.jobFile = jobFile;
        this.content = content;
        this.reading = reading;
        this.named = TaskReader.read(given, tasks);
        this.units = given.find("units").map(Units::read);
        this.words = new VocabularyReader(given, TextDecoder.decode(jobFile, content), units, reading);
        this.settings = given.using(words.vocabulary());
    }

    Job parse() {
        Set<String> defined = words.vocabulary().scope().definitions().keySet();
        GivenPotential potential = PotentialReader.read(settings.get("potential"), units, defined, reading);
        Optional<List<Walls.End>> ends = settings.find("interval").map(Walls::readEnds);
        Set<String> used = new LinkedHashSet<>(potential.potential().parameters());
        used.remove("l");
        ends.ifPresent(both -> both.forEach(end -> used.addAll(end.names())));
        TaskKeys task = named.prepare(settings, used, reading);
        boolean radial = potential
                .potential()
                .coordinate()
                .map("r"::equals)
                .orElse(task.isRadialByDefault() || settings.has("l"));
        Selection selection = Selection.read(settings, radial);
        ExtrasReader extrasReader = new ExtrasReader(settings, radial);
        RowKeysReader rowKeys = new RowKeysReader(
                settings,
                words.vocabulary(),
                extrasReader.observableNames(),
                radial,
                task.keys().contains("n"));

        used.addAll(task.used());
        used.addAll(task.axes().keySet());
        used.addAll(extrasReader.used());
        used.addAll(rowKeys.used());
        GridReader gridReader = new GridReader(TaskReader.withAxesAsParameters(settings, task), reading, used);
        Grid grid = gridReader.read(potential.defaults());
        words.refuseParameters(gridReader.places());
        PotentialReader.checkNames(potential, grid.names(), radial);
        warnOfMass(grid, gridReader);

        Equation equation = new Equation(
                potential.potential(),
                TableBounds.of(
                        potential.potential(),
                        Stream.concat(potential.curve().stream(), words.curves().stream())
                                .toList()),
                potential.definition(),
                ends.map(both -> new Walls(both, grid.names())),
                units,
                settings.find("tolerance").map(JobParser::tolerance).orElse(DEFAULT_TOLERANCE));
        Extras extras = extrasReader.read(potential.potential(), grid, ends, selection);
        words.warnOfUnused();
        Job.Origin origin = origin(gridReader, List.of(extrasReader.places(), rowKeys.places()));
        Job draft = new Job(task, equation, grid, rowKeys.narrow(selection, grid), extras, rowKeys.derived(), origin);
        Job job = draft.with(task.read(settings, draft));
        checkSize(job);
        if (job.supplied().isEmpty()) {
            checkPoints(job);
        }
        return job;
    }

    private void warnOfMass(Grid grid, GridReader gridReader) {
        Optional<Unit> unit = units.map(Units::mass);
        if (gridReader.hasDefaultMass()) {
            unit.filter(it -> it != Unit.ELECTRON_MASS)
                    .ifPresent(it -> reading.warnings.add("no mass is given, so it is 1 " + it.label()));
        }
        double[] values = new double[grid.names().size()];
        grid.values(0, values);
        double mass = values[grid.massIndex()];
        if (0 < mass && mass < HEAVIEST_IN_KILOGRAMS && !unit.equals(Optional.of(Unit.KILOGRAM))) {
            reading.warnings.add(gridReader.places().get(Grid.MASS) + ": " + Decimals.text(mass, 4)
                    + " looks like a mass in kilograms, but "
                    + unit.map(it -> "its unit is " + it.label() + "; for kilograms, set the unit of mass to kg")
                            .orElse("without 'units' ħ is 1; for SI, add 'units: {energy: J, length: m, mass: kg}'"
                                    + " (--units J,m,kg)"));
        }
    }

    private Job.Origin origin(GridReader gridReader, List<Map<String, String>> columnPlaces) {
        Map<String, String> places = new HashMap<>();
        settings.entries(EXAMPLE).forEach((key, setting) -> places.put(key, setting.place()));
        places.putAll(gridReader.places());
        columnPlaces.forEach(places::putAll);
        return new Job.Origin(
                settings.find("name").map(Setting::text).orElseGet(() -> stem(jobFile)),
                JobSource.of(jobFile, content, reading.attachments),
                Map.copyOf(places),
                List.copyOf(gridReader.supplied()),
                List.copyOf(reading.warnings),
                List.copyOf(reading.notes));
    }

    private static String stem(String path) {
        String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    private static double tolerance(Setting setting) {
        double tolerance = setting.number();
        if (tolerance < LEAST_TOLERANCE || tolerance >= 1) {
            throw setting.error(setting.shown() + " is out of range; the tolerance is relative, at least "
                    + Decimals.text(LEAST_TOLERANCE) + " and less than 1");
        }
        return tolerance;
    }

    private void checkSize(Job job) {
        Selection selection = job.selection();
        double states = (double) job.grid().points()
                * selection.lCount()
                * selection.n().map(WholeNumbers::size).orElse(1);
        if (states > Limits.MAX_STATES) {
            throw settings.error("the job has " + Decimals.text(states, 3) + " states, past the limit of "
                    + Limits.MAX_STATES + "; thin its axes, or use 'sample'");
        }
    }

    private static void checkPoints(Job job) {
        if (job.selection().where().isPresent() && job.keptStates().orElse(1) == 0) {
            throw job.refusal("where", "no state of the job meets this condition; loosen it, or widen the axes");
        }
        Formula formula = job.grid().massFormula();
        survey(job, Grid.MASS, formula == null ? List.of(Grid.MASS) : formula.names(), job::massFaultAt);
        job.equation()
                .interval()
                .ifPresent(interval -> survey(job, "interval", interval.names(), job::intervalFaultAt));
    }

    /** Refuses the job at the first combination of the names' values that has a fault, and is not left out. */
    private static void survey(Job job, String key, List<String> names, Function<double[], @Nullable String> faultAt) {
        List<String> varied = new ArrayList<>(names);
        job.selection().where().ifPresent(where -> varied.addAll(where.names()));
        job.grid().survey(varied, values -> {
            String fault = faultAt.apply(values);
            if (fault != null && job.selection().statesAt(values) > 0) {
                StringJoiner where = new StringJoiner(", ", "at ", ", ").setEmptyValue("");
                names.stream()
                        .distinct()
                        .filter(name -> !name.equals(key))
                        .forEach(name -> where.add(name + " = "
                                + Decimals.text(values[job.grid().names().indexOf(name)])));
                throw job.refusal(key, where + fault);
            }
        });
    }
}
