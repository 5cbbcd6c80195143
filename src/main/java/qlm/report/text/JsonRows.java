package qlm.report.text;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import qlm.sweep.table.Table;

/** Rows as one JSON array, an object a line, in ASCII whatever the text. */
final class JsonRows extends RowWriter {
    private final Writer out;
    private final StringBuilder line = new StringBuilder();
    private boolean started;

    JsonRows(Table table, Writer out) {
        super(table);
        this.out = out;
    }

    @Override
    public void finish() throws IOException {
        out.write(started ? "\n]\n" : "[]\n");
        out.flush();
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        line.setLength(0);
        line.append(started ? ",\n{" : "[\n{");
        started = true;
        for (int i = 0; i < cells.length; i++) {
            line.append(i == 0 ? "" : ", ");
            Json.append(line, columns.get(i).name());
            line.append(": ");
            Json.append(line, cells[i]);
        }
        out.append(line.append('}'));
    }
}
