package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.report.text.RowWriter;
import qlm.report.text.TextFormat;
import qlm.store.Location;
import qlm.store.OutputFolder;
import qlm.store.OutputFolder.Coverage;
import qlm.sweep.table.Table;

@Command(name = "export", description = "Print a run's rows as text, in the order of point, l and n.")
final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A run's output folder: a path or a Hadoop URI.")
    private String folder;

    @Option(names = "--table", paramLabel = "NAME", defaultValue = Table.RESULTS, description = "The table (results).")
    private String tableName;

    @Option(names = "--format", paramLabel = "FORMAT", defaultValue = "csv", description = "csv, json or table (csv).")
    private TextFormat format;

    @Override
    public Integer call() throws IOException {
        OutputFolder run = OutputFolder.open(Location.of(folder));
        Table table = run.table(tableName);
        PrintWriter out = spec.commandLine().getOut();
        RowWriter writer = format.open(table, out);
        Coverage coverage = run.read(table, batch -> {
            writer.accept(batch);
            requireOpen(out);
        });
        writer.finish();
        requireOpen(out);
        if (!coverage.isComplete()) {
            spec.commandLine().getErr().println("warning: this run is " + coverage.describe());
        }
        return coverage.damaged().isEmpty() ? 0 : 1;
    }

    /** A PrintWriter swallows errors, and would let us format a billion rows for a {@code head} that has gone. */
    private static void requireOpen(PrintWriter out) throws IOException {
        if (out.checkError()) {
            throw new IOException("standard output is closed or full, so the export is cut short");
        }
    }
}
