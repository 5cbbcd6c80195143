package qlm.job.grid;

import static qlm.job.input.InputException.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import qlm.Decimals;
import qlm.job.grid.SobolAxis.Span;
import qlm.job.input.Setting;
import qlm.potential.Formula;

/**
 * A parameter, or the mass, whose value a task finds within a range.
 *
 * @param setting where its range was given
 */
public record Unknown(String name, double from, double to, boolean logarithmic, Setting setting) {
    public static final String KEY = "unknown";

    private static final String EXAMPLE = "{g: {from: 0.1, to: 100}}";
    private static final int MAX_UNKNOWNS = 50;

    /** The job's unknowns in order of name; there is at least one. */
    public static List<Unknown> allOf(Setting job) {
        Setting given = job.find(KEY)
                .orElseThrow(() -> job.get("task").error("this task needs the key 'unknown', such as " + EXAMPLE));
        Map<String, Setting> entries = given.entries(EXAMPLE);
        if (entries.isEmpty() || entries.size() > MAX_UNKNOWNS) {
            throw given.error("give from 1 to the limit of " + MAX_UNKNOWNS + " names, as in " + EXAMPLE);
        }
        Map<String, Unknown> unknowns = new TreeMap<>();
        entries.forEach((key, range) -> {
            String name = Formula.asName(key)
                    .filter(it -> !List.of("r", "x", "l", "n", "energy").contains(it))
                    .orElseThrow(() -> range.error(quote(key) + " cannot be unknown; name a parameter, or the mass"));
            if (unknowns.put(name, read(name, range)) != null) {
                throw range.error("'" + name + "' is given twice; keep one");
            }
        });
        return List.copyOf(unknowns.values());
    }

    private static Unknown read(String name, Setting range) {
        range.allowKeys(List.of("from", "to", "scale"), "{from: 0.1, to: 100}");
        Span span = AxisReader.span(range);
        if (!(span.from() < span.to())) {
            throw range.error("the range from " + Decimals.text(span.from()) + " to " + Decimals.text(span.to())
                    + " is empty; 'from' must be less than 'to'");
        }
        if (name.equals(Grid.MASS) && span.from() <= 0) {
            throw range.error("the mass must be positive, and this range starts at " + Decimals.text(span.from()));
        }
        return new Unknown(name, span.from(), span.to(), span.logarithmic(), range);
    }

    /** A value of each for the grid: the middle of its range. */
    public static Map<String, Setting> standIns(List<Unknown> unknowns) {
        Map<String, Setting> standIns = new LinkedHashMap<>();
        unknowns.forEach(it -> standIns.put(it.name, it.setting.withText(Decimals.text(it.from + it.width() / 2))));
        return standIns;
    }

    /** So many Sobol points of the box, as an axis for each unknown. */
    public static List<Axis> sample(List<Unknown> unknowns, long count) {
        return SobolAxis.sample(
                unknowns.stream()
                        .map(it -> new Span(it.from, it.to, it.logarithmic))
                        .toList(),
                count,
                0);
    }

    public double width() {
        return to - from;
    }

    /** The nearest value in the range. */
    public double clamp(double value) {
        return Math.max(from, Math.min(to, value));
    }

    /** Adds the range to a job's meaning, in the place of its stand-in. */
    public void describe(Map<String, String> meaning) {
        meaning.put(
                KEY + " " + name,
                "from " + Decimals.text(from) + " to " + Decimals.text(to) + (logarithmic ? ", log" : ""));
    }
}
