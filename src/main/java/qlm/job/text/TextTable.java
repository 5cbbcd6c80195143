package qlm.job.text;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qlm.job.input.InputException;
import qlm.job.text.TextCell.Form;

/**
 * The cells of a text table, by column. A column is judged only when its numbers are asked for, so that one which
 * nobody needs may hold anything.
 */
public final class TextTable {
    /** Where a form of cell first occurs in a column. */
    private record Sighting(int line, String text) {}

    private final String file;
    private final List<String> header;
    private final String caption;
    private final double[][] values;
    private final int[] lines;
    private final List<Map<Form, Sighting>> sightings = new ArrayList<>();
    private int rows;

    TextTable(String file, List<String> header, String caption, int width, int mostRows) {
        this.file = file;
        this.header = header;
        this.caption = caption;
        this.values = new double[width][mostRows];
        this.lines = new int[mostRows];
        for (int column = 0; column < width; column++) {
            sightings.add(new EnumMap<>(Form.class));
        }
    }

    void addRow(int line, List<String> cells) {
        for (int column = 0; column < width(); column++) {
            String text = column < cells.size() ? cells.get(column) : "";
            TextCell cell = TextCell.of(text);
            values[column][rows] = cell.value();
            sightings.get(column).computeIfAbsent(cell.form(), form -> new Sighting(line, text));
        }
        lines[rows++] = line;
    }

    int rows() {
        return rows;
    }

    public int width() {
        return values.length;
    }

    /** The file's line that a row came from. */
    public int line(int row) {
        return lines[row];
    }

    public boolean hasHeader() {
        return !header.isEmpty();
    }

    /** The last line of text above the rows, be it a header, a comment or a row of units; empty if there is none. */
    public String caption() {
        return caption;
    }

    /** Empty if the column has none. */
    public String heading(int column) {
        return column < header.size() ? header.get(column) : "";
    }

    public boolean hasNumbers(int column) {
        return sightings.get(column).keySet().stream().anyMatch(form -> form != Form.EMPTY && form != Form.TEXT);
    }

    /** NaN if the column's first cell is no number. */
    public double firstNumber(int column) {
        return values[column][0];
    }

    /** The column's numbers, if every cell is one beyond doubt. */
    public double[] numbers(int column) {
        Sighting hole = first(column, Form.EMPTY);
        if (hole != null) {
            throw error(hole, column, "the cell is empty; fill it, or remove the row");
        }
        Sighting text = first(column, Form.TEXT);
        if (text != null) {
            boolean grouped = text.text().matches("[-+−]?\\d[\\d.,' ]*");
            throw error(
                    text,
                    column,
                    quote(text.text()) + " is not a number; "
                            + (grouped ? "write it without thousands separators" : "mend it, or remove the row"));
        }
        checkDecimalMarks(column);
        return rows == lines.length ? values[column] : Arrays.copyOf(values[column], rows);
    }

    private void checkDecimalMarks(int column) {
        Sighting comma = first(column, Form.COMMA);
        Sighting point = first(column, Form.POINT, Form.GROUPING_POINT);
        if (comma != null && point != null) {
            throw error(
                    comma,
                    column,
                    quote(comma.text()) + " has a decimal comma, but " + quote(point.text()) + " on line "
                            + point.line() + " has a point; use one mark throughout");
        }
        Sighting doubtful = first(column, Form.GROUPING_COMMA);
        boolean settled = comma != null || (point == null && occurs(Form.COMMA) && !occurs(Form.POINT));
        if (doubtful == null && first(column, Form.POINT) == null && occurs(Form.COMMA)) {
            doubtful = first(column, Form.GROUPING_POINT);
            settled = false;
        }
        if (doubtful != null && !settled) {
            throw error(
                    doubtful,
                    column,
                    quote(doubtful.text()) + " is ambiguous: the mark could be a decimal one or part thousands;"
                            + " save the file with decimal points and no thousands separators");
        }
    }

    private boolean occurs(Form form) {
        return sightings.stream().anyMatch(column -> column.containsKey(form));
    }

    private @Nullable Sighting first(int column, Form... forms) {
        for (Form form : forms) {
            Sighting sighting = sightings.get(column).get(form);
            if (sighting != null) {
                return sighting;
            }
        }
        return null;
    }

    private InputException error(Sighting sighting, int column, String message) {
        String name = heading(column).isEmpty() ? "" : " (" + quote(heading(column)) + ")";
        return InputException.at(file, sighting.line(), "column " + (column + 1) + name + ": " + message);
    }
}
