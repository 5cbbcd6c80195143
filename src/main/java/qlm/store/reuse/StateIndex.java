package qlm.store.reuse;

import java.util.Arrays;
import java.util.Optional;
import qlm.job.Job;
import qlm.job.grid.WholeNumbers;
import qlm.sweep.Plan;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;
import qlm.sweep.task.Task;

/**
 * Numbers a job's {@link CopyUnit}s in the order of its rows. A unit's <em>ordinal</em> is the share of the plan's
 * weight that lies before its first state, so each chunk is a range of ordinals.
 */
final class StateIndex {
    /** The ordinal of a state that the job does not have. */
    static final long NONE = -1;

    /** The plain rows that may be sorted in memory together; there are fewer of the costly ones, which are long. */
    private static final int BUCKET_STATES = 1 << 15;

    private final CopyUnit unit;
    private final Optional<WholeNumbers> ls;
    private final Optional<WholeNumbers> ns;
    private final boolean hasN;
    private final long statesAtPoint;
    private final long statesAtL;
    private final long bucketStates;

    /** The first ordinal of each chunk. */
    private final long[] starts;

    StateIndex(Job job, Plan plan) {
        unit = CopyUnit.of(job);
        ls = job.selection().l();
        ns = job.selection().n();
        hasN = job.task().keys().contains("n");
        statesAtPoint = plan.totalWeight() / job.grid().points();
        statesAtL = statesAtPoint / job.selection().lCount();
        bucketStates = ns.isEmpty()
                ? statesAtL
                : Math.max(1, (long) (BUCKET_STATES / Task.of(job).stateCost(job, (double) statesAtPoint)));
        starts = new long[plan.chunks()];
        for (int chunk = 1; chunk < starts.length; chunk++) {
            starts[chunk] = starts[chunk - 1] + plan.weight(chunk - 1);
        }
    }

    long ordinal(long point, int l, int n) {
        if (unit == CopyUnit.POINT) {
            return point * statesAtPoint;
        }
        int lIndex = ls.isPresent() ? indexOf(ls.get(), l) : 0;
        int nIndex = ns.isPresent() ? indexOf(ns.get(), n) : 0;
        return lIndex < 0 || nIndex < 0 ? NONE : point * statesAtPoint + lIndex * statesAtL + nIndex;
    }

    int chunkOf(long ordinal) {
        int found = Arrays.binarySearch(starts, ordinal);
        return found >= 0 ? found : -found - 2;
    }

    /** An ordinal's place in its chunk. */
    int offset(long ordinal, int chunk) {
        return Math.toIntExact(ordinal - starts[chunk]);
    }

    /** Which stretch of its chunk a place lies in. */
    int bucket(int offset) {
        return (int) (offset / bucketStates);
    }

    /** Reads the keys of the rows of a batch, until the batch is filled anew. */
    Keys keysOf(RowBatch batch) {
        Table table = batch.table();
        boolean results = table.name().equals(Table.RESULTS);
        return new Keys(batch, results ? table.indexOf("l") : -1, results && hasN ? table.indexOf("n") : -1);
    }

    /** Another table than the results goes with its point, and needs no l and n. */
    record Keys(RowBatch batch, int lColumn, int nColumn) {
        long point(int row) {
            return batch.longs(0)[row];
        }

        int l(int row) {
            return lColumn < 0 ? 0 : batch.ints(lColumn)[row];
        }

        int n(int row) {
            return nColumn < 0 ? 1 : batch.ints(nColumn)[row];
        }
    }

    private static int indexOf(WholeNumbers numbers, int value) {
        int low = 0;
        int high = numbers.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = numbers.get(middle);
            if (found == value) {
                return middle;
            }
            if (found < value) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }
}
