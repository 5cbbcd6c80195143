package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import qlm.Spelling;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.report.text.RowWriter;
import qlm.report.text.TextFormat;
import qlm.report.text.UnfoldedLists;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** Sweeps a job on this thread, and prints its rows. */
final class Printout {
    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "csv and json have every column, and every digit. Default: table.")
    private TextFormat format = TextFormat.TABLE;

    @Option(
            names = "--print",
            paramLabel = "TABLE",
            description = "Only this table: results, transitions or residuals.")
    private @Nullable String tableName;

    /** What is printed from the batches of one table. */
    private record Section(String source, RowWriter writer) {}

    private final List<Section> sections = new ArrayList<>();

    /** The sections after the first, which wait for it to end. */
    private final List<StringWriter> held = new ArrayList<>();

    /** Unless a table is named, a job file prints its results, and options print all that they asked for. */
    void print(Job job, boolean fromOptions, CommandLine command) throws IOException {
        Sweep.check(job);
        List<Table> tables = chosen(Tables.of(job), fromOptions);
        Messages.announce(job, command.getErr());
        PrintWriter out = command.getOut();
        if (format == TextFormat.TABLE) {
            for (Table table : tables) {
                addForPeople(job, table, out);
            }
        } else {
            Table table = tables.get(tables.size() - 1);
            RowWriter writer = open(table, out);
            sections.add(new Section(table.name(), writer));
        }
        new Sweep(job).runAll(batch -> {
            for (Section section : sections) {
                if (section.source().equals(batch.table().name())) {
                    section.writer().accept(batch);
                }
            }
            StandardOutput.requireOpen(out);
        });
        for (Section section : sections) {
            section.writer().finish();
        }
        held.forEach(text -> out.append('\n').append(text.toString()));
    }

    private List<Table> chosen(List<Table> tables, boolean fromOptions) {
        if (tableName == null) {
            return fromOptions ? tables : tables.subList(0, 1);
        }
        List<String> names = tables.stream().map(Table::name).toList();
        if (!names.contains(tableName)) {
            throw new InputException("--print: this job has no table " + InputException.quote(tableName)
                    + Spelling.suggestion(tableName, names) + "; it has " + String.join(" and ", names));
        }
        return List.of(tables.get(names.indexOf(tableName)));
    }

    /** People get a table without its point and statistics, and another for the entries of each list. */
    private void addForPeople(Job job, Table table, PrintWriter out) throws IOException {
        Table brief = table.name().equals(Table.RESULTS)
                ? Tables.brief(job)
                : new Table(
                        table.name(), table.columns().subList(1, table.columns().size()));
        RowWriter rows = open(brief, out);
        sections.add(new Section(brief.name(), rows));
        for (List<String> lists : List.of(List.of("position", "wavefunction"), List.of("corrections"))) {
            int index = brief.indexOf(lists.get(lists.size() - 1));
            if (index >= 0 && brief.columns().get(index).type() == Column.Type.DOUBLE_LIST) {
                List<Column> columns = new ArrayList<>(brief.columns().subList(0, brief.indexOf("status")));
                lists.forEach(list -> columns.add(brief.columns().get(brief.indexOf(list))));
                Table folded = new Table(brief.name(), columns);
                RowWriter entries = UnfoldedLists.ofEntries(folded, open(UnfoldedLists.table(folded), out));
                sections.add(new Section(brief.name(), entries));
            }
        }
    }

    private RowWriter open(Table table, PrintWriter out) throws IOException {
        if (sections.isEmpty()) {
            return format.open(table, out);
        }
        StringWriter text = new StringWriter();
        held.add(text);
        return format.open(table, text);
    }
}
