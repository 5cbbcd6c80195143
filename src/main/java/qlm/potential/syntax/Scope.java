package qlm.potential.syntax;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * What the names in a job's formulas stand for. Immutable. A name is looked up in the order of these parts, and what the
 * job has named itself wins over a constant, and over any function or keyword that is not a reserved word.
 *
 * @param definitions the text that each defined name stands for
 * @param ownNames the job's parameters
 * @param tables each tabulated function, as a tree in the coordinate
 * @param constants named numbers
 * @param queries the functions that the caller computes, with the most arguments that each takes
 */
public record Scope(
        Map<String, String> definitions,
        Set<String> ownNames,
        Map<String, Expression> tables,
        Map<String, Double> constants,
        Map<String, Integer> queries) {
    public static final Scope EMPTY = new Scope(Map.of(), Set.of(), Map.of(), Map.of(), Map.of());

    /** Definitions may use each other, in any order, and one may be named {@code r} or {@code x}. */
    public Scope withDefinitions(Map<String, String> more) {
        return new Scope(merged(definitions, more), ownNames, tables, constants, queries);
    }

    public Scope withOwnNames(Collection<String> more) {
        Set<String> all = new HashSet<>(ownNames);
        all.addAll(more);
        return new Scope(definitions, Set.copyOf(all), tables, constants, queries);
    }

    /** A call {@code name(u)} is {@code curve} with u in place of its coordinate. */
    public Scope withTable(String name, Expression curve) {
        return new Scope(definitions, ownNames, merged(tables, Map.of(name, curve)), constants, queries);
    }

    public Scope withConstants(Map<String, Double> more) {
        return new Scope(definitions, ownNames, tables, merged(constants, more), queries);
    }

    /** A call of this name, with from one to so many arguments, becomes an {@link Expression.Query}. */
    public Scope withQuery(String name, int mostArguments) {
        return new Scope(definitions, ownNames, tables, constants, merged(queries, Map.of(name, mostArguments)));
    }

    /**
     * Reads every definition, used or not.
     *
     * @throws qlm.potential.FormulaException that names the first definition at fault
     */
    public void checkDefinitions() {
        Definitions all = new Definitions(this);
        definitions.keySet().forEach(all::get);
    }

    /** Whether the job gave this name to a value. */
    boolean owns(String name) {
        return definitions.containsKey(name) || ownNames.contains(name);
    }

    private static <T> Map<String, T> merged(Map<String, T> old, Map<String, T> more) {
        Map<String, T> all = new LinkedHashMap<>(old);
        all.putAll(more);
        return Collections.unmodifiableMap(all);
    }
}
