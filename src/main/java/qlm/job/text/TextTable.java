package qlm.job.text;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    /** Two cells that may be one number with its digits in groups: "1.173 947" or "12 345.6". */
    private static final Pattern IN_GROUPS = Pattern.compile(
            "[-+−]?+(?:\\d++[.,](?:\\d{3} \\d{1,4}|\\d{5} \\d{1,5})|[1-9]\\d{0,2} \\d{3}(?:[.,]\\d++)?)");

    private static final Pattern IN_BRACKETS = Pattern.compile(".*[\\d.] ?([(\\[][-+−–]?\\d++[)\\]]).*");

    private final String file;
    private final Headings above;
    private final boolean betweenBlanks;
    private final double[][] values;
    private final int[] lines;
    private final List<Map<Form, Sighting>> sightings = new ArrayList<>();

    /** For each column, the first row's cell with the next, as long as every row's pair looks like one number. */
    private final @Nullable Sighting[] groups;

    private int rows;

    /**
     * What stands above the rows.
     *
     * @param header empty if there is none
     * @param labels the header, or else the words of a comment that has one for each column
     * @param captions every other line of text, the nearest first
     */
    record Headings(List<String> header, List<String> labels, List<String> captions) {}

    TextTable(String file, Headings above, boolean betweenBlanks, int width, int mostRows) {
        this.file = file;
        this.above = above;
        this.betweenBlanks = betweenBlanks;
        this.values = new double[width][mostRows];
        this.lines = new int[mostRows];
        this.groups = new Sighting[width];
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
            if (betweenBlanks && (rows == 0 || groups[column] != null)) {
                String both = column + 1 < cells.size() ? text + " " + cells.get(column + 1) : "";
                groups[column] = !IN_GROUPS.matcher(both).matches()
                        ? null
                        : rows == 0 ? new Sighting(line, both) : groups[column];
            }
        }
        lines[rows++] = line;
    }

    void removeLastRow() {
        int line = lines[--rows];
        sightings.forEach(column -> column.values().removeIf(sighting -> sighting.line() == line));
    }

    public int rows() {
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
        return !above.header().isEmpty();
    }

    /** The lines of text above the rows, but for the header, the nearest first: comments, titles or a row of units. */
    public List<String> captions() {
        return above.captions();
    }

    /** Empty if the column has none. */
    public String heading(int column) {
        return column < above.header().size() ? above.header().get(column) : "";
    }

    /** The heading, or what may be one in a comment. It can cast doubt on a column, but never names one. */
    public String label(int column) {
        return column < above.labels().size() ? above.labels().get(column) : "";
    }

    /** The column's first cell that is not empty, if it has one. */
    public String firstCell(int column) {
        return sightings.get(column).values().stream()
                .filter(sighting -> !sighting.text().isEmpty())
                .min(Comparator.comparingInt(Sighting::line))
                .map(Sighting::text)
                .orElse("");
    }

    /** The word that follows a column's numbers, which may be their unit; empty if there is none. */
    public String wordAfter(int column) {
        return column + 1 < width() && !hasNumbers(column + 1) ? firstCell(column + 1) : "";
    }

    public boolean hasNumbers(int column) {
        return sightings.get(column).keySet().stream().anyMatch(Form::isNumber);
    }

    /** The column's numbers, unchecked, with NaN for a cell that is none. Nobody may change them. */
    public double[] cells(int column) {
        if (values[column].length != rows) {
            values[column] = Arrays.copyOf(values[column], rows);
        }
        return values[column];
    }

    /** The column's numbers, if every cell is one beyond doubt. */
    public double[] numbers(int column) {
        Sighting hole = first(column, Form.EMPTY);
        if (hole != null) {
            throw error(hole, column, "the cell is empty; fill it, or remove the row");
        }
        Sighting text = Stream.of(Form.TEXT, Form.SPOILT, Form.SIGN, Form.EXPONENT)
                .map(sightings.get(column)::get)
                .filter(Objects::nonNull)
                .min(Comparator.comparingInt(Sighting::line))
                .orElse(null);
        if (text != null) {
            throw notANumber(text, column);
        }
        checkDecimalMarks(column);
        checkNeighbours(column);
        return cells(column);
    }

    /** Refuses a column before this one that was meant to hold numbers, lest the next be taken in its place. */
    public void refuseSpoiltNumbersBefore(int end) {
        for (int column = 0; column < end; column++) {
            Sighting spoilt = first(column, Form.SPOILT);
            if (spoilt != null) {
                throw notANumber(spoilt, column);
            }
        }
    }

    /** Refuses a column whose numbers may go on in the next, unless that has a heading and is too short for a group. */
    public void refuseSplitNumbers(int column) {
        Sighting both = groups[column];
        if (both != null && (heading(column + 1).isEmpty() || both.text().matches(".* \\d{3,}"))) {
            throw error(
                    both,
                    column,
                    quote(both.text()) + " may have a space inside a number; take such spaces out, or, if these are two"
                            + " numbers, name the columns to be read, as in 'columns: [1, 2]'");
        }
    }

    /** Between blanks, a sign or an exponent that stands apart makes a column of its own. */
    private void checkNeighbours(int column) {
        Sighting sign = column > 0 && heading(column - 1).isEmpty() ? first(column - 1, Form.SIGN) : null;
        if (sign != null && betweenBlanks) {
            throw error(sign, column, signApart(sign.text()));
        }
        Sighting power =
                column + 1 < width() && heading(column + 1).isEmpty() ? first(column + 1, Form.EXPONENT) : null;
        if (power != null) {
            throw error(power, column, exponentApart(power.text()));
        }
    }

    static String signApart(String sign) {
        return quote(sign) + " may be the sign of the number after it; if so take out the space, and else remove it";
    }

    static String exponentApart(String cell) {
        return quote(cell)
                + " may be the exponent of the number before it; if so write it as in 1.5e-3, and else remove it";
    }

    /** Why a cell is no number, and what to do. */
    static String faultOf(String cell) {
        String cure = "mend it, or remove the row";
        if (IN_BRACKETS.matcher(cell).matches()) {
            cure = "if " + IN_BRACKETS.matcher(cell).replaceFirst("$1")
                    + " is an uncertainty, take it out, and if it is a power of ten, write that as in 1.5e3";
        } else if (cell.matches("\\([\\d.,]+\\)|[\\d.,]+[-−]")) {
            cure = "if it is negative, write it with a minus sign before it";
        } else if (cell.matches("[-+−]?\\d[\\d.,' ]*")) {
            cure = "write it without thousands separators";
        } else if (TextCell.of(cell).form() == Form.SPOILT) {
            cure = "write the number alone, without a unit, an uncertainty or a mark";
        }
        return quote(cell) + " is not a number; " + cure;
    }

    private InputException notANumber(Sighting text, int column) {
        return error(text, column, faultOf(text.text()));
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
