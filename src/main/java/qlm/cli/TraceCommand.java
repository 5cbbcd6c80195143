package qlm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qlm.cli.options.LevelOptions;
import qlm.cli.options.ProblemOptions;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.report.TraceReport;
import qlm.solver.Problem;
import qlm.solver.trace.Trace;
import qlm.store.Location;
import qlm.sweep.Plan;
import qlm.sweep.task.Problems;

@Command(
        name = "trace",
        description = "Run the paper's own iteration for one state, into DIR/iterates.csv and DIR/report.html.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Example:", "  qlm trace \"2^3.5*r\" --n 2 --matching-point 6 --out out/linear"})
final class TraceCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to. Default: out/trace.")
    String folder = "out/trace";

    @Option(
            names = "--matching-point",
            paramLabel = "X",
            description =
                    "Where the two solutions meet, as in the paper: X = κr, with κ = √(2m|E|). Default: the solver's.")
    @Nullable
    Double matchingPoint;

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    LevelOptions levels = new LevelOptions();

    @Override
    public Integer call() throws IOException {
        Job job = problem.job(levels.settings());
        Location location = Location.ofFolder(folder);
        PrintWriter err = spec.commandLine().getErr();
        Messages.announce(job, err);
        Trace trace = trace(job);
        TraceReport report = new TraceReport(problem.potentialAsGiven(), job, trace);
        StringWriter csv = new StringWriter();
        report.writeCsv(csv);
        spec.commandLine().getOut().println(report.summary());
        spec.commandLine().getOut().flush();
        err.println("Wrote " + location.write("iterates.csv", csv.toString().getBytes(UTF_8)) + " and "
                + location.writeReport(report.html()));
        if (!trace.isConverged()) {
            err.println("qlm: " + TraceReport.DIVERGED);
            return ExitCode.SOFTWARE;
        }
        return ExitCode.OK;
    }

    private Trace trace(Job job) {
        if (!job.task().standIns().isEmpty()) {
            throw new InputException(
                    "a trace is not built for task: " + job.task().name() + "; give each unknown a value");
        }
        if (!job.task().keys().contains("n") || Plan.of(job).totalWeight() != 1) {
            throw new InputException(
                    "a trace follows one bound state; give one value each for --n, --l, --mass and --set");
        }
        double[] values = new double[job.grid().names().size()];
        job.grid().values(0, values);
        Problem posed = Problems.of(job).at(values, Problems.l(job, 0));
        try {
            return Trace.of(
                    posed,
                    job.selection().n().orElseThrow().get(0),
                    matchingPoint == null ? OptionalDouble.empty() : OptionalDouble.of(matchingPoint));
        } catch (IllegalArgumentException e) {
            throw new InputException("cannot trace: " + e.getMessage(), e);
        }
    }
}
