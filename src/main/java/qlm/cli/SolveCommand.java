package qlm.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import qlm.cli.options.ExtraOptions;
import qlm.cli.options.LevelOptions;
import qlm.cli.options.ProblemOptions;
import qlm.cli.options.RowOptions;
import qlm.job.input.Setting;

@Command(
        name = "solve",
        description = "Solve a problem, or any job file, without Spark, and print its rows.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  qlm solve \"-1/r\" --l 0..1 --n 1..3",
            "  qlm solve morse --set depth=20 --n all",
            "  qlm solve \"-1/r\" --observe r2=r^2 --derivative mass --wavefunction=0,10,21",
            "  qlm solve jobs/yukawa.yaml --format csv"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ProblemOptions problem;

    @Mixin
    private LevelOptions levels;

    @Mixin
    private ExtraOptions extras;

    @Mixin
    private RowOptions rows;

    @Mixin
    private Printout printout;

    @Override
    public Integer call() throws IOException {
        Map<String, Setting> keys = levels.settings();
        keys.putAll(extras.settings());
        keys.putAll(rows.settings());
        printout.print(problem.job(keys), problem.jobFile().isEmpty(), spec.commandLine());
        return ExitCode.OK;
    }
}
