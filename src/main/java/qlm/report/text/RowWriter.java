package qlm.report.text;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.sweep.table.Column;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Prints rows as they come, in one {@link TextFormat}. */
@Internal
public abstract class RowWriter implements RowSink {
    final List<Column> columns;

    RowWriter(Table table) {
        this.columns = table.columns();
    }

    @Override
    public final void accept(RowBatch batch) throws IOException {
        int[] sources = new int[columns.size()];
        for (int i = 0; i < sources.length; i++) {
            sources[i] = batch.table().indexOf(columns.get(i).name());
        }
        @Nullable Object[] cells = new Object[sources.length];
        for (int row = 0; row < batch.size(); row++) {
            for (int i = 0; i < sources.length; i++) {
                cells[i] = batch.get(sources[i], row);
            }
            write(cells);
        }
    }

    /** Writes whatever ends the text, and flushes. The writer stays open. */
    public abstract void finish() throws IOException;

    /** Writes one row, whose cells are as {@link RowBatch#get} gives them. */
    public abstract void write(@Nullable Object[] cells) throws IOException;
}
