package qlm.job.read;

import static qlm.job.grid.Grid.MASS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qlm.Spelling;
import qlm.job.Extras;
import qlm.job.Extras.Derivative;
import qlm.job.Extras.Operator;
import qlm.job.Selection;
import qlm.job.Walls;
import qlm.job.grid.Axis;
import qlm.job.grid.AxisReader;
import qlm.job.grid.Grid;
import qlm.job.grid.WholeNumbers;
import qlm.job.input.InputException;
import qlm.job.input.Setting;
import qlm.potential.Formula;
import qlm.potential.Potential;
import qlm.potential.transform.Variation;

/** Reads the keys that ask for {@link Extras}. Their formulas are read first, since they may use parameters too. */
final class ExtrasReader {
    private static final String KINETIC = "kinetic";
    private static final Pattern COLUMN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]{0,99}");
    private static final int MAX_FORMULAS = 200;
    private static final int MAX_POSITIONS = 1_000_000;

    /** A point with this many states has half a million pairs, and all its wave functions are held together. */
    private static final int MAX_TRANSITION_STATES = 1000;

    private record Given(Setting setting, Formula formula) {}

    private final Setting job;
    private final boolean radial;
    private final SortedMap<String, Given> observables;
    private final SortedMap<String, Given> transitions;

    ExtrasReader(Setting job, boolean radial) {
        this.job = job;
        this.radial = radial;
        this.observables = formulas("observables");
        this.transitions = formulas("transitions");
    }

    /** The names that the formulas need values for. */
    Set<String> used() {
        Set<String> used = new LinkedHashSet<>();
        observables.values().forEach(given -> used.addAll(given.formula().names()));
        transitions.values().forEach(given -> used.addAll(given.formula().names()));
        used.removeAll(List.of("r", "x", "l", KINETIC));
        return used;
    }

    /** Where each column was named, for a refusal of its name. */
    Map<String, String> places() {
        Map<String, String> places = new HashMap<>();
        transitions.forEach((name, given) -> places.put(name, given.setting().place()));
        observables.forEach((name, given) -> places.put(name, given.setting().place()));
        return places;
    }

    Extras read(Potential potential, Grid grid, Optional<List<Walls.End>> ends, Selection selection) {
        long states = (long) selection.lCount()
                * selection.n().map(WholeNumbers::size).orElse(1);
        if (!transitions.isEmpty() && states > MAX_TRANSITION_STATES) {
            throw job.get("transitions")
                    .error("a point has " + states + " states, past the limit of " + MAX_TRANSITION_STATES
                            + " for transitions; take fewer values of l and n");
        }
        Variation.Surroundings surroundings =
                new Variation.Surroundings(grid.massFormula(), endFormula(ends, 0), endFormula(ends, 1));
        List<Derivative> derivatives = new ArrayList<>();
        for (String name : derivativeNames(grid)) {
            derivatives.add(new Derivative(name, Variation.of(potential, surroundings, name)));
        }
        transitions.values().forEach(ExtrasReader::checkTransition);
        return new Extras(
                operators(observables, grid),
                List.copyOf(derivatives),
                job.find("wavefunction").map(this::positions),
                operators(transitions, grid),
                job.find("history").map(ExtrasReader::truth).orElse(false));
    }

    Set<String> observableNames() {
        return observables.keySet();
    }

    /** The entries of a key that maps the names of new columns to their formulas. */
    static Map<String, Setting> namedColumns(Setting job, String key, String example) {
        Map<String, Setting> entries = job.has(key) ? job.get(key).entries(example) : Map.of();
        if (entries.size() > MAX_FORMULAS) {
            throw job.get(key).error(entries.size() + " formulas are past the limit of " + MAX_FORMULAS);
        }
        entries.forEach((name, setting) -> {
            if (!COLUMN_NAME.matcher(name).matches()) {
                throw setting.error(
                        InputException.quote(name) + " cannot name a column: a name is a letter and then up to 99"
                                + " letters, digits or _. A formula with a comma in it takes quotes");
            }
        });
        return entries;
    }

    private SortedMap<String, Given> formulas(String key) {
        SortedMap<String, Given> formulas = new TreeMap<>();
        namedColumns(job, key, radial ? "{r2: r^2}" : "{x2: x^2}")
                .forEach((name, setting) -> formulas.put(name, new Given(setting, setting.formula())));
        return formulas;
    }

    private List<Operator> operators(SortedMap<String, Given> formulas, Grid grid) {
        List<Operator> operators = new ArrayList<>();
        formulas.forEach((name, given) -> {
            String definition = given.formula().canonical();
            operators.add(new Operator(
                    name,
                    definition.equals(KINETIC) ? Optional.empty() : Optional.of(compile(given, grid)),
                    definition));
        });
        return List.copyOf(operators);
    }

    private Potential compile(Given given, Grid grid) {
        List<String> names = given.formula().names();
        if (names.contains(KINETIC) && !grid.names().contains(KINETIC)) {
            throw given.setting().error("'kinetic' is no function of the position, and stands alone; give it a column");
        }
        if (names.contains(radial ? "x" : "r")) {
            throw given.setting()
                    .error(
                            radial
                                    ? "the problem is radial; write r for x"
                                    : "the problem is on the line; write x for r");
        }
        List<String> known = new ArrayList<>(grid.names());
        known.addAll(radial ? List.of("r", "l") : List.of("x"));
        known.add(KINETIC);
        given.setting().requireKnown(given.formula(), known, Setting.GIVE_A_VALUE);
        return Potential.of(given.formula());
    }

    private static void checkTransition(Given given) {
        for (String name : List.of("l", KINETIC)) {
            if (given.formula().names().contains(name)) {
                throw given.setting()
                        .error("a transition joins two states, so its formula cannot use '" + name
                                + "'; write it in the coordinate and the parameters");
            }
        }
    }

    private Set<String> derivativeNames(Grid grid) {
        Set<String> names = new TreeSet<>();
        if (!job.has("derivatives")) {
            return names;
        }
        Setting given = job.get("derivatives");
        for (Setting item : given.isText() ? List.of(given) : given.items("[a, mass]")) {
            String name = Formula.asName(item.text()).orElse(item.text());
            if (!grid.names().contains(name)) {
                throw item.error(item.shown() + " is not a parameter or the " + MASS
                        + Spelling.suggestion(name, grid.names()) + "; the names here are "
                        + String.join(", ", grid.names()));
            }
            names.add(name);
        }
        return names;
    }

    private static @Nullable Formula endFormula(Optional<List<Walls.End>> ends, int index) {
        return ends.map(both -> both.get(index).formula()).orElse(null);
    }

    private Axis positions(Setting setting) {
        Axis axis = AxisReader.read(setting);
        if (axis.size() > MAX_POSITIONS) {
            throw setting.error(axis.size() + " positions are past the limit of " + MAX_POSITIONS);
        }
        for (long i = 0; radial && i < axis.size(); i++) {
            if (axis.at(i) < 0) {
                throw setting.error("r is never negative; start the positions at 0");
            }
        }
        return axis;
    }

    private static boolean truth(Setting setting) {
        return switch (setting.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw setting.error("expected true or false, not " + setting.shown());
        };
    }
}
