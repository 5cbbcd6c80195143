package qlm.job.curve;

import java.util.List;
import java.util.stream.IntStream;
import qlm.Spelling;
import qlm.job.input.InputException;
import qlm.job.input.Numerals;
import qlm.job.input.Setting;
import qlm.job.text.Dialect;
import qlm.job.text.TextTable;

/** Finds the columns of a curve's position and energy. Where the table gives cause for doubt, it asks the user. */
final class CurveColumns {
    /** Two columns are one quantity in two units if their ratio is constant to within this share. */
    private static final double PROPORTIONAL = 0.01;

    /** A table's next point is fewer than this many of its last steps away. */
    private static final double NEAR_STEPS = 6;

    private final TextTable table;
    private final Setting source;
    final int position;
    final int energy;

    /** The columns that {@code chosen} names; if it is empty, the first two with numbers. */
    CurveColumns(TextTable table, Setting source, List<Setting> chosen) {
        this.table = table;
        this.source = source;
        int[] columns = chosen.isEmpty()
                ? numericColumns()
                : chosen.stream().mapToInt(this::column).toArray();
        this.position = columns[0];
        this.energy = columns[1];
        if (position == energy) {
            throw chosen.get(1).error("the position and the potential cannot be the same column");
        }
    }

    /** Which columns were taken, if there was a choice. */
    String description() {
        return numeric().length > 2 ? "columns " + (position + 1) + " and " + (energy + 1) + ", " : "";
    }

    private int[] numeric() {
        return IntStream.range(0, table.width()).filter(table::hasNumbers).toArray();
    }

    private int[] numericColumns() {
        int[] numeric = numeric();
        if (numeric.length < 2) {
            throw source.error(source.text() + " has one column of numbers; a curve needs the position and the energy");
        }
        double[] first = table.numbers(numeric[0]);
        double[] second = table.numbers(numeric[1]);
        if (numeric.length > 2) {
            checkForSpareColumn(numeric, first, second);
        }
        if ((!isOrdered(first) && isOrdered(second))
                || (isPosition(table.heading(numeric[1])) && !isPosition(table.heading(numeric[0])))) {
            throw askForColumns("seems to have the energy before the position", numeric[1], numeric[0]);
        }
        if (numeric.length >= 4
                && continues(first, second, table.firstNumber(numeric[2]), table.firstNumber(numeric[3]))) {
            throw askForColumns(
                    "seems to go on in columns " + (numeric[2] + 1) + " and " + (numeric[3] + 1)
                            + ", as a printed table does (if so, put those rows under the others)",
                    numeric[0],
                    numeric[1]);
        }
        return numeric;
    }

    private InputException askForColumns(String doubt, int positions, int energies) {
        return source.error(source.text() + " " + doubt + "; say which columns hold the position and the energy, as in"
                + " 'columns: [%1$d, %2$d]' or --columns %1$d,%2$d".formatted(positions + 1, energies + 1));
    }

    /** Refuses a table in which one of the first two columns seems to be neither the position nor the energy. */
    private void checkForSpareColumn(int[] numeric, double[] first, double[] second) {
        // The index that pandas and R write starts at 0 or 1, unless rows have been dropped.
        boolean isIndex = first[0] == Math.rint(first[0])
                && risesBy(first, 1)
                && (first[0] == 0 || first[0] == 1 || isOrdered(second));
        if (isIndex || risesBy(first, 0)) {
            throw askForColumns("starts with a column that may only number or label its rows", numeric[1], numeric[2]);
        }
        if (risesBy(second, 0)) {
            throw askForColumns("has one value throughout column " + (numeric[1] + 1), numeric[0], numeric[2]);
        }
        if (areProportional(first, second)) {
            throw askForColumns("seems to give the position twice, in two units", numeric[0], numeric[2]);
        }
    }

    private static boolean risesBy(double[] column, int step) {
        return IntStream.range(0, column.length).allMatch(row -> column[row] == column[0] + step * row);
    }

    private static boolean areProportional(double[] first, double[] second) {
        int last = first.length - 1;
        double ratio = (second[last] - second[0]) / (first[last] - first[0]);
        return ratio > 0
                && IntStream.rangeClosed(0, last)
                        .allMatch(row ->
                                Math.abs(second[row] - ratio * first[row]) <= PROPORTIONAL * Math.abs(second[row]));
    }

    /** Whether a point would be the curve's next: a few steps on, and near the line through its last two points. */
    private static boolean continues(double[] x, double[] y, double nextX, double nextY) {
        int last = x.length - 1;
        if (last < 1) {
            return false;
        }
        double steps = (nextX - x[last]) / (x[last] - x[last - 1]);
        double rise = steps * (y[last] - y[last - 1]);
        double slack = Math.abs(rise) + PROPORTIONAL * Math.abs(y[last] - y[0]);
        return steps > 0 && steps < NEAR_STEPS && Math.abs(nextY - y[last] - rise) <= slack;
    }

    private static boolean isOrdered(double[] column) {
        return IntStream.range(1, column.length).allMatch(row -> column[row] > column[row - 1])
                || IntStream.range(1, column.length).allMatch(row -> column[row] < column[row - 1]);
    }

    private static boolean isPosition(String heading) {
        return heading.matches("(?i)[rx](?![\\p{L}\\d]).*");
    }

    private int column(Setting choice) {
        if (Numerals.parse(choice.text()).isPresent()) {
            double number = choice.number();
            if (number != Math.rint(number) || number < 1 || number > table.width()) {
                throw choice.error(
                        source.text() + " has the columns 1 to " + table.width() + ", not " + choice.shown());
            }
            return (int) number - 1;
        }
        List<String> headings =
                IntStream.range(0, table.width()).mapToObj(table::heading).toList();
        List<String> names = headings.contains(choice.text())
                ? headings
                : headings.stream().map(Dialect::withoutUnit).toList();
        int column = names.indexOf(choice.text());
        if (column < 0 || column != names.lastIndexOf(choice.text())) {
            throw choice.error(source.text() + " has no single column headed " + choice.shown()
                    + (column < 0 ? Spelling.suggestion(choice.text(), headings) : "") + "; give its number instead");
        }
        return column;
    }
}
