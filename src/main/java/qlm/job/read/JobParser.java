package qlm.job.read;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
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
import qlm.potential.Formula;
import qlm.potential.table.TableBounds;

/** Puts a job together from its keys, and makes the checks that span more than one of them. */
final class JobParser {
    private static final String EXAMPLE = "'potential: x^2'";
    private static final double DEFAULT_TOLERANCE = 1e-12;

    /** No double is surer than this, so a smaller tolerance could only give rows that did not converge. */
    private static final double LEAST_TOLERANCE = 1e-16;

    private final TaskKeys task;
    private final Setting settings;
    private final ReadingContext reading;

    JobParser(Setting settings, List<? extends TaskKeys> tasks, ReadingContext reading) {
        this.task = TaskReader.read(settings, tasks);
        this.settings = settings;
        this.reading = reading;
    }

    Job parse(String jobFile, byte[] content) {
        Optional<Units> units = settings.find("units").map(Units::read);
        GivenPotential potential = PotentialReader.read(settings.get("potential"), units, reading);
        boolean radial = potential
                .potential()
                .coordinate()
                .map("r"::equals)
                .orElse(task.isRadialByDefault() || settings.has("l"));
        Selection selection = Selection.read(settings, radial);
        ExtrasReader extrasReader = new ExtrasReader(settings, radial);
        Optional<List<Walls.End>> ends = settings.find("interval").map(Walls::readEnds);

        Set<String> used = new LinkedHashSet<>(potential.potential().parameters());
        used.remove("l");
        ends.ifPresent(both -> both.forEach(end -> used.addAll(end.names())));
        used.addAll(task.axes().keySet());
        used.addAll(extrasReader.used());
        GridReader gridReader = new GridReader(TaskReader.withAxesAsParameters(settings, task), reading, used);
        Grid grid = gridReader.read(potential.defaults());
        potential.checkNames(grid.names(), radial);
        if (gridReader.hasDefaultMass()) {
            units.map(Units::mass)
                    .filter(unit -> unit != Unit.ELECTRON_MASS)
                    .ifPresent(unit -> reading.warnings.add("no mass is given, so it is 1 " + unit.label()));
        }

        Equation equation = new Equation(
                potential.potential(),
                TableBounds.of(potential.potential(), potential.curve().stream().toList()),
                potential.definition(),
                ends.map(both -> new Walls(both, grid.names())),
                units,
                settings.find("tolerance").map(JobParser::tolerance).orElse(DEFAULT_TOLERANCE));
        Extras extras = extrasReader.read(potential.potential(), grid, ends, selection);
        Job draft =
                new Job(task, equation, grid, selection, extras, origin(jobFile, content, gridReader, extrasReader));
        Job job = draft.with(task.read(settings, draft));
        checkSize(job);
        if (job.supplied().isEmpty()) {
            checkPoints(job);
        }
        return job;
    }

    private Job.Origin origin(String jobFile, byte[] content, GridReader gridReader, ExtrasReader extrasReader) {
        Map<String, String> places = new HashMap<>();
        settings.entries(EXAMPLE).forEach((key, setting) -> places.put(key, setting.place()));
        places.putAll(gridReader.places());
        places.putAll(extrasReader.places());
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
        Formula formula = job.grid().massFormula();
        survey(job, Grid.MASS, formula == null ? List.of(Grid.MASS) : formula.names(), job::massFaultAt);
        job.equation()
                .interval()
                .ifPresent(interval -> survey(job, "interval", interval.names(), job::intervalFaultAt));
    }

    /** Refuses the job at the first combination of the names' values that has a fault. */
    private static void survey(Job job, String key, List<String> names, Function<double[], @Nullable String> faultAt) {
        job.grid().survey(names, values -> {
            String fault = faultAt.apply(values);
            if (fault != null) {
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
