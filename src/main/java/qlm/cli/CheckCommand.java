package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.Decimals;
import qlm.job.Job;
import qlm.solver.Solver;
import qlm.solver.Status;
import qlm.store.JobLoader;
import qlm.sweep.Plan;
import qlm.sweep.Sweep;

@Command(name = "check", description = "Validate a job, count its states, solve a sample, and estimate time and size.")
final class CheckCommand implements Callable<Integer> {
    /** What a run spends on starting Spark and on slow first chunks, measured on two cores. */
    private static final double START_UP_SECONDS = 4;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "JOB", description = "The job file.")
    private String jobFile;

    @Option(names = "--strict", description = "Exit with 3 if a sampled row is not_converged or invalid.")
    private boolean strict;

    @Override
    public Integer call() throws IOException {
        Job job = JobLoader.load(jobFile);
        Sweep.check(job);
        Messages.announce(job, spec.commandLine().getErr());
        Plan plan = Plan.of(job);
        print("job", job.name().replaceAll("\\p{Cc}", " "));
        job.units()
                .ifPresent(
                        units -> print("units", String.join(", ", units.labels().values())));
        print("points", count(job.grid().points()) + describeWarmStarts(job));
        OptionalLong counted = job.states();
        counted.ifPresent(states -> print("states", count(states)));
        print("chunks", count(plan.chunks()));

        if (!strict) {
            StandardOutput.requireOpen(spec.commandLine().getOut());
        }
        Forecast forecast = Forecast.of(job);
        if (counted.isEmpty()) {
            print("states", "about " + count(Math.round(forecast.states())));
        }
        print("sample", describeSample(forecast));
        forecast.messages().forEach((status, message) -> print("", status.label() + " at " + message));
        print("time", describeTime(forecast, plan));
        print("size", "about " + size(forecast.bytes()));
        return strict && forecast.sample().failures() > 0 ? RunCommand.SOME_ROWS_FAILED : ExitCode.OK;
    }

    private void print(String label, String text) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%-8s%s%n", label, text);
        out.flush();
    }

    private static String describeWarmStarts(Job job) {
        List<String> axes = new Sweep(job).warmStartAxes();
        return axes.isEmpty() ? "" : ", with warm starts along " + String.join(", and in part along ", axes);
    }

    private static String describeSample(Forecast forecast) {
        StringJoiner shares = new StringJoiner(", ");
        for (Status status : Status.values()) {
            if (forecast.sample().count(status) > 0) {
                double percent = 100.0
                        * forecast.sample().count(status)
                        / forecast.sample().total();
                shares.add(Decimals.text(percent, 3) + "% " + status.label());
            }
        }
        return shares.setEmptyValue("no rows, as 'where' left out all the sampled states")
                .toString();
    }

    private static String describeTime(Forecast forecast, Plan plan) {
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), plan.chunks());
        return "about " + duration(START_UP_SECONDS + forecast.coreSeconds() / cores) + " here, on " + cores
                + (cores == 1 ? " core" : " cores") + ": start-up, and " + duration(forecast.coreSeconds())
                + " of one core's work (kernel: " + Solver.kernel() + ")";
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String duration(double seconds) {
        if (seconds < 100) {
            return Decimals.text(seconds, 2) + " s";
        }
        return seconds < 6000 ? Decimals.text(seconds / 60, 2) + " min" : Decimals.text(seconds / 3600, 2) + " h";
    }

    private static String size(double bytes) {
        String[] units = {"bytes", "kB", "MB", "GB", "TB"};
        int power = Math.min(units.length - 1, (int) (Math.log10(bytes) / 3));
        return Decimals.text(bytes / Math.pow(1000, power), 2) + " " + units[power];
    }
}
