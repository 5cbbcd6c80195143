package qlm.job.curve;

import static java.util.stream.Collectors.joining;
import static qlm.job.input.InputException.quote;

import java.util.List;
import java.util.stream.IntStream;
import qlm.Spelling;
import qlm.job.input.Numerals;
import qlm.job.input.Setting;
import qlm.job.text.Dialect;
import qlm.job.text.TextTable;

/** The columns of a curve's position and energy: those that the user names, or else a {@link ColumnGuess}. */
final class CurveColumns {
    /** The note names up to this many of the columns that are left unread. */
    private static final int MOST_NAMED = 4;

    private final TextTable table;
    private final Setting source;
    final int position;
    final int energy;

    CurveColumns(TextTable table, Setting source, List<Setting> chosen, boolean isPotential) {
        this.table = table;
        this.source = source;
        int[] columns = chosen.isEmpty()
                ? new ColumnGuess(table, source, isPotential).columns()
                : chosen.stream().mapToInt(this::column).toArray();
        this.position = columns[0];
        this.energy = columns[1];
        if (position == energy) {
            throw chosen.get(1).error("the position and the potential cannot be the same column");
        }
    }

    /** Which lines and columns were read, and which columns were not. */
    String description() {
        int[] unread = IntStream.range(0, table.width())
                .filter(column -> column != position
                        && column != energy
                        && !table.firstCell(column).isEmpty())
                .toArray();
        String lines = "lines " + table.line(0) + " to " + table.line(table.rows() - 1) + ", ";
        String read = "columns " + named(position) + " and " + named(energy);
        if (unread.length == 0) {
            return lines + (table.hasHeader() ? read + ", " : "");
        }
        String others = IntStream.of(unread)
                .limit(MOST_NAMED)
                .mapToObj(column -> table.heading(column).isEmpty() && !table.hasNumbers(column)
                        ? (column + 1) + " " + quote(table.firstCell(column))
                        : named(column))
                .collect(joining(", "));
        return lines + read + " (left unread: " + (unread.length == 1 ? "column " : "columns ") + others
                + (unread.length > MOST_NAMED ? " and " + (unread.length - MOST_NAMED) + " more" : "") + "), ";
    }

    private String named(int column) {
        return (column + 1) + (table.heading(column).isEmpty() ? "" : " " + quote(table.heading(column)));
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
