package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qlm.job.Job;
import qlm.report.RowWriter;
import qlm.report.TextFormat;
import qlm.sweep.Sweep;
import qlm.sweep.Table;

@Command(
        name = "solve",
        description = "Solve for a few states at once, without Spark.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Examples:", "  qlm solve \"-1/r\" --l 0..1 --n 1..3", "  qlm solve morse --set depth=20 --n all"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ProblemOptions problem;

    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "csv and json have every column, and every digit. Default: table.")
    private TextFormat format = TextFormat.TABLE;

    @Override
    public Integer call() throws IOException {
        Job job = problem.job();
        Sweep.check(job);
        Messages.announce(job, spec.commandLine().getErr());
        PrintWriter out = spec.commandLine().getOut();
        RowWriter writer = format.open(format == TextFormat.TABLE ? Table.brief(job) : Table.results(job), out);
        new Sweep(job).runAll(batch -> {
            writer.accept(batch);
            if (out.checkError()) {
                throw new IOException("could not write to standard output");
            }
        });
        writer.finish();
        return ExitCode.OK;
    }
}
