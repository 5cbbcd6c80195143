package qlm.job.curve;

import static qlm.job.input.InputException.quote;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qlm.job.input.InputException;
import qlm.job.input.Setting;
import qlm.job.text.TextTable;

/**
 * Finds a curve's two columns where the user names none. They are the first two with numbers. If the headings or the
 * numbers speak for others, the user is asked, and is told the likeliest pair.
 */
final class ColumnGuess {
    private static final Pattern POSITION = Pattern.compile("(?i)(?:[rx]|distance|position)(?![\\p{L}\\d]).*");
    private static final Pattern ENERGY = Pattern.compile("(?i)(?:[evu]|energy|potential)\\s*+(?:[(\\[].*|/(?!d).*)?");
    private static final Pattern LIKE_ENERGY = Pattern.compile("(?i)[evu].*|pot.*");
    private static final Pattern COUNTER =
            Pattern.compile("(?i)n|no\\.?|nr\\.?|#|i|idx|index|id|step|point|pt|row|unnamed.*");
    private static final Pattern NO_ENERGY = Pattern.compile(
            "(?i)-?(?:[d∂]\\w++/[d∂]|d[evu]_?d[rx]|[evu]'|grad|force|slope|deriv|err|uncert|dipole|cycle|(?:std|sigma|σ|time)\\b).*");

    /** Two columns are one quantity in two units if their ratio is constant to within this share. */
    private static final double PROPORTIONAL = 0.01;

    /** A column follows another's slope at a step if their ratio there is within this factor of the usual one. */
    private static final double SAME_RATIO = 1.5;

    /** It is that one's derivative if it does so at this share of the steps. */
    private static final double MOST_STEPS = 0.8;

    /** A table that goes on in another column does so within this share of its range of values. */
    private static final double NEAR_VALUE = 0.25;

    /** Columns past these are not looked at. */
    private static final int MOST_COLUMNS = 32;

    private final TextTable table;
    private final Setting source;
    private final boolean isPotential;
    private final int[] numeric;

    ColumnGuess(TextTable table, Setting source, boolean isPotential) {
        this.table = table;
        this.source = source;
        this.isPotential = isPotential;
        this.numeric = IntStream.range(0, table.width())
                .filter(table::hasNumbers)
                .limit(MOST_COLUMNS)
                .toArray();
    }

    /** The position's column and the energy's. */
    int[] columns() {
        table.refuseSpoiltNumbersBefore(numeric.length < 2 ? table.width() : numeric[1]);
        if (numeric.length < 2) {
            throw InputException.at(
                    source.text(),
                    table.line(0),
                    "the rows have one column of numbers, but a curve needs the position and the energy; part them by"
                            + " a blank, a tab, a comma or a semicolon");
        }
        checkForPairs();
        int position = likeliestPosition();
        int energy = likeliestEnergy(position);
        if (numeric.length > 2) {
            table.refuseSplitNumbers(numeric[0]);
            table.refuseSplitNumbers(numeric[1]);
        }
        // A faulty cell is the likelier cause of whatever else seems odd.
        table.numbers(position);
        table.numbers(energy);
        checkAmongWords(position, energy);
        boolean afterCounter = numeric.length == 3
                && table.hasHeader()
                && isIndex(numeric[0])
                && isOrdered(cells(numeric[1]))
                && (table.heading(numeric[0]).isEmpty() || isHeaded(numeric[0], COUNTER))
                && position == numeric[1];
        Optional<String> doubt = afterCounter ? doubtOfEnergy(position, numeric[2]) : doubt(position, energy);
        if (doubt.isPresent()) {
            throw ask(doubt.get(), position, energy);
        }
        return new int[] {position, energy};
    }

    /** Lines picked from logs have the energy and some count, while the position is part of the file's name. */
    private void checkAmongWords(int position, int energy) {
        boolean amongWords = IntStream.range(0, numeric[1])
                .anyMatch(column ->
                        column != numeric[0] && !table.firstCell(column).isEmpty());
        if (amongWords && !table.hasHeader() && isWhole(cells(energy)) && !isOrdered(cells(position))) {
            throw InputException.at(
                    source.text(),
                    table.line(0),
                    "columns %d and %d do not look like the position and the energy; if the position is part of a name,"
                                    .formatted(position + 1, energy + 1)
                            + " write it in a column of its own, and else name the two with 'columns' or --columns");
        }
    }

    private Optional<String> doubt(int position, int energy) {
        int first = numeric[0];
        if (position != first) {
            return Optional.of(
                    isIndex(first) || isConstant(first)
                            ? "starts with a column that may only number or label its rows"
                            : "seems to have the energy before the position");
        }
        if (isHeaded(first, COUNTER) && isWhole(cells(first))) {
            return Optional.of(
                    "starts with a column that may only number its rows, headed " + quote(table.heading(first)));
        }
        return doubtOfEnergy(position, numeric[1])
                .or(() -> energy == numeric[1]
                        ? Optional.empty()
                        : Optional.of(
                                "heads column " + (energy + 1) + " as the energy, and not column " + (numeric[1] + 1)));
    }

    private Optional<String> doubtOfEnergy(int position, int column) {
        if (isPotential && NO_ENERGY.matcher(table.label(column)).matches()) {
            return Optional.of(
                    "heads column " + (column + 1) + " " + quote(table.label(column)) + ", which is no energy");
        }
        if (numeric.length == 2) {
            return Optional.empty();
        }
        if (isConstant(column)) {
            return Optional.of("has one value throughout column " + (column + 1));
        }
        if (areProportional(cells(position), cells(column))) {
            return Optional.of("seems to give the position twice, in two units");
        }
        return first(other -> other > column && isDerivative(position, column, other))
                .map(other -> "seems to have in column " + (column + 1) + " the gradient of column " + (other + 1));
    }

    private InputException ask(String doubt, int position, int energy) {
        return source.error(source.text() + " " + doubt + "; say which columns hold the position and the energy, as in"
                + " 'columns: [%1$d, %2$d]' or --columns %1$d,%2$d".formatted(position + 1, energy + 1));
    }

    private int likeliestPosition() {
        IntPredicate candidate = column -> numeric.length == 2 || !(isIndex(column) || isConstant(column));
        int earliest = first(candidate).orElse(numeric[0]);
        return first(column -> isHeaded(column, POSITION) && !isConstant(column))
                .or(() -> isMonotonic(cells(earliest))
                        ? Optional.empty()
                        : first(candidate.and(column -> isOrdered(cells(column)))))
                .orElse(earliest);
    }

    private int likeliestEnergy(int position) {
        IntPredicate other = column -> column != position;
        IntPredicate sound = other.and(
                column -> !isIndex(column) && doubtOfEnergy(position, column).isEmpty());
        int earliest = first(sound)
                .or(() -> first(other.and(column -> column > position)))
                .or(() -> first(other))
                .orElseThrow();
        return isPotential && !isHeaded(earliest, LIKE_ENERGY)
                ? first(sound.and(column -> isHeaded(column, ENERGY))).orElse(earliest)
                : earliest;
    }

    /** Refuses a table whose later columns hold more of the same curve, along each line or as a printed table does. */
    private void checkForPairs() {
        double[] x = cells(numeric[0]);
        for (int k = 2; k + 1 < numeric.length; k++) {
            double[] more = cells(numeric[k]);
            if ((interleaves(x, more) || continues(x, cells(numeric[1]), more, cells(numeric[k + 1])[0]))
                    && !isIndex(numeric[k])) {
                String doubt = "seems to go on in columns " + (numeric[k] + 1) + " and " + (numeric[k + 1] + 1);
                throw source.error(source.text() + " " + doubt + "; "
                        + (k == 2
                                ? "to read all its pairs of position and energy, give 'columns: pairs' or --columns pairs"
                                : "put those rows under the others")
                        + "; to read one pair of columns, name them, as in 'columns: [%d, %d]'"
                                .formatted(numeric[0] + 1, numeric[1] + 1));
            }
        }
    }

    /** Whether each of the further positions lies between those of its own row and of the next. */
    private static boolean interleaves(double[] x, double[] more) {
        return x.length == 1
                || IntStream.range(1, x.length)
                        .allMatch(row -> (more[row - 1] - x[row - 1]) * (x[row] - more[row - 1]) > 0);
    }

    /** Whether the further positions go on in order from the last, with a value near the last. */
    private static boolean continues(double[] x, double[] y, double[] more, double nextValue) {
        int last = x.length - 1;
        double[] present = Arrays.stream(more).filter(Double::isFinite).toArray();
        double past = (more[0] - x[last]) / (x[last] - x[0]);
        double rise = (more[0] - x[last]) * (y[last] - y[last - 1]) / (x[last] - x[last - 1]);
        double range =
                Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow();
        return isOrdered(present)
                && past > 0
                && past < 1
                && (present[present.length - 1] - more[0]) * (x[last] - x[0]) >= 0
                && Math.abs(nextValue - y[last]) <= 2 * Math.abs(rise) + NEAR_VALUE * range;
    }

    /** An index has whole numbers, most of them one apart. That of pandas and R starts at 0 or 1, unless rows were dropped. */
    private boolean isIndex(int column) {
        double[] cells = cells(column);
        if (numeric.length == 2 || isHeaded(column, POSITION) || !isWhole(cells)) {
            return false;
        }
        long unitSteps = IntStream.range(1, cells.length)
                .filter(row -> cells[row] == cells[row - 1] + 1)
                .count();
        boolean beforeOrder = column == numeric[0] && isOrdered(cells(numeric[1]));
        return isHeaded(column, COUNTER)
                || (unitSteps == cells.length - 1 && (cells[0] == 0 || cells[0] == 1))
                || (beforeOrder && 2 * unitSteps >= cells.length);
    }

    private boolean isConstant(int column) {
        double[] cells = cells(column);
        return Arrays.stream(cells).allMatch(cell -> cell == cells[0]);
    }

    /** An exponential is its own derivative, so the likeness must be greater this way round than the other. */
    private boolean isDerivative(int position, int slopes, int values) {
        double share = followsSlope(cells(position), cells(slopes), cells(values));
        return share >= MOST_STEPS && share > followsSlope(cells(position), cells(values), cells(slopes));
    }

    /** The share of the steps at which one column is a fixed multiple of another's slope, as a force in any unit is. */
    private static double followsSlope(double[] x, double[] slopes, double[] values) {
        double[] ratios = IntStream.range(1, x.length)
                .mapToDouble(row ->
                        (slopes[row] + slopes[row - 1]) * (x[row] - x[row - 1]) / (values[row] - values[row - 1]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (ratios.length < CurvePoints.LEAST_POINTS) {
            return 0;
        }
        double usual = ratios[ratios.length / 2];
        return (double) Arrays.stream(ratios)
                        .filter(it -> it / usual > 1 / SAME_RATIO && it / usual < SAME_RATIO)
                        .count()
                / ratios.length;
    }

    private static boolean areProportional(double[] first, double[] second) {
        int last = first.length - 1;
        double ratio = (second[last] - second[0]) / (first[last] - first[0]);
        return ratio > 0
                && IntStream.rangeClosed(0, last)
                        .allMatch(row ->
                                Math.abs(second[row] - ratio * first[row]) <= PROPORTIONAL * Math.abs(second[row]));
    }

    private static boolean isWhole(double[] column) {
        return Arrays.stream(column).allMatch(cell -> cell == Math.rint(cell));
    }

    private static boolean isOrdered(double[] column) {
        return isMonotonic(column) && IntStream.range(1, column.length).allMatch(row -> column[row] != column[row - 1]);
    }

    private static boolean isMonotonic(double[] column) {
        return IntStream.range(1, column.length).allMatch(row -> column[row] >= column[row - 1])
                || IntStream.range(1, column.length).allMatch(row -> column[row] <= column[row - 1]);
    }

    private boolean isHeaded(int column, Pattern heading) {
        return heading.matcher(table.heading(column)).matches();
    }

    private Optional<Integer> first(IntPredicate test) {
        return Arrays.stream(numeric).filter(test).boxed().findFirst();
    }

    private double[] cells(int column) {
        return table.cells(column);
    }
}
