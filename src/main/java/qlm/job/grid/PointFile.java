package qlm.job.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static qlm.job.input.InputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import qlm.Decimals;
import qlm.job.input.InputException;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.text.Dialect;
import qlm.job.text.TextTable;
import qlm.job.text.TextTableReader;
import qlm.potential.Formula;

/**
 * Reads {@code points: FILE}, a text table or Parquet, into an axis for each column. A column that the job uses must be
 * sound. Any other is carried into the output if it is all numbers under a usable name, and else left out.
 */
final class PointFile {
    private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(US_ASCII);

    private final Setting setting;
    private final ReadingContext reading;
    private final Set<String> used;
    private final Set<String> headings = new HashSet<>();
    private final Map<String, Axis> axes = new LinkedHashMap<>();

    private PointFile(Setting setting, ReadingContext reading, Set<String> used) {
        this.setting = setting;
        this.reading = reading;
        this.used = used;
    }

    static Map<String, Axis> read(Setting setting, ReadingContext reading, Set<String> used) {
        PointFile file = new PointFile(setting, reading, used);
        byte[] bytes = reading.attach(setting);
        if (Arrays.equals(Arrays.copyOf(bytes, PARQUET_MAGIC.length), PARQUET_MAGIC)) {
            file.readParquet(bytes);
        } else {
            file.readText(bytes);
        }
        if (file.axes.keySet().stream().noneMatch(used::contains)) {
            throw file.headerError(file.axes.isEmpty() ? "has no numbers" : "has the columns " + file.axes.keySet());
        }
        return file.axes;
    }

    private void readText(byte[] bytes) {
        TextTable table = TextTableReader.read(setting.text(), bytes, used, reading.warnings);
        if (!table.hasHeader()) {
            throw headerError("has no header");
        }
        IntStream.range(0, table.width()).mapToObj(table::heading).forEach(headings::add);
        for (int i = 0; i < table.width(); i++) {
            int column = i;
            if (!table.firstCell(column).isEmpty() || !table.heading(column).isEmpty()) {
                add(table.heading(column), () -> table.numbers(column), row -> ", line " + table.line(row));
            }
        }
    }

    private void readParquet(byte[] bytes) {
        Map<String, double[]> columns;
        try {
            columns = reading.parquet.columns(bytes);
        } catch (IOException e) {
            throw setting.error("cannot read " + setting.text() + " as Parquet: " + e.getMessage());
        }
        headings.addAll(columns.keySet());
        columns.forEach((heading, values) -> add(heading, () -> complete(heading, values), PointFile::parquetRow));
    }

    private double[] complete(String heading, double[] values) {
        if (values.length == 0) {
            throw setting.error(
                    setting.text() + ": the column " + quote(heading) + " has no numbers; store it in a numeric type");
        }
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new InputException(setting.text() + parquetRow(row) + ": column " + quote(heading)
                        + " is null or not finite; fill it, or remove the row");
            }
        }
        return values;
    }

    private void add(String heading, Supplier<double[]> column, IntFunction<String> rowPlace) {
        Optional<String> name = Formula.asName(heading).map(this::asTheJobSpellsIt);
        Optional<double[]> values = name.flatMap(usable -> numbers(usable, column));
        if (name.isEmpty() || values.isEmpty()) {
            refuseDisguised(heading);
            reading.warnings.add(setting.text() + ": the column " + quote(heading) + " is left out, as it is not"
                    + " all numbers under a parameter's name");
            return;
        }
        if (axes.put(name.get(), new Axis.Listed(values.get())) != null) {
            throw setting.error(setting.text() + " has two columns named " + quote(heading) + "; keep one");
        }
        for (int row = 0; name.get().equals(Grid.MASS) && row < values.get().length; row++) {
            if (values.get()[row] <= 0) {
                throw new InputException(setting.text() + rowPlace.apply(row) + ": the mass is "
                        + Decimals.text(values.get()[row]) + ", and must be positive");
            }
        }
    }

    /** A heading in another letter case counts if it can mean just one parameter, which has no column of its own. */
    private String asTheJobSpellsIt(String name) {
        List<String> alike = used.stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 && !headings.contains(alike.get(0)) ? alike.get(0) : name;
    }

    private Optional<double[]> numbers(String name, Supplier<double[]> column) {
        try {
            return Optional.of(column.get());
        } catch (InputException e) {
            if (used.contains(name)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Leaving out "mass (u)" or "depth [MeV]" could put a default in its place. */
    private void refuseDisguised(String heading) {
        String word = heading.split("[\\s(\\[/]", 2)[0];
        boolean hasUnit = !Dialect.withoutUnit(heading).equals(heading) || heading.contains("/");
        String name = asTheJobSpellsIt(word);
        if (name.equals(Grid.MASS) || (hasUnit && used.contains(name))) {
            throw setting.error(setting.text() + " has a column " + quote(heading) + "; head it plain " + quote(name)
                    + ", with its values in the job's units");
        }
    }

    private InputException headerError(String fault) {
        List<String> names = new ArrayList<>(used);
        return setting.error(setting.text() + " " + fault + "; it needs a header that names parameters of the job ("
                + String.join(", ", names) + "), and a row for each point");
    }

    private static String parquetRow(int row) {
        return ", row " + (row + 1);
    }
}
