package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.report.Digest;
import qlm.store.Location;
import qlm.store.OutputFolder;
import qlm.store.OutputFolder.Coverage;
import qlm.store.Provenance;
import qlm.sweep.table.Table;

@Command(name = "show", description = "Sum a run up: progress, counts by status, convergence and the worst rows.")
final class ShowCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A run's output folder: a path or a Hadoop URI.")
    private String folder;

    @Override
    public Integer call() throws IOException {
        OutputFolder run = OutputFolder.open(Location.of(folder));
        Digest digest = new Digest(run.table(Table.RESULTS));
        Coverage coverage = run.readWholeChunks(digest.table(), digest);
        PrintWriter out = spec.commandLine().getOut();
        out.println(run.jobName() + ": " + coverage.describe());
        if (coverage.doubtful() > 0) {
            out.println(coverage.doubtful() + " of these were solved by " + Provenance.DOUBT
                    + ". Running the job with --overwrite solves them again.");
        }
        digest.print(out);
        return 0;
    }
}
