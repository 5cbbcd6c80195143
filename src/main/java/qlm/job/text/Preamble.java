package qlm.job.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import qlm.job.input.InputException;
import qlm.job.text.TextLines.Line;

/** The last lines above a table's rows: titles, comments, and perhaps a header. */
final class Preamble {
    /** How many lines above the data may be its header. */
    static final int REACH = 8;

    private final TextLines file;
    private final Dialect dialect;
    private final Set<String> wanted;

    /** The nearest to the rows first. */
    private final Deque<Line> lines = new ArrayDeque<>();

    Preamble(TextLines file, Dialect dialect, Set<String> wanted) {
        this.file = file;
        this.dialect = dialect;
        this.wanted = wanted;
    }

    void add(Line line) {
        lines.addFirst(line);
        if (lines.size() > REACH) {
            lines.removeLast();
        }
    }

    /** The line just above the rows, if it would be one of them but for a word. */
    Optional<Line> rowLikeLine() {
        return nearest().filter(line -> dialect.resemblesData(dialect.split(line.text())));
    }

    TextTable.Headings headings(List<String> warnings) {
        // Rows with more numbers than there are headings above them are how commas inside numbers show.
        nearest().filter(line -> dialect.isCommaSeparated()).ifPresent(line -> {
            int cells = dialect.split(line.text()).size();
            if (cells > 1 && cells < dialect.numericWidth()) {
                throw tooFewHeadings(line);
            }
        });
        Optional<Line> best = likeliestHeader();
        List<String> header = best.map(line -> checked(line, warnings)).orElse(List.of());
        List<String> captions = lines.stream()
                .filter(line -> !best.equals(Optional.of(line)))
                .map(Line::text)
                .toList();
        List<String> words = captions.isEmpty() ? List.of() : dialect.headings(captions.get(0));
        return new TextTable.Headings(
                header, header.isEmpty() && words.size() == dialect.width() ? words : header, captions);
    }

    private Optional<Line> nearest() {
        return lines.stream().filter(line -> !line.comment()).findFirst();
    }

    /** The line with most wanted headings; else the nearest that fits the rows and is no comment. */
    private Optional<Line> likeliestHeader() {
        Line best = null;
        long bestScore = 0;
        for (Line line : lines) {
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
        return Optional.ofNullable(best);
    }

    private List<String> checked(Line header, List<String> warnings) {
        List<String> headings = dialect.headings(header.text());
        if (!dialect.linesUp(headings)) {
            throw file.error(
                    header,
                    "has " + headings.size() + " headings for " + dialect.width()
                            + " columns; write each heading as one word, or put it in quotes");
        }
        if (headings.size() < dialect.numericWidth()) {
            throw tooFewHeadings(header);
        }
        for (Line line : lines) {
            if (line.number() > header.number() && !line.comment()) {
                warnings.add(file.about(line, "stands between the header and the rows, and is left out"));
            }
        }
        return headings;
    }

    private InputException tooFewHeadings(Line header) {
        return file.error(
                header,
                "has " + dialect.headings(header.text()).size() + " headings, but the rows have "
                        + dialect.numericWidth()
                        + " cells; head every column, and keep commas out of the numbers of a comma-separated file");
    }
}
