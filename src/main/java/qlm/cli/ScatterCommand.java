package qlm.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qlm.cli.options.ProblemOptions;
import qlm.cli.options.RowOptions;
import qlm.job.input.Setting;

@Command(
        name = "scatter",
        description = "Phase shifts, and at zero energy the scattering length, without Spark.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  qlm scatter \"-2*exp(-r)/r\" --energy 0,0.5,2 --l 0..2",
            "  qlm scatter \"4*(1/r^12 - 1/r^6)\" --mass 50 --energy 0"
        })
final class ScatterCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--energy", paramLabel = "E[,E...]", required = true, description = "The energies, on V's scale.")
    private String energies;

    @Mixin
    private ProblemOptions problem;

    @Mixin
    private RowOptions rows;

    @Mixin
    private Printout printout;

    @Override
    public Integer call() throws IOException {
        Map<String, Setting> keys = rows.settings();
        keys.put("task", Setting.ofText("scatter", "scattering"));
        keys.put("energy", Setting.ofCommaList("--energy", energies));
        printout.print(problem.job(keys), true, spec.commandLine());
        return ExitCode.OK;
    }
}
