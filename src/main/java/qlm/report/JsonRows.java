package qlm.report;

import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import qlm.sweep.Table;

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
    void write(@Nullable Object[] cells) throws IOException {
        line.setLength(0);
        line.append(started ? ",\n{" : "[\n{");
        started = true;
        for (int i = 0; i < cells.length; i++) {
            line.append(i == 0 ? "" : ", ");
            appendText(columns.get(i).name());
            line.append(": ");
            appendValue(cells[i]);
        }
        out.append(line.append('}'));
    }

    private void appendValue(@Nullable Object cell) {
        if (cell instanceof String text) {
            appendText(text);
        } else if (cell instanceof double[] list) {
            line.append('[');
            for (int i = 0; i < list.length; i++) {
                line.append(i == 0 ? "" : ", ").append(Double.isFinite(list[i]) ? Double.toString(list[i]) : "null");
            }
            line.append(']');
        } else {
            line.append(cell);
        }
    }

    private void appendText(String text) {
        line.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                line.append(String.format("\\u%04x", (int) c));
            } else {
                line.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        line.append('"');
    }
}
