package qlm.job;

import static qlm.job.InputException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.Spelling;
import qlm.potential.Formula;
import qlm.potential.Points;
import qlm.potential.TabulatedCurve;
import qlm.potential.Tail;

/** Reads {@code potential: {table, columns, plus, tail, coordinate}}. */
final class CurveReader {
    private static final int LEAST_POINTS = 4;

    /** Sizes within which an interpolant's powers of the spacing, and their products with V, cannot overflow. */
    private static final double LEAST_SPACING = 1e-20;

    private static final double LARGEST_POSITION = 1e20;
    private static final double LARGEST_VALUE = 1e100;
    private static final double LARGEST_POWER = 100;

    private final Setting settings;
    private final Reading reading;
    private final Setting source;

    CurveReader(Setting settings, Reading reading) {
        this.settings = settings;
        this.reading = reading;
        this.source = settings.get("table");
    }

    GivenPotential read() {
        Setting plus = settings.find("plus").orElseGet(() -> Setting.ofText(settings.place(), "0"));
        Formula added = plus.formula();
        Tail tail = settings.find("tail").map(CurveReader::tail).orElse(Tail.FITTED);
        Points points = points();
        String coordinate = coordinate(points, added, plus);
        TabulatedCurve curve = TabulatedCurve.of(points, coordinate, added, tail);
        reading.notes.add(source.text() + ": " + curve.description());
        String definition = "a table in " + coordinate + " with positions "
                + Meaning.describe(new Axis.Listed(points.positions())) + " and energies "
                + Meaning.describe(new Axis.Listed(points.values())) + ", plus " + added.canonical()
                + describe("limit", tail.limit()) + describe("power", tail.power());
        return new GivenPotential(curve.potential(), Optional.of(curve), definition, added, plus, Map.of());
    }

    private Points points() {
        List<Setting> chosen =
                settings.find("columns").map(given -> given.items("[1, 2]")).orElse(List.of());
        if (settings.has("columns") && chosen.size() != 2) {
            throw settings.get("columns").error("name two columns, the position's and then the potential's");
        }
        List<String> headings = chosen.stream().map(Setting::text).toList();
        TextTable table = TextTableReader.read(source.text(), reading.attach(source), headings, reading.warnings);
        int[] columns = chosen.isEmpty()
                ? firstNumericColumns(table)
                : chosen.stream().mapToInt(column -> column(table, column)).toArray();
        if (columns[0] == columns[1]) {
            throw settings.get("columns").error("the position and the potential cannot be the same column");
        }
        return sorted(table, table.numbers(columns[0]), table.numbers(columns[1]));
    }

    /** The first two columns of numbers, unless the table itself suggests otherwise. */
    private int[] firstNumericColumns(TextTable table) {
        int[] numeric =
                IntStream.range(0, table.width()).filter(table::hasNumbers).toArray();
        if (numeric.length < 2) {
            throw source.error(source.text() + " has one column of numbers; a curve needs the position and the energy");
        }
        double[] first = table.numbers(numeric[0]);
        if (numeric.length > 2 && countsRows(first)) {
            throw askForColumns("starts with a column that may only number its rows", numeric[1], numeric[2]);
        }
        if ((!isOrdered(first) && isOrdered(table.numbers(numeric[1])))
                || (isPosition(table.heading(numeric[1])) && !isPosition(table.heading(numeric[0])))) {
            throw askForColumns("seems to have the energy before the position", numeric[1], numeric[0]);
        }
        return numeric;
    }

    private InputException askForColumns(String doubt, int position, int energy) {
        return source.error(source.text() + " " + doubt + "; say which columns hold the position and the energy, as in"
                + " 'columns: [%1$d, %2$d]' or --columns %1$d,%2$d".formatted(position + 1, energy + 1));
    }

    /** As the index that pandas and R write does. */
    private static boolean countsRows(double[] column) {
        return (column[0] == 0 || column[0] == 1)
                && IntStream.range(0, column.length).allMatch(row -> column[row] == column[0] + row);
    }

    private static boolean isOrdered(double[] column) {
        return IntStream.range(1, column.length).allMatch(row -> column[row] > column[row - 1])
                || IntStream.range(1, column.length).allMatch(row -> column[row] < column[row - 1]);
    }

    private static boolean isPosition(String heading) {
        return heading.matches("(?i)[rx]\\b.*");
    }

    private int column(TextTable table, Setting choice) {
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
        int column = headings.indexOf(choice.text());
        if (column < 0 || column != headings.lastIndexOf(choice.text())) {
            throw choice.error(source.text() + " has no single column headed " + choice.shown()
                    + (column < 0 ? Spelling.suggestion(choice.text(), headings) : "") + "; give its number instead");
        }
        return column;
    }

    /** The points by rising position, a repeated row counting once. */
    private Points sorted(TextTable table, double[] positions, double[] values) {
        List<Integer> kept = new ArrayList<>();
        IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> positions[row]))
                .forEachOrdered(row -> {
                    int before = kept.isEmpty() ? -1 : kept.get(kept.size() - 1);
                    if (Math.abs(positions[row]) > LARGEST_POSITION || Math.abs(values[row]) > LARGEST_VALUE) {
                        throw error(table, row, "a position past 1e20 or an energy past 1e100; use larger units");
                    }
                    if (before < 0 || positions[row] - positions[before] >= LEAST_SPACING) {
                        kept.add(row);
                    } else if (values[row] != values[before]) {
                        throw error(
                                table,
                                row,
                                "the position " + Decimals.text(positions[row]) + " has two values, "
                                        + Decimals.text(values[row]) + " here and " + Decimals.text(values[before])
                                        + " on line " + table.line(before) + "; keep one");
                    }
                });
        if (kept.size() < LEAST_POINTS) {
            throw source.error(source.text() + " has too few points: a curve needs at least " + LEAST_POINTS);
        }
        return new Points(
                kept.stream().mapToDouble(row -> positions[row]).toArray(),
                kept.stream().mapToDouble(row -> values[row]).toArray());
    }

    /** As given; else that of {@code plus}; else x if a position is negative. A heading never decides. */
    private String coordinate(Points points, Formula added, Setting plus) {
        boolean negative = points.positions()[0] < 0;
        String implied =
                added.names().contains("x") || (negative && !added.names().contains("r")) ? "x" : "r";
        String coordinate = settings.find("coordinate").map(Setting::text).orElse(implied);
        if (!coordinate.equals("r") && !coordinate.equals("x")) {
            throw settings.get("coordinate").error("the coordinate is r or x, not " + quote(coordinate));
        }
        if (added.names().contains(coordinate.equals("r") ? "x" : "r")) {
            throw plus.error(plus.shown() + " must be a formula in " + coordinate + " alone, as the table is");
        }
        if (negative && coordinate.equals("r")) {
            throw source.error(source.text() + " starts at " + Decimals.text(points.positions()[0])
                    + ", but r is never negative; use x for a curve on the line");
        }
        return coordinate;
    }

    private static Tail tail(Setting tail) {
        tail.allowKeys(List.of("limit", "power"), "{limit: 0, power: 6}");
        OptionalDouble power = number(tail, "power");
        if (power.isPresent() && !(power.getAsDouble() > 0 && power.getAsDouble() <= LARGEST_POWER)) {
            throw tail.get("power")
                    .error(tail.get("power").shown() + " is out of range: the tail is limit - C/r^power, with a power"
                            + " above 0 and up to " + Decimals.text(LARGEST_POWER));
        }
        return new Tail(number(tail, "limit"), power);
    }

    private static OptionalDouble number(Setting map, String key) {
        return map.has(key) ? OptionalDouble.of(map.get(key).number()) : OptionalDouble.empty();
    }

    private static String describe(String what, OptionalDouble given) {
        return given.isPresent() ? ", tail " + what + " " + Decimals.text(given.getAsDouble()) : "";
    }

    private InputException error(TextTable table, int row, String message) {
        return InputException.at(source.text(), table.line(row), message);
    }
}
