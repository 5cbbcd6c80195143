package qlm.sweep;

import java.util.List;
import java.util.stream.Stream;
import qlm.job.Job;
import qlm.sweep.table.Column;
import qlm.sweep.table.ColumnList;
import qlm.sweep.table.Table;
import qlm.sweep.task.Task;

/** The tables of a job. Each starts with {@code point}, and then has a column for each of the job's given names, in order. */
public final class Tables {
    private Tables() {}

    /** All the tables that a sweep of the job fills, the results first. */
    public static List<Table> of(Job job) {
        return lists(job).stream().map(ColumnList::table).toList();
    }

    public static Table results(Job job) {
        return lists(job).get(0).table();
    }

    /** The results without the solver's statistics: what a person wants to see first. */
    public static Table brief(Job job) {
        return lists(job).get(0).briefTable();
    }

    /** The columns of the results that have a trait. */
    public static List<Column> columnsWith(Job job, ColumnList.Trait trait) {
        return lists(job).get(0).columnsWith(trait);
    }

    /** The column that holds one of the grid's names: {@code L_} for {@code L}. */
    public static String columnOf(Job job, String gridName) {
        return lists(job).get(0).nameOf(gridName);
    }

    /** The job's notes, and one for each column that does not have the name that the job gave. */
    public static List<String> notes(Job job) {
        return Stream.concat(job.notes().stream(), lists(job).stream().flatMap(list -> list.notes().stream()))
                .distinct()
                .toList();
    }

    private static List<ColumnList<?>> lists(Job job) {
        return Task.of(job).columns(job);
    }
}
