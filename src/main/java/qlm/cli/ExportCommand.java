package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.Spelling;
import qlm.job.input.InputException;
import qlm.report.text.RowWriter;
import qlm.report.text.TextFormat;
import qlm.report.text.UnfoldedLists;
import qlm.store.Location;
import qlm.store.OutputFolder;
import qlm.store.OutputFolder.Coverage;
import qlm.sweep.table.Column;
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

    @Option(names = "--columns", paramLabel = "A,B", split = ",", description = "Only these columns, in this order.")
    private List<String> columnNames = new ArrayList<>();

    @Option(names = "--long", description = "A row for each element of a list, such as a wave function.")
    private boolean unfold;

    @Override
    public Integer call() throws IOException {
        OutputFolder run = OutputFolder.open(Location.of(folder));
        Table table = chosen(run.table(tableName));
        PrintWriter out = spec.commandLine().getOut();
        RowWriter writer = unfold
                ? UnfoldedLists.ofRows(table, format.open(UnfoldedLists.table(table), out))
                : format.open(table, out);
        Coverage coverage = run.read(table, batch -> {
            writer.accept(batch);
            StandardOutput.requireOpen(out);
        });
        writer.finish();
        StandardOutput.requireOpen(out);
        if (!coverage.isComplete()) {
            spec.commandLine().getErr().println("warning: this run is " + coverage.describe());
        }
        return coverage.damaged().isEmpty() ? 0 : 1;
    }

    private Table chosen(Table table) {
        if (columnNames.isEmpty()) {
            return table;
        }
        List<String> names = table.columns().stream().map(Column::name).toList();
        List<Column> columns = new ArrayList<>();
        for (String given : columnNames) {
            String name = given.strip();
            int index = names.indexOf(names.contains(name) ? name : name + "_");
            if (index < 0) {
                throw new InputException("--columns: the table " + table.name() + " has no column "
                        + InputException.quote(name) + Spelling.suggestion(name, names) + "; it has "
                        + String.join(", ", names));
            }
            if (columns.contains(table.columns().get(index))) {
                throw new InputException("--columns: '" + name + "' is given twice; keep one");
            }
            columns.add(table.columns().get(index));
        }
        return new Table(table.name(), columns);
    }
}
