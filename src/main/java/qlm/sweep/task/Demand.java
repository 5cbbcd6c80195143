package qlm.sweep.task;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qlm.sweep.table.ColumnList;

/**
 * How much of a job a sweep is to compute. A cell that is demanded is the one that the whole job would give, to the bit
 * if all states are demanded, and else within its error.
 *
 * @param states the states that get a row, of those that the job's {@code where} keeps. A pair of states gets a row if
 *     either of them is wanted
 * @param columns by table, those that are wanted; empty for all. Batches still have every column, but the others may be
 *     null, and a table that is not named may get no rows
 * @param solved the results of those of the task's {@link Task#pieces} that need not be solved again
 */
public record Demand(
        StateFilter states,
        Optional<Map<String, Set<String>>> columns,
        boolean warmStarts,
        Map<WorkPiece, double[]> solved) {
    public static final Demand ALL = new Demand(StateFilter.ALL, Optional.empty(), true, Map.of());

    public Demand withStates(StateFilter filter) {
        return new Demand(states.and(filter), columns, warmStarts, solved);
    }

    /** Only these columns of this one table. */
    public Demand withColumns(String table, Collection<String> names) {
        return new Demand(states, Optional.of(Map.of(table, Set.copyOf(names))), warmStarts, solved);
    }

    public Demand withoutWarmStarts() {
        return new Demand(states, columns, false, solved);
    }

    public Demand withSolved(Map<WorkPiece, double[]> pieces) {
        return new Demand(states, columns, warmStarts, pieces);
    }

    public boolean wantsRowsOf(String table) {
        return columns.map(named -> named.containsKey(table)).orElse(true);
    }

    /** The columns that must be computed, under the names that the job gave them. */
    public Set<String> neededOf(ColumnList<?> list) {
        return list.neededFor(name -> columns.map(
                        named -> named.getOrDefault(list.tableName(), Set.of()).contains(name))
                .orElse(true));
    }
}
