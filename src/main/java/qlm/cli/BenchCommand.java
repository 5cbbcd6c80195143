package qlm.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.job.Job;
import qlm.solver.Solver;
import qlm.store.JobLoader;
import qlm.sweep.Benchmark;
import qlm.sweep.Sweep;

@Command(name = "bench", description = "Time a job on one thread, after warm-up, without Spark or output files.")
final class BenchCommand implements Callable<Integer> {
    /** Each layout takes states, ok, the median and best times, repetitions, kernel, cold and sampled. */
    enum Format {
        TABLE("""
                states             %d
                ok                 %d
                us_per_state       %.4f
                best_us_per_state  %.4f
                repetitions        %d
                kernel             %s
                cold               %b
                sampled            %b
                """),
        JSON("""
                {"states": %d, "ok": %d, "us_per_state": %.4f, "best_us_per_state": %.4f, "repetitions": %d, \
                "kernel": "%s", "cold": %b, "sampled": %b}
                """);

        private final String layout;

        Format(String layout) {
            this.layout = layout;
        }
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "JOB", description = "The job file.")
    private String jobFile;

    @Option(names = "--cold", description = "Turn warm starts off.")
    private boolean cold;

    @Option(names = "--format", paramLabel = "table|json", description = "Default: table.")
    private Format format = Format.TABLE;

    @Override
    public Integer call() throws IOException {
        Job job = JobLoader.load(jobFile);
        Sweep.check(job);
        Messages.announce(job, spec.commandLine().getErr());
        Benchmark.Result result = Benchmark.run(() -> JobLoader.reader().read(job.source()), cold);
        spec.commandLine()
                .getOut()
                .format(
                        Locale.ROOT,
                        format.layout,
                        result.states(),
                        result.ok(),
                        result.median(),
                        result.best(),
                        result.repetitions(),
                        Solver.kernel(),
                        cold,
                        result.sampled());
        return ExitCode.OK;
    }
}
