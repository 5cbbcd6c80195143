package qlm.report.text;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.sweep.table.Column;
import qlm.sweep.table.Table;

/**
 * Rows in aligned columns for people, with units in the headings. The first rows are held back to size the columns; if
 * they are all the rows, a column with nothing in it is left out.
 */
final class AlignedRows extends RowWriter {
    private static final int HELD_ROWS = 1000;

    /** Short of the 17 that a double can need, so that 0.5 less one rounding reads 0.5. */
    private static final int DIGITS = 15;

    /** An error is shown to two digits, and never smaller than it is. */
    private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.UP);

    private final Writer out;
    private final List<String[]> held = new ArrayList<>();

    /** Zero for a column that is left out. */
    private final int[] widths;

    private boolean streaming;

    AlignedRows(Table table, Writer out) {
        super(table);
        this.out = out;
        this.widths = new int[columns.size()];
    }

    @Override
    public void finish() throws IOException {
        if (!streaming) {
            release(held.isEmpty());
        }
        out.flush();
    }

    @Override
    public void write(@Nullable Object[] cells) throws IOException {
        String[] texts = new String[cells.length];
        Arrays.setAll(texts, i -> text(columns.get(i), cells[i]));
        if (streaming) {
            print(texts);
            return;
        }
        held.add(texts);
        if (held.size() == HELD_ROWS) {
            release(true);
        }
    }

    private void release(boolean keepEmptyColumns) throws IOException {
        String[] headings = new String[widths.length];
        for (int i = 0; i < widths.length; i++) {
            Column column = columns.get(i);
            headings[i] = column.name() + (column.unit() == null ? "" : " (" + column.unit() + ")");
            int widest = 0;
            for (String[] row : held) {
                widest = Math.max(widest, row[i].length());
            }
            widths[i] = widest > 0 || keepEmptyColumns ? Math.max(widest, headings[i].length()) : 0;
        }
        print(headings);
        for (String[] row : held) {
            print(row);
        }
        held.clear();
        streaming = true;
    }

    private void print(String[] texts) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < texts.length; i++) {
            if (widths[i] > 0) {
                line.append(texts[i]).append(" ".repeat(Math.max(0, widths[i] - texts[i].length()) + 2));
            }
        }
        out.append(line.toString().stripTrailing()).append('\n');
    }

    private static String text(Column column, @Nullable Object cell) {
        if (cell instanceof Double number) {
            return column.name().endsWith("_error")
                    ? Decimals.text(
                            BigDecimal.valueOf(number).round(ERROR_DIGITS).doubleValue())
                    : Decimals.text(number, DIGITS);
        }
        if (cell instanceof double[] list) {
            return list.length + " values";
        }
        return cell == null ? "" : cell.toString().replaceAll("\\p{Cc}", " ");
    }
}
