package qlm.sweep.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Keeps apart names that differ only in letter case, which Spark and DuckDB ignore. The one that comes later gets a
 * trailing {@code _}; of two that come together, the one in capitals does.
 */
final class ColumnNames {
    /** By its lower case, each name that is taken. */
    private final Map<String, String> taken = new HashMap<>();

    private final Map<String, String> changed = new HashMap<>();
    private final Map<String, String> rivals = new HashMap<>();

    /** Takes these names as they are. */
    void reserve(Collection<String> names) {
        names.forEach(name -> taken.putIfAbsent(folded(name), name));
    }

    /** Finds a free name for each of these. */
    void admit(Collection<String> names) {
        List<String> clashing = new ArrayList<>();
        for (String name : names.stream().sorted(Comparator.reverseOrder()).toList()) {
            if (taken.putIfAbsent(folded(name), name) != null) {
                clashing.add(name);
            }
        }
        for (String name : clashing) {
            String free = name + "_";
            while (taken.putIfAbsent(folded(free), free) != null) {
                free += "_";
            }
            changed.put(name, free);
            rivals.put(name, taken.get(folded(name)));
        }
    }

    /** The same columns for the names that were admitted, in a table that has no others but those {@code reserved}. */
    ColumnNames within(Collection<String> reserved, Collection<String> admitted) {
        ColumnNames fewer = new ColumnNames();
        fewer.reserve(reserved);
        fewer.reserve(admitted.stream().map(this::of).toList());
        fewer.changed.putAll(changed);
        fewer.rivals.putAll(rivals);
        return fewer;
    }

    /** The column of a name that has been admitted or reserved. */
    String of(String name) {
        return changed.getOrDefault(name, name);
    }

    /** A sentence for each name that was changed. */
    List<String> notes() {
        return changed.keySet().stream()
                .sorted()
                .map(name -> "the column of " + name + " is named " + of(name) + ", since SQL ignores case and would"
                        + " take it for " + rivals.get(name))
                .toList();
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
