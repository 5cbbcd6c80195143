package qlm.potential.syntax;

import java.util.Map;
import java.util.Set;

/**
 * A formula's tree, in which definitions, constants and tables are written out.
 *
 * @param firstUses each free name, in order of first use
 * @param borrowed the names of the definitions, constants, tables and queries that it took from its {@link Scope}
 */
public record ParsedText(Expression tree, Map<String, Use> firstUses, Set<String> borrowed) {
    /** Where a name stands, which may be inside a definition. */
    public record Use(FormulaText source, int position) {}
}
