package qlm.job.curve;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qlm.Decimals;
import qlm.job.JobIdentity;
import qlm.job.Unit.Quantity;
import qlm.job.Units;
import qlm.job.grid.Axis;
import qlm.job.input.InputException;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.text.TextTable;
import qlm.job.text.TextTableReader;
import qlm.potential.Formula;
import qlm.potential.table.GivenTail;
import qlm.potential.table.TablePoints;
import qlm.potential.table.TabulatedCurve;

/** Reads {@code potential: {table, columns, plus, tail, coordinate}}. */
public final class CurveReader {
    private static final int LEAST_POINTS = 4;

    /** A table whose positions turn back more often than once in so many rows has no order to break. */
    private static final int ROWS_FOR_A_TURN = 8;

    /** Sizes within which an interpolant's powers of the spacing, and their products with V, cannot overflow. */
    private static final double LEAST_SPACING = 1e-20;

    private static final double LARGEST_POSITION = 1e20;
    private static final double LARGEST_VALUE = 1e100;
    private static final double LARGEST_POWER = 100;

    private final Setting settings;
    private final ReadingContext reading;
    private final Setting source;

    public CurveReader(Setting settings, ReadingContext reading) {
        this.settings = settings;
        this.reading = reading;
        this.source = settings.get("table");
    }

    public GivenPotential read(Optional<Units> units) {
        Setting plus = settings.find("plus").orElseGet(() -> Setting.ofText(settings.place(), "0"));
        Formula added = plus.formula();
        GivenTail tail = settings.find("tail").map(CurveReader::tail).orElse(GivenTail.FITTED);
        List<Setting> chosen = chosenColumns();
        List<String> headings = chosen.stream().map(Setting::text).toList();
        TextTable table = TextTableReader.read(source.text(), reading.attach(source), headings, reading.warnings);
        CurveColumns columns = new CurveColumns(table, source, chosen);
        Stream.of(
                        UnitHints.conflict(table, columns.position, Quantity.LENGTH, units.map(Units::length)),
                        UnitHints.conflict(table, columns.energy, Quantity.ENERGY, units.map(Units::energy)))
                .flatMap(Optional::stream)
                .forEach(conflict -> reading.warnings.add(source.text() + ": " + conflict));
        TablePoints points = sorted(table, table.numbers(columns.position), table.numbers(columns.energy));
        String coordinate = coordinate(points, added, plus);
        TabulatedCurve curve = TabulatedCurve.of(points, coordinate, added, tail);
        reading.notes.add(source.text() + ": " + columns.description() + curve.description());
        String definition = "a table in " + coordinate + " with positions "
                + JobIdentity.describe(new Axis.Listed(points.positions())) + " and energies "
                + JobIdentity.describe(new Axis.Listed(points.values())) + ", plus " + added.canonical()
                + describe("limit", tail.limit()) + describe("power", tail.power());
        return new GivenPotential(curve.potential(), Optional.of(curve), definition, added, plus, Map.of());
    }

    private List<Setting> chosenColumns() {
        List<Setting> chosen =
                settings.find("columns").map(given -> given.items("[1, 2]")).orElse(List.of());
        if (settings.has("columns") && chosen.size() != 2) {
            throw settings.get("columns").error("name two columns, the position's and then the potential's");
        }
        return chosen;
    }

    /**
     * Rows may come in any order. But where most are in order, one that is not may be a misprint, a line of the
     * preamble that is all numbers, or the start of a second curve.
     */
    private void checkOrder(TextTable table, double[] positions) {
        int last = positions.length - 1;
        int direction = IntStream.rangeClosed(1, last)
                .map(row -> Double.compare(positions[row], positions[row - 1]))
                .sum();
        int[] turns = IntStream.rangeClosed(1, last)
                .filter(row -> direction * (positions[row] - positions[row - 1]) < 0)
                .toArray();
        if (turns.length == 0 || turns.length > Math.max(1, positions.length / ROWS_FOR_A_TURN)) {
            return;
        }
        if (turns[0] == 1 && positions[0] == last) {
            throw error(table, 0, "this line may count the rows below it; put # before it, or move it into order");
        }
        reading.warnings.add(InputException.place(source.text(), table.line(turns[0])) + ": the position "
                + Decimals.text(positions[turns[0]]) + " after " + Decimals.text(positions[turns[0] - 1])
                + " breaks the order; all rows are taken as one curve, so check for a misprint or a second curve");
    }

    /** The points by rising position, a repeated row counting once. */
    private TablePoints sorted(TextTable table, double[] positions, double[] values) {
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
        checkOrder(table, positions);
        return new TablePoints(
                kept.stream().mapToDouble(row -> positions[row]).toArray(),
                kept.stream().mapToDouble(row -> values[row]).toArray());
    }

    /** As given; else that of {@code plus}; else x if a position is negative. A heading never decides. */
    private String coordinate(TablePoints points, Formula added, Setting plus) {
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

    private static GivenTail tail(Setting tail) {
        tail.allowKeys(List.of("limit", "power"), "{limit: 0, power: 6}");
        OptionalDouble power = number(tail, "power");
        if (power.isPresent() && !(power.getAsDouble() > 0 && power.getAsDouble() <= LARGEST_POWER)) {
            throw tail.get("power")
                    .error(tail.get("power").shown() + " is out of range: the tail is limit - C/r^power, with a power"
                            + " above 0 and up to " + Decimals.text(LARGEST_POWER));
        }
        return new GivenTail(number(tail, "limit"), power);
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
