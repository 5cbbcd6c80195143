package qlm.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import qlm.report.PaperReport;
import qlm.store.Location;

@Command(name = "paper", description = "Recompute the table and the 15 figures of the QLM paper, as DIR/report.html.")
final class PaperCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to. Default: out/paper.")
    String folder = "out/paper";

    @Override
    public Integer call() throws IOException {
        spec.commandLine().getOut().println(Location.ofFolder(folder).writeReport(PaperReport.html()));
        return ExitCode.OK;
    }
}
