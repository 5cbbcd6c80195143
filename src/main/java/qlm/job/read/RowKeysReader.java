package qlm.job.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import qlm.job.Derived;
import qlm.job.Selection;
import qlm.job.Where;
import qlm.job.grid.Grid;
import qlm.job.input.Setting;
import qlm.job.input.UnknownNames;
import qlm.job.input.Vocabulary;
import qlm.potential.Formula;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Query;
import qlm.potential.syntax.Scope;
import qlm.potential.syntax.Trees;

/** Reads the keys whose formulas speak of a row rather than of a position: {@code where} and {@code derived}. */
final class RowKeysReader {
    private final Setting job;
    private final boolean radial;
    private final boolean hasN;
    private final Set<String> observables;
    private final Optional<Formula> condition;
    private final SortedMap<String, Derived.Definition> derived = new TreeMap<>();

    RowKeysReader(Setting job, Vocabulary vocabulary, Set<String> observables, boolean radial, boolean hasN) {
        this.job = job;
        this.radial = radial;
        this.hasN = hasN;
        this.observables = observables;
        this.condition = job.find("where").map(Setting::condition);
        Map<String, Setting> columns = ExtrasReader.namedColumns(job, "derived", "{binding: -energy}");
        columns.forEach((name, given) -> {
            Set<String> others = new LinkedHashSet<>(columns.keySet());
            others.remove(name);
            Setting setting = given.using(vocabulary.with(scopeOfRow(vocabulary.scope(), others)));
            derived.put(name, new Derived.Definition(setting, setting.formula()));
        });
        derived.values().forEach(this::checkLevels);
    }

    /** The names that may be parameters. */
    Set<String> used() {
        Set<String> used = new LinkedHashSet<>();
        condition.ifPresent(formula -> used.addAll(formula.names()));
        derived.values().forEach(column -> used.addAll(column.formula().names()));
        used.removeAll(List.of("r", "x", "l", "n", "energy"));
        used.removeAll(derived.keySet());
        used.removeAll(observables);
        return used;
    }

    /** Where each column was named, for a refusal of its name. */
    Map<String, String> places() {
        Map<String, String> places = new HashMap<>();
        derived.forEach((name, column) -> places.put(name, column.setting().place()));
        return places;
    }

    Derived derived() {
        return new Derived(derived);
    }

    /** The selection with the job's condition, if it has one. */
    Selection narrow(Selection selection, Grid grid) {
        if (condition.isEmpty()) {
            return selection;
        }
        List<String> known = new ArrayList<>(grid.names());
        known.addAll(radial ? List.of("l") : List.of());
        known.addAll(hasN ? List.of("n") : List.of());
        String wayOut = UnknownNames.first(condition.get(), known)
                .filter(name -> name.equals("energy") || derived.containsKey(name) || observables.contains(name))
                .map(result -> "states are chosen before they are solved, so the condition can use only "
                        + String.join(", ", known) + " and definitions; 'below' chooses them by their energy")
                .orElse("");
        if (wayOut.isEmpty()) {
            job.get("where").requireKnown(condition.get(), known, Setting.GIVE_A_VALUE);
        } else {
            job.get("where").refuseUnknown(condition.get(), known, wayOut);
        }
        return selection.with(new Where(condition.get(), grid.names()));
    }

    /** In a row, an observable's name is its column, even if it is also that of the function which it averages. */
    private Scope scopeOfRow(Scope scope, Set<String> otherColumns) {
        Map<String, String> definitions = new LinkedHashMap<>(scope.definitions());
        definitions.keySet().removeAll(observables);
        return new Scope(definitions, scope.ownNames(), scope.tables(), scope.constants(), scope.queries())
                .withOwnNames(observables)
                .withOwnNames(otherColumns)
                .withQuery(Derived.LEVEL, 2);
    }

    private void checkLevels(Derived.Definition column) {
        for (Expression part : Trees.parts(column.formula().tree())) {
            if (part instanceof Query && !hasN) {
                throw column.setting().error("level(...) is the energy of a bound state, and this job has none");
            }
            if (part instanceof Query && part.operands().size() == 2 && !radial) {
                throw column.setting().error("a problem on the line has no l; write level(N)");
            }
        }
        if (!radial && column.formula().names().contains("l")) {
            throw column.setting().error("the formula uses l, which a problem on the whole line does not have");
        }
    }
}
