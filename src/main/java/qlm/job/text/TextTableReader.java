package qlm.job.text;

import static qlm.job.input.InputException.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import qlm.job.input.InputException;
import qlm.job.input.Limits;
import qlm.job.input.TextDecoder;
import qlm.job.text.TextCell.Form;
import qlm.job.text.TextLines.Line;

/**
 * The one reader of text tables. A file is a preamble (titles, comments, perhaps a header), then rows of data, then
 * perhaps a footer. The last lines decide the {@link Dialect}, since they are the surest to be data. Between the first
 * row and the last, only comments and empty rows are passed over: any other line is a row or an error.
 */
public final class TextTableReader {
    public enum Layout {
        /** Named columns, all of whose lines are read. */
        COLUMNS,
        /** A curve, whose user may choose the lines or read them as pairs. */
        CURVE,
        /** A curve whose positions and values alternate along each line. Each pair becomes a row. */
        PAIRS
    }

    /** How to read a file; {@code wanted} are the headings that the caller hopes for, which help to find the header. */
    public record Request(Layout layout, Collection<String> wanted, Optional<LineRange> lines) {}

    /** A block of rows is taken for the table if it has this share of all lines that look like them. */
    private static final double MOST_ROWS = 0.9;

    private static final int SAMPLED_LINES = 100;

    /** How many lines above the data may be its header. */
    private static final int HEADER_REACH = 8;

    private final String file;
    private final TextLines lines;
    private final Layout layout;
    private final Set<String> wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> warnings;
    private final SummaryRows summaries = new SummaryRows();
    private int mostRows;
    private boolean warnedOfRemark;

    private TextTableReader(String file, String text, Request request, List<String> warnings) {
        this.file = file;
        this.lines = new TextLines(file, text, request.lines());
        this.layout = request.layout();
        this.wanted.addAll(request.wanted());
        this.warnings = warnings;
    }

    /** Reads a table of named columns; {@code wanted} are the headings that the caller hopes for. */
    public static TextTable read(String file, byte[] bytes, Collection<String> wanted, List<String> warnings) {
        return read(file, bytes, new Request(Layout.COLUMNS, wanted, Optional.empty()), warnings);
    }

    public static TextTable read(String file, byte[] bytes, Request request, List<String> warnings) {
        TextTableReader reader = new TextTableReader(file, TextDecoder.decode(file, bytes), request, warnings);
        return reader.read(reader.detectDialect());
    }

    private Dialect detectDialect() {
        Deque<String> last = new ArrayDeque<>();
        List<String> first = new ArrayList<>();
        boolean commaInHeader = false;
        String lone = null;
        for (Line line : lines) {
            if (first.size() < HEADER_REACH) {
                first.add(line.text());
            }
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
        return lone != null && !commaInHeader
                ? Dialect.ofBlanks(List.copyOf(last))
                : Dialect.detect(List.copyOf(last), first, wanted);
    }

    private TextTable read(Dialect dialect) {
        Deque<Line> preamble = new ArrayDeque<>();
        Iterator<Line> rest = lines.iterator();
        while (rest.hasNext()) {
            Line line = rest.next();
            if (!line.comment() && dialect.startsData(dialect.split(line.text())) && !isRowCount(line, dialect)) {
                return readRows(line, rest, dialect, preamble);
            }
            preamble.addFirst(line);
            if (preamble.size() > HEADER_REACH) {
                preamble.removeLast();
            }
        }
        for (Line line : lines) {
            for (String cell :
                    line.comment() ? List.<String>of() : List.of(line.text().split("[\\s,;|]++", -1))) {
                if (TextCell.of(cell).form() == Form.SPOILT) {
                    throw InputException.at(file, line.number(), TextTable.faultOf(cell));
                }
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
        for (Line other : lines) {
            below += other.number() > line.number()
                            && !other.comment()
                            && dialect.startsData(dialect.split(other.text()))
                    ? 1
                    : 0;
        }
        return Integer.parseInt(line.text().strip()) == below;
    }

    private TextTable readRows(Line first, Iterator<Line> rest, Dialect dialect, Deque<Line> preamble) {
        boolean inPairs = layout == Layout.PAIRS;
        List<String> header = header(preamble, dialect);
        int width = inPairs ? 2 : Math.max(dialect.width(), header.size());
        long rows = inPairs ? cellCount(dialect) / 2 : mostRows;
        if (width * rows > Limits.MAX_CELLS) {
            throw new InputException(file + " has more than the limit of " + Limits.MAX_CELLS + " cells");
        }
        List<String> captions = preamble.stream().map(Line::text).toList();
        List<String> nearest = captions.isEmpty() ? List.of() : dialect.headings(captions.get(0));
        List<String> labels = header.isEmpty() && nearest.size() == width ? nearest : header;
        TextTable table = new TextTable(
                file, new TextTable.Headings(header, labels, captions), dialect.isBetweenBlanks(), width, (int) rows);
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
                throw error(
                        footer,
                        "is not a row of numbers, yet rows follow; mend it, or put # before it"
                                + chooseLines(footer, dialect));
            }
        }
        if (footer != null) {
            warn(footer, "is not a row of numbers, so the table ends above it");
        }
        summaries.review(table, file, warnings);
        return table;
    }

    private long cellCount(Dialect dialect) {
        long count = 0;
        for (Line line : lines) {
            count += line.comment() ? 0 : dialect.split(line.text()).size();
        }
        return count;
    }

    /** Below the first row, what resembles a row, or has no words but its width or digits, is data, however spoilt. */
    private static boolean isSpoiltRow(List<String> cells, Dialect dialect) {
        boolean hasDigits = cells.stream().flatMapToInt(String::chars).anyMatch(Character::isDigit);
        return dialect.resemblesData(cells)
                || ((cells.size() == dialect.width() || hasDigits)
                        && cells.stream().noneMatch(Dialect::isWord));
    }

    private void addRow(TextTable table, Line line, List<String> cells, Dialect dialect) {
        if (layout == Layout.PAIRS) {
            addPairs(table, line, cells, dialect);
            return;
        }
        if (!dialect.isRegular(cells)) {
            throw error(line, irregularity(line, cells, dialect));
        }
        summaries.see(table.rows(), cells);
        add(table, line, cells);
        String remark = String.join(" ", cells.subList(Math.min(table.width(), cells.size()), cells.size()))
                .strip();
        if (!remark.isEmpty() && TextCell.of(cells.get(table.width())).form() == Form.EXPONENT) {
            throw InputException.at(file, line.number(), TextTable.exponentApart(remark));
        }
        if (!remark.isEmpty() && !warnedOfRemark) {
            warnedOfRemark = true;
            warnings.add(InputException.place(file, line.number()) + ": " + quote(remark)
                    + " is left unread, as is any other text after the last column");
        }
    }

    /** A short line ends in empty cells, or in none. */
    private void addPairs(TextTable table, Line line, List<String> cells, Dialect dialect) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        if (count % 2 != 0) {
            throw error(
                    line,
                    "has " + count + (count == 1 ? " cell" : " cells") + ", which make no pairs of position and"
                            + " value; mend it" + chooseLines(line, dialect));
        }
        for (int i = 0; i < count; i += 2) {
            add(table, line, cells.subList(i, i + 2));
        }
    }

    private void add(TextTable table, Line line, List<String> cells) {
        if (table.rows() == Limits.MAX_POINT_ROWS) {
            throw tooManyRows(line);
        }
        table.addRow(line.number(), cells);
    }

    private String irregularity(Line line, List<String> cells, Dialect dialect) {
        String fault = cells.size() == dialect.width()
                ? "has a word where most rows have a number"
                : "has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + " where most rows have "
                        + dialect.width();
        Optional<String> sign = cells.stream()
                .filter(cell -> TextCell.of(cell).form() == Form.SIGN)
                .findFirst();
        if (sign.isPresent()) {
            return fault + "; " + TextTable.signApart(sign.get());
        }
        boolean mayBePairs = layout == Layout.CURVE
                && cells.size() % 2 == 0
                && dialect.numericWidth() % 2 == 0
                && cells.stream().allMatch(cell -> TextCell.of(cell).isNumber());
        return fault + "; look for a missing value, or a comma or a space inside a number"
                + (mayBePairs ? "; if the curve goes on in columns 3 and 4, give 'columns: pairs'" : "")
                + (mayBePairs && cells.size() < dialect.width() && dialect.width() > 2
                        ? ""
                        : chooseLines(line, dialect));
    }

    /** The advice to read only the longest block of rows, if it is nearly all of them and this line is outside it. */
    private String chooseLines(Line fault, Dialect dialect) {
        int usual = 0;
        int run = 0;
        int start = 0;
        int longest = 0;
        int from = 0;
        int to = 0;
        for (Line line : lines) {
            if (!line.comment()) {
                run = dialect.isUsual(dialect.split(line.text())) ? run + 1 : 0;
                usual += Math.min(run, 1);
                start = run == 1 ? line.number() : start;
                if (run > longest) {
                    longest = run;
                    from = start;
                    to = line.number();
                }
            }
        }
        return layout != Layout.COLUMNS
                        && longest > 1
                        && longest >= MOST_ROWS * usual
                        && (fault.number() < from || fault.number() > to)
                ? "; if the table is just lines %1$d to %2$d, give 'lines: %1$d..%2$d' (--lines)".formatted(from, to)
                : "";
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
            throw error(
                    line,
                    "is neither a header nor a row of numbers; mend it, or put # before it"
                            + chooseLines(line, dialect));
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
}
