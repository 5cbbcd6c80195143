package qlm.job.text;

import static qlm.job.input.InputException.quote;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qlm.job.input.InputException;
import qlm.job.input.Limits;
import qlm.job.input.TextDecoder;

/**
 * The one reader of text tables. A file is a preamble (titles, comments, perhaps a header), then rows of data, then
 * perhaps a footer. The last lines decide the {@link Dialect}, since they are the surest to be data. Between the first
 * row and the last, only comments and empty rows are passed over: any other line is a row or an error.
 */
public final class TextTableReader {
    static final int MAX_LINE = 20_000;

    private static final int SAMPLED_LINES = 100;

    /** How many lines above the data may be its header. */
    private static final int HEADER_REACH = 8;

    /** A comment opens a line or follows a blank. Excel's #N/A, #DIV/0! and the like are spoilt cells, not comments. */
    private static final Pattern COMMENT =
            Pattern.compile("^[ \t\"]*+(?:#(?!N/A|[A-Z/0]+[!?])|[!%]|//)|[ \t](?:#(?!N/A|[A-Z/0]+[!?])|!|//)");

    private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;|\"]*+|[-=_+|:\\s]{3,}+");

    /** A line without its comment, or, if it is nothing else, the comment without its mark. */
    private record Line(int number, String text, boolean comment) {}

    private final String file;
    private final String text;
    private final Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> warnings;
    private int mostRows;

    private TextTableReader(String file, String text, Collection<String> wanted, List<String> warnings) {
        this.file = file;
        this.text = text;
        this.wanted.addAll(wanted);
        this.warnings = warnings;
    }

    /** Reads a table; {@code wanted} are the headings that the caller hopes for, which help to find the header. */
    public static TextTable read(String file, byte[] bytes, Collection<String> wanted, List<String> warnings) {
        TextTableReader reader = new TextTableReader(file, TextDecoder.decode(file, bytes), wanted, warnings);
        return reader.read(reader.detectDialect());
    }

    private Dialect detectDialect() {
        Deque<String> last = new ArrayDeque<>();
        boolean commaInHeader = false;
        String lone = null;
        for (Line line : lines()) {
            if (line.comment()) {
                continue;
            }
            if (++mostRows > Limits.MAX_POINT_ROWS + SAMPLED_LINES) {
                throw tooManyRows(line);
            }
            lone = wanted.contains(line.text().replace("\"", "").strip()) ? line.text() : lone;
            commaInHeader |= lone != null
                    && line.text().contains(",")
                    && !TextCell.of(line.text().strip()).isNumber();
            last.addLast(line.text());
            if (last.size() > SAMPLED_LINES) {
                last.removeFirst();
            }
        }
        // Under a heading that stands alone, 0,5 is one number and not two.
        return lone != null && !commaInHeader ? Dialect.ofBlanks(List.copyOf(last)) : Dialect.detect(List.copyOf(last));
    }

    private TextTable read(Dialect dialect) {
        Deque<Line> preamble = new ArrayDeque<>();
        Iterator<Line> lines = lines().iterator();
        while (lines.hasNext()) {
            Line line = lines.next();
            if (!line.comment() && dialect.startsData(dialect.split(line.text())) && !isRowCount(line, dialect)) {
                return readRows(line, lines, dialect, preamble);
            }
            preamble.addFirst(line);
            if (preamble.size() > HEADER_REACH) {
                preamble.removeLast();
            }
        }
        throw new InputException(file + " has no rows of numbers; separate the columns by commas, semicolons, tabs or"
                + " blanks, and write numbers without units or thousands separators");
    }

    /** Fortran programs put the number of rows on a line of its own above them. */
    private boolean isRowCount(Line line, Dialect dialect) {
        if (dialect.numericWidth() < 2 || !line.text().strip().matches("\\d{1,7}")) {
            return false;
        }
        int below = 0;
        for (Line other : lines()) {
            below += other.number() > line.number()
                            && !other.comment()
                            && dialect.startsData(dialect.split(other.text()))
                    ? 1
                    : 0;
        }
        return Integer.parseInt(line.text().strip()) == below;
    }

    private TextTable readRows(Line first, Iterator<Line> rest, Dialect dialect, Deque<Line> preamble) {
        List<String> header = header(preamble, dialect);
        String caption = preamble.isEmpty() ? "" : preamble.getFirst().text();
        int width = Math.max(dialect.width(), header.size());
        if ((long) width * mostRows > Limits.MAX_CELLS) {
            throw new InputException(file + " has more than the limit of " + Limits.MAX_CELLS + " cells");
        }
        TextTable table = new TextTable(file, header, caption, width, mostRows);
        addRow(table, first, dialect.split(first.text()), dialect);
        Line footer = null;
        while (rest.hasNext()) {
            Line line = rest.next();
            if (line.comment()) {
                continue;
            }
            List<String> cells = dialect.split(line.text());
            if (!dialect.startsData(cells) && !(footer == null && isSpoiltRow(cells, dialect))) {
                footer = footer == null ? line : footer;
            } else if (footer == null) {
                addRow(table, line, cells, dialect);
            } else {
                throw error(footer, "is not a row of numbers, yet rows follow; mend it, or put # before it");
            }
        }
        if (footer != null) {
            warn(footer, "is not a row of numbers, so the table ends above it");
        }
        return table;
    }

    /** Below the first row, what resembles a row, or has no words but its width or digits, is data, however spoilt. */
    private static boolean isSpoiltRow(List<String> cells, Dialect dialect) {
        boolean hasDigits = cells.stream().flatMapToInt(String::chars).anyMatch(Character::isDigit);
        return dialect.resemblesData(cells)
                || ((cells.size() == dialect.width() || hasDigits)
                        && cells.stream().noneMatch(Dialect::isWord));
    }

    private void addRow(TextTable table, Line line, List<String> cells, Dialect dialect) {
        if (!dialect.isRegular(cells)) {
            String fault = cells.size() == dialect.width()
                    ? "has a word where most rows have a number"
                    : "has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + " where most rows have "
                            + dialect.width();
            throw error(line, fault + "; look for a missing value, or a comma or a space inside a number");
        }
        if (table.rows() == Limits.MAX_POINT_ROWS) {
            throw tooManyRows(line);
        }
        table.addRow(line.number(), cells);
    }

    /** Of the lines above the data, nearest first, the one with most wanted headings; else the nearest that fits. */
    private List<String> header(Deque<Line> preamble, Dialect dialect) {
        Line best = null;
        long bestScore = 0;
        for (Line line : preamble) {
            List<String> cells = dialect.headings(line.text());
            long score = 2
                    * cells.stream()
                            .filter(cell -> wanted.contains(cell) || wanted.contains(Dialect.withoutUnit(cell)))
                            .count();
            boolean fits = cells.size() >= dialect.numericWidth() && cells.size() <= dialect.width();
            if (line.comment() ? fits && score > bestScore : score + (fits ? 1 : 0) > bestScore) {
                best = line;
                bestScore = score + (fits && !line.comment() ? 1 : 0);
            }
        }
        preamble.stream()
                .filter(line -> !line.comment())
                .findFirst()
                .ifPresent(nearest -> checkLineAboveData(nearest, dialect));
        if (best == null) {
            return List.of();
        }
        List<String> header = dialect.headings(best.text());
        if (!dialect.linesUp(header)) {
            throw error(
                    best,
                    "has " + header.size() + " headings for " + dialect.width()
                            + " columns; write each heading as one word, or put it in quotes");
        }
        if (header.size() < dialect.numericWidth()) {
            throw tooFewHeadings(best, dialect);
        }
        for (Line line : preamble) {
            if (line.number() > best.number() && !line.comment()) {
                warn(line, "stands between the header and the rows, and is left out");
            }
        }
        return header;
    }

    /** Rows with more numbers than there are headings above them are how commas inside numbers show. */
    private void checkLineAboveData(Line line, Dialect dialect) {
        List<String> cells = dialect.split(line.text());
        if (dialect.resemblesData(cells)) {
            throw error(line, "is neither a header nor a row of numbers; mend it, or put # before it");
        }
        if (dialect.isCommaSeparated() && cells.size() > 1 && cells.size() < dialect.numericWidth()) {
            throw tooFewHeadings(line, dialect);
        }
    }

    private InputException tooFewHeadings(Line header, Dialect dialect) {
        return error(
                header,
                "has " + dialect.split(header.text()).size() + " headings, but the rows have " + dialect.numericWidth()
                        + " cells; head every column, and keep commas out of the numbers of a comma-separated file");
    }

    private void warn(Line line, String message) {
        warnings.add(InputException.place(file, line.number()) + ": "
                + quote(line.text().strip()) + " " + message);
    }

    private InputException tooManyRows(Line line) {
        return InputException.at(file, line.number(), "more than the limit of " + Limits.MAX_POINT_ROWS + " rows");
    }

    private InputException error(Line line, String message) {
        return InputException.at(file, line.number(), quote(line.text().strip()) + " " + message);
    }

    /** The lines that hold anything, made afresh for each pass so that they are never in memory together. */
    private Iterable<Line> lines() {
        return () -> {
            int[] number = {0};
            return text.lines()
                    .map(raw -> line(++number[0], raw))
                    .filter(line -> !EMPTY_ROW.matcher(line.text()).matches())
                    .iterator();
        };
    }

    private Line line(int number, String raw) {
        if (raw.length() > MAX_LINE) {
            throw InputException.at(file, number, "the line is longer than the limit of " + MAX_LINE + " characters");
        }
        Matcher comment = COMMENT.matcher(raw);
        if (!comment.find()) {
            return new Line(number, raw, false);
        }
        return comment.start() == 0
                ? new Line(number, raw.substring(comment.end()), true)
                : new Line(number, raw.substring(0, comment.start()), false);
    }
}
