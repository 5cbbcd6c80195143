package qlm.job.grid;

import static qlm.job.grid.Grid.MASS;
import static qlm.job.input.InputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Spelling;
import qlm.job.grid.SobolAxis.Span;
import qlm.job.input.InputException;
import qlm.job.input.Limits;
import qlm.job.input.ReadingContext;
import qlm.job.input.Setting;
import qlm.potential.Formula;

/** Builds the grid from the keys {@code parameters}, {@code mass}, {@code points}, {@code sample} and {@code zip}. */
public final class GridReader {
    private static final int MAX_PARAMETERS = 200;

    /** The largest whole number that a double, and so a setting, holds exactly. */
    private static final long LARGEST_SEED = 1L << 53;

    private final Setting job;
    private final ReadingContext reading;
    private final Set<String> used;

    /** Where each name got its values. */
    private final Map<String, String> places = new LinkedHashMap<>();

    /** Axes that belong to no dimension yet, and those that wait for {@code sample}. */
    private final Map<String, Axis> loose = new HashMap<>();

    private final SortedMap<String, Setting> spans = new TreeMap<>();
    private final List<Dimension> dimensions = new ArrayList<>();
    private final List<String> supplied = new ArrayList<>();
    private @Nullable Formula massFormula;
    private long listed;
    private boolean hasDefaultMass;

    /** A reader for a job whose potential and interval use the given names. */
    public GridReader(Setting job, ReadingContext reading, Set<String> used) {
        this.job = job;
        this.reading = reading;
        this.used = new LinkedHashSet<>(used);
        this.used.add(MASS);
    }

    /** Reads the grid, once; {@code defaults} are for names to which the job gives no value. */
    public Grid read(Map<String, Double> defaults) {
        job.find("parameters").filter(given -> !given.isBlank()).ifPresent(this::readParameters);
        job.find(MASS).ifPresent(this::readMass);
        job.find("points").ifPresent(this::readPoints);
        acceptOffered();
        defaults.forEach(this::setDefault);
        hasDefaultMass = !places.containsKey(MASS);
        setDefault(MASS, 1);
        readSample();
        job.find("zip").ifPresent(this::readZips);
        loose.forEach((name, axis) -> dimensions.add(Dimension.of(Map.of(name, axis))));
        checkNames();
        checkSize();
        return new Grid(dimensions, massFormula);
    }

    /** Which of these names the job's file of points has a column for. */
    public static Set<String> columnsAmong(Set<String> names, Setting file, ReadingContext reading) {
        try {
            Set<String> columns =
                    new HashSet<>(PointFile.read(file, reading.silent(), names).keySet());
            columns.retainAll(names);
            return columns;
        } catch (InputException hasNone) {
            // Any other fault of the file is reported when the grid is read.
            return Set.of();
        }
    }

    public Map<String, String> places() {
        return places;
    }

    public boolean hasDefaultMass() {
        return hasDefaultMass;
    }

    public List<String> supplied() {
        return supplied;
    }

    private void readParameters(Setting parameters) {
        Map<String, Setting> entries = parameters.entries("{a: 1, b: [2, 3]}");
        if (entries.size() > MAX_PARAMETERS) {
            throw parameters.error(entries.size() + " parameters are past the limit of " + MAX_PARAMETERS);
        }
        entries.forEach((key, axis) -> {
            String name = Formula.asName(key)
                    .orElseThrow(() -> axis.error(quote(key) + " cannot name a parameter: a name is a letter and then"
                            + " letters, digits or _, and is neither pi nor a function"));
            if (name.equals(MASS)) {
                throw axis.error("the mass is not a parameter; give it by the job's own key 'mass', or with --mass");
            }
            addAxis(name, axis);
        });
    }

    private void readMass(Setting mass) {
        Formula formula = mass.isText() && !mass.text().contains("..") ? mass.formula() : null;
        if (formula == null || formula.names().isEmpty()) {
            addAxis(MASS, mass);
            return;
        }
        if (formula.names().contains("r") || formula.names().contains("x")) {
            throw mass.error(
                    "a mass that depends on the position is not supported; give one that is the same everywhere");
        }
        define(MASS, mass.place());
        used.addAll(formula.names());
        massFormula = formula;
    }

    private void addAxis(String name, Setting axis) {
        define(name, axis.place());
        if (!AxisReader.isSpan(axis) || !job.has("sample")) {
            Axis values = AxisReader.read(axis);
            listed += values instanceof Axis.Listed ? values.size() : 0;
            if (listed > AxisReader.MAX_LISTED) {
                throw axis.error("the job's lists come to more than the limit of " + AxisReader.MAX_LISTED
                        + " values; write a long range on its own, outside a list");
            }
            loose.put(name, values);
            return;
        }
        Span span = AxisReader.span(axis);
        if (name.equals(MASS) && Math.min(span.from(), span.to()) < 0) {
            throw axis.error("the mass must be positive, and this axis reaches below 0");
        }
        spans.put(name, axis);
    }

    private void readPoints(Setting file) {
        Map<String, Axis> columns = PointFile.read(file, reading, used);
        columns.keySet().forEach(name -> define(name, file.text() + ": column " + name));
        dimensions.add(Dimension.of(columns));
    }

    /** Until {@link Job#withSupplied} brings their values, the supplied names share a dimension of one blank row. */
    private void acceptOffered() {
        Map<String, Axis> blanks = new HashMap<>();
        for (String name : reading.offered) {
            if (used.contains(name) && !places.containsKey(name)) {
                define(name, "column " + name);
                supplied.add(name);
                blanks.put(name, new Axis.Listed(Double.NaN));
            }
        }
        if (!blanks.isEmpty()) {
            dimensions.add(Dimension.of(blanks));
        }
    }

    private void setDefault(String name, double value) {
        if (!places.containsKey(name)) {
            define(name, job.place() + ": " + name);
            loose.put(name, new Axis.Listed(value));
        }
    }

    private void readSample() {
        if (!job.has("sample")) {
            return;
        }
        Setting sample = job.get("sample");
        sample.allowKeys(List.of("count", "seed"), "{count: 1024, seed: 1}");
        if (spans.isEmpty()) {
            throw sample.error("there is nothing to sample; give an axis only its ends, as in {from: 0, to: 1}");
        }
        long count = sample.get("count").wholeNumber(1, SobolAxis.MAX_SIZE);
        long seed = sample.has("seed") ? sample.get("seed").wholeNumber(-LARGEST_SEED, LARGEST_SEED) : 0;
        List<Axis> axes =
                SobolAxis.sample(spans.values().stream().map(AxisReader::span).toList(), count, seed);
        Map<String, Axis> named = new HashMap<>();
        spans.keySet().forEach(name -> named.put(name, axes.get(named.size())));
        dimensions.add(Dimension.of(named));
    }

    private void readZips(Setting zip) {
        List<Setting> groups = zip.items("[[a, b]]");
        for (Setting group : groups.get(0).isText() ? List.of(zip) : groups) {
            Map<String, Axis> axes = new LinkedHashMap<>();
            for (Setting member : group.items("[a, b]")) {
                String name = Formula.asName(member.text()).orElse(member.text());
                axes.put(name, takeLoose(name, member));
            }
            if (axes.values().stream().mapToLong(Axis::size).distinct().count() > 1) {
                List<String> sizes = new ArrayList<>();
                axes.forEach((name, axis) -> sizes.add(name + " has " + axis.size()));
                throw group.error("axes that move together need equally many values, but " + String.join(", ", sizes));
            }
            dimensions.add(Dimension.of(axes));
        }
    }

    private Axis takeLoose(String name, Setting member) {
        Axis axis = loose.remove(name);
        if (axis != null) {
            return axis;
        }
        throw member.error(
                places.containsKey(name)
                        ? quote(name) + " already moves with other axes, or follows from them; name it only once"
                        : quote(name) + " is not a parameter or the mass" + Spelling.suggestion(name, places.keySet()));
    }

    private void define(String name, String place) {
        if (name.equals("r") || name.equals("x")) {
            throw new InputException(place + ": '" + name + "' is the coordinate; give the parameter another name");
        }
        if (name.equals("l") || name.equals("n")) {
            throw new InputException(place + ": '" + name + "' is not a parameter; give it by the job's own key '"
                    + name + "', or with --" + name);
        }
        String earlier = places.put(name, place);
        if (earlier != null) {
            throw new InputException(place + ": '" + name + "' has its values already (" + earlier + "); keep one");
        }
    }

    private void checkNames() {
        List<String> parameters = new ArrayList<>(places.keySet());
        parameters.remove(MASS);
        if (massFormula != null) {
            job.get(MASS).requireKnown(massFormula, parameters, Setting.GIVE_A_VALUE);
        }
        for (String name : parameters) {
            if (!used.contains(name)) {
                reading.warnings.add(places.get(name) + ": nothing uses the parameter '" + name + "'"
                        + Spelling.suggestion(name, used));
            }
        }
    }

    private void checkSize() {
        double points = 1;
        for (Dimension dimension : dimensions) {
            points *= (double) dimension.size();
        }
        if (points > Limits.MAX_STATES) {
            throw job.error("the grid has " + Decimals.text(points, 3) + " points, past the limit of "
                    + Limits.MAX_STATES + " states; thin its axes, or use 'sample'");
        }
    }
}
