package qlm.spark.source;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.sources.Or;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.sweep.table.Table;

/**
 * Turns Spark's filters into {@link KeyCondition}s. The slots of a box are {@code point}, the grid's names, l and n. A
 * filter on anything else, or with a null or NaN in it, always may hold.
 */
final class KeyColumns {
    private final Map<String, Integer> slots = new HashMap<>();

    KeyColumns(Job job, Table table) {
        int names = job.grid().names().size();
        List<String> given = job.givenNames();
        slots.put(table.columns().get(0).name(), 0);
        for (int k = 0; k < given.size(); k++) {
            slots.put(table.columns().get(1 + k).name(), 1 + job.grid().names().indexOf(given.get(k)));
        }
        if (table.name().equals(Table.RESULTS)) {
            slots.put("l", names + 1);
            if (job.task().keys().contains("n")) {
                slots.put("n", names + 2);
            }
        }
    }

    static int slotCount(Job job) {
        return job.grid().names().size() + 3;
    }

    KeyCondition condition(Filter filter) {
        return condition(filter, true);
    }

    /** The condition that the filter is true, or that it is false. Where a cell is null it is neither. */
    private KeyCondition condition(Filter filter, boolean outcome) {
        if (filter instanceof Not not) {
            return condition(not.child(), !outcome);
        } else if (filter instanceof And and) {
            return join(condition(and.left(), outcome), condition(and.right(), outcome), outcome);
        } else if (filter instanceof Or or) {
            return join(condition(or.left(), outcome), condition(or.right(), outcome), !outcome);
        } else if (filter instanceof In in) {
            return membership(in.attribute(), outcome, in.values());
        } else if (filter instanceof EqualTo equal) {
            return membership(equal.attribute(), outcome, equal.value());
        } else if (filter instanceof EqualNullSafe equal && outcome) {
            return membership(equal.attribute(), true, equal.value());
        } else if (filter instanceof GreaterThan greater) {
            return side(greater.attribute(), greater.value(), outcome, outcome);
        } else if (filter instanceof GreaterThanOrEqual least) {
            return side(least.attribute(), least.value(), outcome, !outcome);
        } else if (filter instanceof LessThan less) {
            return side(less.attribute(), less.value(), !outcome, outcome);
        } else if (filter instanceof LessThanOrEqual most) {
            return side(most.attribute(), most.value(), !outcome, !outcome);
        }
        return KeyCondition.ALWAYS;
    }

    private static KeyCondition join(KeyCondition first, KeyCondition second, boolean both) {
        if (first.equals(KeyCondition.ALWAYS) || second.equals(KeyCondition.ALWAYS)) {
            KeyCondition other = first.equals(KeyCondition.ALWAYS) ? second : first;
            return both ? other : KeyCondition.ALWAYS;
        }
        return both ? new KeyCondition.AllOf(List.of(first, second)) : new KeyCondition.Either(first, second);
    }

    private KeyCondition membership(String column, boolean among, @Nullable Object... literals) {
        Integer slot = slotOf(column);
        double[] values =
                Arrays.stream(literals).mapToDouble(KeyColumns::number).sorted().toArray();
        return slot == null || Arrays.stream(values).anyMatch(Double::isNaN)
                ? KeyCondition.ALWAYS
                : new KeyCondition.Membership(slot, values, among);
    }

    private KeyCondition side(String column, @Nullable Object literal, boolean above, boolean strictly) {
        Integer slot = slotOf(column);
        double bound = number(literal);
        if (slot == null || Double.isNaN(bound)) {
            return KeyCondition.ALWAYS;
        }
        return above
                ? new KeyCondition.Between(slot, strictly ? Math.nextUp(bound) : bound, POSITIVE_INFINITY)
                : new KeyCondition.Between(slot, NEGATIVE_INFINITY, strictly ? Math.nextDown(bound) : bound);
    }

    /** Spark puts a name that is not plain ASCII in backquotes. */
    private @Nullable Integer slotOf(String column) {
        return slots.get(column.replaceFirst("^`(.*)`$", "$1"));
    }

    /** Adding zero turns -0.0 into 0.0, as SQL takes them for equal. */
    private static double number(@Nullable Object literal) {
        return literal instanceof Number number ? number.doubleValue() + 0.0 : Double.NaN;
    }
}
