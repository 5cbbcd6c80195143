package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import qlm.job.Job;
import qlm.report.text.RowWriter;
import qlm.report.text.TextFormat;
import qlm.report.text.UnfoldedLists;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Sweeps a small job on this thread, and prints its rows. */
final class Printout {
    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "csv and json have every column, and every digit. Default: table.")
    private TextFormat format = TextFormat.TABLE;

    /** What is printed from the batches of one table. */
    private record Section(String source, RowSink sink, RowWriter writer) {}

    private final List<Section> sections = new ArrayList<>();

    /** The sections after the first, which wait for it to end. */
    private final List<StringWriter> held = new ArrayList<>();

    void print(Job job, CommandLine command) throws IOException {
        Sweep.check(job);
        Messages.announce(job, command.getErr());
        PrintWriter out = command.getOut();
        List<Table> tables = Tables.of(job);
        Table first = format == TextFormat.TABLE ? Tables.brief(job) : tables.get(tables.size() - 1);
        RowWriter writer = format.open(first, out);
        sections.add(new Section(first.name(), writer, writer));
        if (format == TextFormat.TABLE) {
            addSections(first, tables);
        }
        new Sweep(job).runAll(batch -> {
            for (Section section : sections) {
                if (section.source().equals(batch.table().name())) {
                    section.sink().accept(batch);
                }
            }
            if (out.checkError()) {
                throw new IOException("could not write to standard output");
            }
        });
        for (Section section : sections) {
            section.writer().finish();
        }
        held.forEach(text -> out.append('\n').append(text.toString()));
    }

    /** People get a table for the entries of each list, and one for the transitions. */
    private void addSections(Table brief, List<Table> tables) throws IOException {
        for (List<String> lists : List.of(List.of("position", "wavefunction"), List.of("corrections"))) {
            if (brief.indexOf(lists.get(0)) >= 0) {
                RowWriter writer = openHeld(UnfoldedLists.table(brief, lists));
                sections.add(new Section(brief.name(), new UnfoldedLists(brief, lists, writer), writer));
            }
        }
        for (Table table : tables.subList(1, tables.size())) {
            RowWriter writer = openHeld(new Table(
                    table.name(), table.columns().subList(1, table.columns().size())));
            sections.add(new Section(table.name(), writer, writer));
        }
    }

    private RowWriter openHeld(Table table) throws IOException {
        StringWriter text = new StringWriter();
        held.add(text);
        return format.open(table, text);
    }
}
