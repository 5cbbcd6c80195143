package qlm.sweep;

import java.util.List;
import qlm.Internal;
import qlm.job.Job;

/** The name and columns of one of a job's tables. */
@Internal
public record Table(String name, List<Column> columns) {
    /** The name of the table with a row for each state. */
    public static final String RESULTS = "results";

    /** The name of the table with a row for each pair of a point's states. */
    public static final String TRANSITIONS = "transitions";

    public Table {
        columns = List.copyOf(columns);
    }

    /** All the tables that a sweep of the job fills, the results first. */
    public static List<Table> of(Job job) {
        return job.extras().transitions().isEmpty()
                ? List.of(results(job))
                : List.of(results(job), ResultColumns.ofTransitions(job).table());
    }

    public static Table results(Job job) {
        return ResultColumns.of(job).table();
    }

    /** The results without the solver's statistics: what a person wants to see first. */
    public static Table brief(Job job) {
        return ResultColumns.of(job).briefTable();
    }

    /** The place of the column with that name, or -1. */
    public int indexOf(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        return -1;
    }
}
