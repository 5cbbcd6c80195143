package qlm.report.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Prints list columns of equal length with a line for each entry, after the columns that name the row. */
@Internal
public final class UnfoldedLists implements RowSink {
    private final List<Column> columns;
    private final int keys;
    private final RowWriter writer;

    /** The writer must be open on {@link #table} of the same results and lists. */
    public UnfoldedLists(Table results, List<String> lists, RowWriter writer) {
        this.columns = table(results, lists).columns();
        this.keys = columns.size() - lists.size();
        this.writer = writer;
    }

    public static Table table(Table results, List<String> lists) {
        List<Column> columns = new ArrayList<>(results.columns().subList(0, results.indexOf("status")));
        for (String list : lists) {
            columns.add(new Column(
                    list,
                    Column.Type.DOUBLE,
                    true,
                    results.columns().get(results.indexOf(list)).unit()));
        }
        return new Table(results.name(), columns);
    }

    @Override
    public void accept(RowBatch batch) throws IOException {
        @Nullable Object[] source = new Object[columns.size()];
        for (int row = 0; row < batch.size(); row++) {
            for (int i = 0; i < source.length; i++) {
                source[i] = batch.get(batch.table().indexOf(columns.get(i).name()), row);
            }
            int entries = source[keys] instanceof double[] first ? first.length : 0;
            for (int entry = 0; entry < entries; entry++) {
                @Nullable Object[] cells = source.clone();
                for (int i = keys; i < cells.length; i++) {
                    cells[i] = source[i] instanceof double[] list ? list[entry] : null;
                }
                writer.write(cells);
            }
        }
    }
}
