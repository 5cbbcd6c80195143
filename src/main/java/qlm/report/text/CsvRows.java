package qlm.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/** Rows as CSV. A missing value is an empty cell, and a list is one cell in brackets. */
final class CsvRows extends RowWriter {
    /** A spreadsheet runs a cell that starts with one of these as a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    CsvRows(Table table, Writer out) throws IOException {
        super(table);
        this.out = out;
        write(columns.stream().map(Column::name).toArray());
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        line.setLength(0);
        for (int i = 0; i < cells.length; i++) {
            line.append(i == 0 ? "" : ",");
            if (cells[i] instanceof String text) {
                line.append(escape(text));
            } else if (cells[i] instanceof double[] list) {
                line.append(escape(Arrays.toString(list)));
            } else if (cells[i] != null) {
                line.append(cells[i]);
            }
        }
        out.append(line.append('\n'));
    }

    private static String escape(String text) {
        String inert = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
