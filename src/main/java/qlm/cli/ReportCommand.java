package qlm.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.report.RunReport;
import qlm.store.Location;
import qlm.store.OutputFolder;

@Command(name = "report", description = "Write DIR/report.html: a run's plots and statistics, in one offline file.")
final class ReportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A run's output folder: a path or a Hadoop URI.")
    String folder;

    @Override
    public Integer call() throws IOException {
        Location location = Location.of(folder);
        RunReport report = new RunReport(OutputFolder.open(location));
        if (!report.coverage().isComplete()) {
            spec.commandLine()
                    .getErr()
                    .println("warning: this run is " + report.coverage().describe());
        }
        spec.commandLine().getOut().println(location.writeReport(report.html()));
        return ExitCode.OK;
    }
}
