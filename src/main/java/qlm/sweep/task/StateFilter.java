package qlm.sweep.task;

import qlm.job.Job;
import qlm.job.Where;

/**
 * Says which of a job's states are wanted. It may be asked about a state more than once, in any order within a run.
 *
 * <p>The values are the point's, in the order of the grid's names, and must not be changed. On the line l is {@link
 * Problems#NO_L}, and in a task that has no n, n is 1.
 */
@FunctionalInterface
public interface StateFilter {
    StateFilter ALL = (point, values, l, n) -> true;

    boolean keeps(long point, double[] values, int l, int n);

    /**
     * False only if no n is kept. With {@code n: all} only solving tells which states there are, so this decides what is
     * solved, and {@link #keeps} which of those get a row.
     */
    default boolean mayKeep(long point, double[] values, int l) {
        return true;
    }

    /** The job's own key {@code where}. */
    static StateFilter of(Job job) {
        return job.selection().where().map(StateFilter::of).orElse(ALL);
    }

    private static StateFilter of(Where where) {
        return new StateFilter() {
            @Override
            public boolean keeps(long point, double[] values, int l, int n) {
                return where.keeps(values, l, n);
            }

            @Override
            public boolean mayKeep(long point, double[] values, int l) {
                return where.mayKeep(values, l);
            }
        };
    }

    /** The states that both keep. */
    default StateFilter and(StateFilter other) {
        StateFilter first = this;
        if (first.equals(ALL) || other.equals(ALL)) {
            return first.equals(ALL) ? other : first;
        }
        return new StateFilter() {
            @Override
            public boolean keeps(long point, double[] values, int l, int n) {
                return first.keeps(point, values, l, n) && other.keeps(point, values, l, n);
            }

            @Override
            public boolean mayKeep(long point, double[] values, int l) {
                return first.mayKeep(point, values, l) && other.mayKeep(point, values, l);
            }
        };
    }
}
