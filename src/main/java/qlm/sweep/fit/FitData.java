package qlm.sweep.fit;

import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import qlm.Decimals;
import qlm.Spelling;
import qlm.job.JobIdentity;
import qlm.job.grid.Axis;
import qlm.job.grid.Grid;
import qlm.job.input.InputException;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.job.text.Dialect;
import qlm.job.text.TextTable;
import qlm.job.text.TextTableReader;
import qlm.potential.Formula;
import qlm.solver.Levels;

/** The measurements of a fit, as its key {@code data} gives them: a row for each level, or for each spectral line. */
public final class FitData {
    public static final String N = "n";
    public static final String L = "l";
    public static final String N0 = "n0";
    public static final String L0 = "l0";
    public static final String VALUE = "value";
    public static final String SIGMA = "sigma";

    /** The columns that are no parameters, in the order of the residuals. */
    public static final List<String> OWN = List.of(L, N, L0, N0, VALUE, SIGMA);

    private static final int MAX_ROWS = 20_000;
    private static final int MAX_L = 1_000_000;

    private final Setting setting;
    private final TextTable table;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /** {@code parameters} are the names that a column may give values. */
    FitData(Setting setting, Set<String> parameters, ReadingContext reading) {
        List<String> known =
                Stream.concat(OWN.stream(), parameters.stream()).distinct().toList();
        this.setting = setting;
        this.table = TextTableReader.read(setting.text(), reading.attach(setting), known, reading.warnings);
        if (table.rows() > MAX_ROWS) {
            throw error("has " + table.rows() + " rows, past the limit of " + MAX_ROWS);
        }
        for (int column = 0; column < table.width() && table.hasHeader(); column++) {
            add(column, known, reading);
        }
        if (!has(N) || !has(VALUE)) {
            throw error("needs a header with the columns 'n' and 'value', and perhaps l, sigma, n0, l0, mass or a"
                    + " parameter; n is the number of nodes plus one");
        }
        if (has(L0) != (has(L) && has(N0))) {
            throw error("must give a line's two states alike: as n and n0, or as n, l, n0 and l0");
        }
        checkCells();
    }

    private void add(int column, List<String> known, ReadingContext reading) {
        String heading = table.heading(column);
        Optional<String> name = meaning(heading, known);
        if (name.isPresent()) {
            if (columns.put(name.get(), table.numbers(column)) != null) {
                throw error("has two columns named " + quote(name.get()) + "; keep one");
            }
            return;
        }
        meaning(Dialect.withoutUnit(heading).split("/", 2)[0].strip(), known).ifPresent(plain -> {
            throw error("has a column " + quote(heading) + "; head it plain " + quote(plain)
                    + ", with its values in the job's units");
        });
        if (table.hasNumbers(column)) {
            reading.warnings.add(setting.text() + ": the column " + quote(heading) + " is left out, as it is none of "
                    + String.join(", ", known) + Spelling.suggestion(heading, known));
        }
    }

    /** A heading in another letter case counts if it can mean just one name. */
    private static Optional<String> meaning(String heading, List<String> known) {
        String name = Formula.asName(heading).orElse(heading);
        List<String> alike = known.stream().filter(name::equalsIgnoreCase).toList();
        return known.contains(name)
                ? Optional.of(name)
                : alike.stream().findFirst().filter(it -> alike.size() == 1);
    }

    private void checkCells() {
        for (String n : List.of(N, N0)) {
            require(
                    n,
                    value -> isWhole(value, 1, Levels.MAX_N),
                    "the number of nodes plus one: a whole number from 1, which is v + 1 for a vibration");
        }
        for (String l : List.of(L, L0)) {
            require(l, value -> isWhole(value, 0, MAX_L), "a whole number from 0 to " + MAX_L);
        }
        require(SIGMA, value -> value > 0, "positive");
        require(Grid.MASS, value -> value > 0, "positive");
        for (int row = 0; row < rows() && has(N0); row++) {
            if (whole(N, row) == whole(N0, row) && whole(L, row) == whole(L0, row)) {
                throw InputException.at(setting.text(), table.line(row), "a line needs two different states");
            }
        }
    }

    private static boolean isWhole(double value, int least, int most) {
        return value == Math.rint(value) && value >= least && value <= most;
    }

    private void require(String name, DoublePredicate sound, String what) {
        for (int row = 0; row < rows() && has(name); row++) {
            if (!sound.test(number(name, row))) {
                throw InputException.at(
                        setting.text(),
                        table.line(row),
                        name + " is " + Decimals.text(number(name, row)) + ", and must be " + what);
            }
        }
    }

    InputException error(String fault) {
        return setting.error(setting.text() + " " + fault);
    }

    public int rows() {
        return table.rows();
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** 0 if there is no such column. */
    public double number(String column, int row) {
        double[] cells = columns.get(column);
        return cells == null ? 0 : cells[row];
    }

    public int whole(String column, int row) {
        return (int) number(column, row);
    }

    /** What a row's residual is divided by. */
    double sigma(int row) {
        return has(SIGMA) ? number(SIGMA, row) : 1;
    }

    /** The parameters, and perhaps the mass, that each row has its own value of. */
    public List<String> parameters() {
        List<String> names = new ArrayList<>(columns.keySet());
        names.removeAll(OWN);
        names.sort(null);
        return names;
    }

    /** The first row's value of each of the {@link #parameters}. */
    Map<String, Setting> standIns() {
        Map<String, Setting> standIns = new LinkedHashMap<>();
        for (String name : parameters()) {
            standIns.put(name, Setting.ofText(setting.text() + ": column " + name, Decimals.text(number(name, 0))));
        }
        return standIns;
    }

    /** Adds the numbers to a job's meaning, however the file is laid out. */
    void describe(Map<String, String> meaning) {
        columns.forEach((name, cells) ->
                meaning.put("data " + name, JobIdentity.describe(new Axis.Listed(Arrays.copyOf(cells, rows())))));
    }
}
