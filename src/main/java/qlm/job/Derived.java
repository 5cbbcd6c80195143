package qlm.job;

import java.util.Collections;
import java.util.SortedMap;
import qlm.job.input.Setting;
import qlm.potential.Formula;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Trees;

/**
 * The key {@code derived}: columns that are formulas of a row's other columns. Only the task knows those, so the
 * formulas' names are checked when its columns are listed.
 *
 * @param columns in the order of their names, as the output has them
 */
public record Derived(SortedMap<String, Definition> columns) {
    /** The function that gives the energy of another state of the same point: {@code level(N)} or {@code level(N, L)}. */
    public static final String LEVEL = "level";

    public static final Derived NONE = new Derived(Collections.emptySortedMap());

    /** A column's formula, and where it was written. */
    public record Definition(Setting setting, Formula formula) {}

    public Derived {
        columns = Collections.unmodifiableSortedMap(columns);
    }

    /** Whether a row depends on the other states of its point. */
    public boolean usesLevels() {
        return columns.values().stream()
                .flatMap(column -> Trees.parts(column.formula().tree()).stream())
                .anyMatch(Expression.Query.class::isInstance);
    }
}
