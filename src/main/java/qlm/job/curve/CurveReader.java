package qlm.job.curve;

import static qlm.job.input.InputException.quote;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import qlm.Decimals;
import qlm.Spelling;
import qlm.job.JobIdentity;
import qlm.job.Units;
import qlm.job.grid.Axis;
import qlm.job.input.InputException;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.text.LineRange;
import qlm.job.text.TextTable;
import qlm.job.text.TextTableReader;
import qlm.job.text.TextTableReader.Layout;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.table.GivenTail;
import qlm.potential.table.Interpolation;
import qlm.potential.table.TablePoints;
import qlm.potential.table.TabulatedCurve;
import qlm.potential.table.TabulatedCurve.Level;

/**
 * Reads the keys of a table, under {@code potential} or under {@code tables}. The numbers of {@code zero} and {@code
 * tail} are on the file's own scale, like its values; {@code plus} is in the job's units, and is added last.
 */
public final class CurveReader {
    public static final List<String> KEYS =
            List.of("table", "columns", "lines", "units", "zero", "interpolation", "plus", "tail", "coordinate");
    public static final List<String> TAIL_KEYS = List.of("limit", "power");
    public static final List<String> UNIT_KEYS = TableUnits.KEYS;

    /** The value of {@code columns} for positions and values that alternate along each line. */
    public static final String PAIRS = "pairs";

    private static final double LARGEST_POWER = 100;

    /** Each piece costs the solver a panel, of which it has 65,536. */
    private static final int MOST_PIECES = 20_000;

    /** A limit that is this many times the values' range away from them is on another scale. */
    private static final double FARTHEST_LIMIT = 10;

    private static final int DIGITS_SHOWN = 10;

    private final Setting settings;
    private final ReadingContext reading;
    private final Setting source;
    private final Setting plus;

    public CurveReader(Setting settings, ReadingContext reading) {
        this.settings = settings;
        this.reading = reading;
        this.source = settings.get("table");
        this.plus = settings.find("plus").orElseGet(() -> Setting.ofText(settings.place(), "0"));
    }

    /** A value under {@code tables}: a file's name, or a map with the keys of a table. */
    public static GivenFunction function(Setting value, Optional<Units> units, ReadingContext reading) {
        Setting map = value.isText() ? Setting.ofMap(value.place(), Map.of("table", value)) : value;
        map.allowKeys(KEYS, "dipole.dat or {table: dipole.dat, columns: [1, 3]}");
        CurveReader reader = new CurveReader(map, reading);
        return reader.read(units, reader.plus.formula(), false);
    }

    /** The table as the job's potential. */
    public GivenPotential read(Optional<Units> units) {
        Formula added = plus.formula();
        GivenFunction given = read(units, added, true);
        TabulatedCurve curve = given.curve();
        return new GivenPotential(
                Potential.compile(curve.tree()), Optional.of(curve), given.definition(), added, plus, Map.of());
    }

    private GivenFunction read(Optional<Units> jobUnits, Formula added, boolean isPotential) {
        TableUnits units = new TableUnits(settings.find("units"), jobUnits);
        Interpolation interpolation = interpolation();
        GivenTail tail = tail(interpolation);
        List<Setting> chosen = chosenColumns();
        TextTable table = TextTableReader.read(
                source.text(),
                reading.attach(source),
                new TextTableReader.Request(
                        isInPairs() ? Layout.PAIRS : Layout.CURVE,
                        chosen.stream().map(Setting::text).toList(),
                        settings.find("lines").map(LineRange::read)),
                reading.warnings);
        CurveColumns columns = new CurveColumns(table, source, chosen, isPotential);
        reading.warnings.addAll(units.conflicts(source.text(), table, columns, isPotential));
        CurvePoints rows = new CurvePoints(source, table, columns, interpolation);
        new CurveFaults(rows, reading).check(interpolation);
        checkScale(tail, rows.points());

        TablePoints points = rows.points().scaled(units.lengthFactor(), units.energyFactor());
        int pieces = TabulatedCurve.straightPieces(points, interpolation);
        if (pieces > MOST_PIECES) {
            throw source.error(source.text() + " has " + pieces + " steps or corners, past the limit of " + MOST_PIECES
                    + "; thin it, or give interpolation: smooth");
        }
        String coordinate = coordinate(rows.points(), added);
        TabulatedCurve curve =
                TabulatedCurve.of(points, interpolation, coordinate, added, tail.scaled(units.energyFactor()));
        Optional<Level> zero = settings.find("zero").map(given -> zero(given, curve, units.energyFactor()));
        TabulatedCurve measured = zero.map(curve::measuredFrom).orElse(curve);
        reading.notes.add(source.text() + ": " + columns.description() + units.description()
                + zero.map(level -> "counted from " + Decimals.text(level.value() / units.energyFactor(), DIGITS_SHOWN)
                                + ", ")
                        .orElse("")
                + measured.description());
        String definition = "a table in " + coordinate + " with positions "
                + JobIdentity.describe(new Axis.Listed(points.positions())) + " and energies "
                + JobIdentity.describe(new Axis.Listed(points.values())) + ", plus " + added.canonical()
                + describe("limit", tail.scaled(units.energyFactor()).limit()) + describe("power", tail.power())
                + (interpolation == Interpolation.SMOOTH ? "" : ", interpolation " + interpolation.label())
                + settings.find("zero")
                        .map(given -> ", zero " + canonicalZero(given))
                        .orElse("");
        return new GivenFunction(measured, definition);
    }

    private boolean isInPairs() {
        return settings.find("columns")
                .filter(Setting::isText)
                .filter(it -> it.text().equalsIgnoreCase(PAIRS))
                .isPresent();
    }

    private List<Setting> chosenColumns() {
        if (!settings.has("columns") || isInPairs()) {
            return List.of();
        }
        List<Setting> chosen = settings.get("columns").items("[1, 2], or the word " + PAIRS);
        if (chosen.size() != 2) {
            throw settings.get("columns").error("name two columns, the position's and then the potential's");
        }
        return chosen;
    }

    private Interpolation interpolation() {
        String label = settings.find("interpolation").map(CurveReader::word).orElse(Interpolation.SMOOTH.label());
        List<String> labels = Interpolation.labels();
        if (!labels.contains(label)) {
            Setting given = settings.get("interpolation");
            throw given.error(given.shown() + " is no interpolation" + Spelling.suggestion(label, labels)
                    + "; use one of " + String.join(", ", labels));
        }
        return Interpolation.values()[labels.indexOf(label)];
    }

    /** As given; else that of {@code plus}; else x if a position is negative. A heading never decides. */
    private String coordinate(TablePoints points, Formula added) {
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

    private static Level zero(Setting zero, TabulatedCurve curve, double energyFactor) {
        return switch (word(zero)) {
            case "minimum" -> curve.minimum();
            case "limit" ->
                curve.limit()
                        .orElseThrow(
                                () -> zero.error("the curve still climbs where its table ends, so it shows no limit;"
                                        + " give the limit's value as the zero, or use zero: minimum"));
            default -> new Level(zeroAsNumber(zero) * energyFactor, 0);
        };
    }

    private static double zeroAsNumber(Setting zero) {
        try {
            return zero.number();
        } catch (InputException e) {
            throw zero.error(
                    zero.shown() + " is no zero" + Spelling.suggestion(zero.text(), List.of("minimum", "limit"))
                            + "; use minimum, limit, or a number on the table's own scale");
        }
    }

    private static String canonicalZero(Setting zero) {
        return List.of("minimum", "limit").contains(word(zero)) ? word(zero) : Decimals.text(zero.number());
    }

    private GivenTail tail(Interpolation interpolation) {
        if (!settings.has("tail")) {
            return GivenTail.FITTED;
        }
        Setting tail = settings.get("tail");
        tail.allowKeys(TAIL_KEYS, "{limit: 0, power: 6}");
        if (interpolation != Interpolation.SMOOTH) {
            throw tail.error("with interpolation: " + interpolation.label() + " the curve goes on flat past its ends;"
                    + " leave out the tail, or give interpolation: smooth");
        }
        OptionalDouble power = number(tail, "power");
        if (power.isPresent() && !(power.getAsDouble() > 0 && power.getAsDouble() <= LARGEST_POWER)) {
            throw tail.get("power")
                    .error(tail.get("power").shown() + " is out of range: the tail is limit - C/r^power, with a power"
                            + " above 0 and up to " + Decimals.text(LARGEST_POWER));
        }
        return new GivenTail(number(tail, "limit"), power);
    }

    /** Where the file's scale is not the job's, a limit is easily given on the wrong one. */
    private void checkScale(GivenTail tail, TablePoints points) {
        if (tail.limit().isEmpty() || !(settings.has("units") || settings.has("zero"))) {
            return;
        }
        DoubleSummaryStatistics values = Arrays.stream(points.values()).summaryStatistics();
        double last = points.values()[points.size() - 1];
        double limit = tail.limit().getAsDouble();
        double depth = Math.max(last - values.getMin(), (values.getMax() - values.getMin()) / FARTHEST_LIMIT);
        boolean underWell = limit <= values.getMin() && last > values.getMin();
        if (Math.abs(limit - last) > FARTHEST_LIMIT * depth || underWell) {
            Setting given = settings.get("tail").get("limit");
            throw given.error(
                    given.shown() + " is far from the last value of " + source.text() + ", " + Decimals.text(last)
                            + "; give the limit as the file would, in its units and before the zero is taken off");
        }
    }

    private static String word(Setting setting) {
        return setting.text().toLowerCase(Locale.ROOT);
    }

    private static OptionalDouble number(Setting map, String key) {
        return map.has(key) ? OptionalDouble.of(map.get(key).number()) : OptionalDouble.empty();
    }

    private static String describe(String what, OptionalDouble given) {
        return given.isPresent() ? ", tail " + what + " " + Decimals.text(given.getAsDouble()) : "";
    }
}
