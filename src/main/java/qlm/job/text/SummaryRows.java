package qlm.job.text;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qlm.job.input.InputException;

/** Finds the rows in which a spreadsheet sums up those above, and which would else become points. */
final class SummaryRows {
    private record Labelled(int row, String label) {}

    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?:(?:grand|sub) ?-?)?(?:totals?|totale|totaal|totalt|sum|summe|summa|suma|somme|soma|gesamt\\p{L}*+|итого|всего|合计|合計|总计|σ|∑)(?:[:. (].{0,20})?");
    private static final Pattern STATISTIC =
            Pattern.compile("(?iu)(?:average|avg|mittelwert|moyenne|st\\.?d?\\.? ?dev\\p{L}*+|std|count)[:.]?");

    /** These may also name a point, as in a study of the least, the mean and the greatest value. */
    private static final Pattern PERHAPS = Pattern.compile("(?i)(?:mean|min|minimum|max|maximum)[:.]?");

    /** A sum may be shown with fewer digits than its terms. */
    private static final double SAME = 2e-3;

    /** Statistics stand among this many rows at the end. */
    private static final int LAST_ROWS = 6;

    private static final int LEAST_TERMS = 3;
    private static final int LONGEST_LABEL = 40;

    private final List<Labelled> labelled = new ArrayList<>();

    /** Notes a row if one of its cells is a word for a summary. */
    void see(int row, List<String> cells) {
        cells.stream()
                .filter(cell -> !cell.isEmpty()
                        && cell.length() <= LONGEST_LABEL
                        && !Character.isDigit(cell.charAt(cell.length() - 1)))
                .filter(cell -> is(TOTAL, cell) || is(STATISTIC, cell) || is(PERHAPS, cell))
                .findFirst()
                .ifPresent(label -> labelled.add(new Labelled(row, label)));
    }

    /** Takes off a last row that is called a total and is one. Any other row that may be a summary is refused. */
    void review(TextTable table, String file, List<String> warnings) {
        int last = table.rows() - 1;
        // A word on every row, as in "Total energy: -1.17", is part of the layout.
        for (Labelled found : labelled.size() > last ? List.<Labelled>of() : labelled) {
            int row = found.row();
            if (row == last
                    && row > 0
                    && is(TOTAL, found.label())
                    && summarises(table, row, DoubleSummaryStatistics::getSum, SAME)) {
                warnings.add(InputException.place(file, table.line(row)) + ": the row " + quote(found.label())
                        + " is the sum of those above it, and is left out");
                table.removeLastRow();
                return;
            }
            if (row > 0
                    && (!is(PERHAPS, found.label())
                            || (row > Math.max(1, last - LAST_ROWS) && isStatistic(table, row)))) {
                throw InputException.at(
                        file,
                        table.line(row),
                        "the row " + quote(found.label()) + " seems to sum up those above it; put # before it or"
                                + " remove it, or, if it is a point, give it another name");
            }
        }
        if (last >= LEAST_TERMS && summarises(table, last, DoubleSummaryStatistics::getSum, SAME * SAME)) {
            warnings.add(InputException.place(file, table.line(last))
                    + ": this row is the sum of those above it, but is read like them; if it is a total, remove it");
        }
    }

    private static boolean isStatistic(TextTable table, int row) {
        return summarises(table, row, DoubleSummaryStatistics::getAverage, SAME)
                || summarises(table, row, DoubleSummaryStatistics::getMin, 0)
                || summarises(table, row, DoubleSummaryStatistics::getMax, 0);
    }

    /** Whether each number of a row is that statistic of the column above it. */
    private static boolean summarises(
            TextTable table, int row, ToDoubleFunction<DoubleSummaryStatistics> statistic, double share) {
        List<double[]> columns = IntStream.range(0, table.width())
                .mapToObj(table::cells)
                .filter(cells -> !Double.isNaN(cells[row]))
                .toList();
        return !columns.isEmpty()
                && columns.stream()
                        .allMatch(cells -> Math.abs(statistic.applyAsDouble(
                                                Arrays.stream(cells, 0, row).summaryStatistics())
                                        - cells[row])
                                <= share * Math.abs(cells[row]));
    }

    private static boolean is(Pattern words, String cell) {
        return words.matcher(cell).matches();
    }
}
