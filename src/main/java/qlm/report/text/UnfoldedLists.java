package qlm.report.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** Prints a row's lists with a line for each entry, on which its other cells are repeated. A shorter list ends in nulls. */
@Internal
public final class UnfoldedLists extends RowWriter {
    private final RowWriter writer;
    private final int leastLines;

    private UnfoldedLists(Table folded, RowWriter writer, int leastLines) {
        super(folded);
        this.writer = writer;
        this.leastLines = leastLines;
    }

    /** A row without entries still gets one line. The writer must be open on {@link #table} of the same columns. */
    public static RowWriter ofRows(Table folded, RowWriter writer) {
        return new UnfoldedLists(folded, writer, 1);
    }

    /** As {@link #ofRows}, but a row without entries gets no line. */
    public static RowWriter ofEntries(Table folded, RowWriter writer) {
        return new UnfoldedLists(folded, writer, 0);
    }

    /** The table with a number in the place of each list. */
    public static Table table(Table folded) {
        return new Table(
                folded.name(),
                folded.columns().stream()
                        .map(column -> column.type() == Column.Type.DOUBLE_LIST
                                ? new Column(column.name(), Column.Type.DOUBLE, true, column.unit())
                                : column)
                        .toList());
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        int lines = leastLines;
        for (Object cell : cells) {
            lines = cell instanceof double[] list ? Math.max(lines, list.length) : lines;
        }
        @Nullable Object[] line = cells.clone();
        for (int entry = 0; entry < lines; entry++) {
            for (int i = 0; i < cells.length; i++) {
                if (cells[i] instanceof double[] list) {
                    line[i] = entry < list.length && Double.isFinite(list[entry]) ? (Object) list[entry] : null;
                }
            }
            writer.write(line);
        }
    }

    @Override
    public void finish() throws IOException {
        writer.finish();
    }
}
