package qlm.sweep;

import java.util.List;
import qlm.job.Job;
import qlm.sweep.table.Table;

/** The tables of a job. */
public final class Tables {
    private Tables() {}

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
}
