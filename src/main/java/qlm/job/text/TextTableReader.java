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
            if (first.size() < Preamble.REACH) {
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
        Preamble preamble = new Preamble(lines, dialect, wanted);
        Iterator<Line> rest = lines.iterator();
        while (rest.hasNext()) {
            Line line = rest.next();
            if (!line.comment() && dialect.startsData(dialect.split(line.text())) && !isRowCount(line, dialect)) {
                return readRows(line, rest, dialect, preamble);
            }
            preamble.add(line);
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

    private TextTable readRows(Line first, Iterator<Line> rest, Dialect dialect, Preamble preamble) {
        boolean inPairs = layout == Layout.PAIRS;
        preamble.rowLikeLine().ifPresent(line -> {
            throw lines.error(
                    line,
                    "is neither a header nor a row of numbers; mend it, or put # before it"
                            + chooseLines(line, dialect));
        });
        TextTable.Headings above = preamble.headings(warnings);
        int width = inPairs ? 2 : Math.max(dialect.width(), above.header().size());
        long rows = inPairs ? cellCount(dialect) / 2 : mostRows;
        if (width * rows > Limits.MAX_CELLS) {
            throw new InputException(file + " has more than the limit of " + Limits.MAX_CELLS + " cells");
        }
        TextTable table = new TextTable(file, above, dialect.isBetweenBlanks(), width, (int) rows);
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
                throw lines.error(
                        footer,
                        "is not a row of numbers, yet rows follow; mend it, or put # before it"
                                + chooseLines(footer, dialect));
            }
        }
        if (footer != null) {
            warnings.add(lines.about(footer, "is not a row of numbers, so the table ends above it"));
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
            throw lines.error(line, irregularity(line, cells, dialect));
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
            throw lines.error(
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
                && (dialect.numericWidth() > 2 || mostRows == 2)
                && cells.stream().allMatch(cell -> TextCell.of(cell).isNumber());
        return fault + "; look for a missing value, or a comma or a space inside a number"
                + (mayBePairs
                        ? "; if the curve goes on in columns 3 and 4, give 'columns: pairs'"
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

    private InputException tooManyRows(Line line) {
        return InputException.at(file, line.number(), "more than the limit of " + Limits.MAX_POINT_ROWS + " rows");
    }
}
