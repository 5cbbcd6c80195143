package qlm.store;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import qlm.Internal;
import qlm.solver.Status;
import qlm.sweep.table.RowBatch;

/** How many rows have each status. */
@Internal
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> LABELS =
            Arrays.stream(Status.values()).map(Status::label).toList();

    private final long[] counts = new long[LABELS.size()];

    /** The sum over some chunks. */
    public static Tally of(Collection<PartLabel> chunks) {
        Tally sum = new Tally();
        chunks.forEach(chunk -> sum.add(chunk.tally()));
        return sum;
    }

    /** Counts a batch of the results table. */
    public void add(RowBatch batch) {
        String[] statuses = batch.strings(batch.table().indexOf("status"));
        for (int row = 0; row < batch.size(); row++) {
            counts[LABELS.indexOf(statuses[row])]++;
        }
    }

    public void add(Tally other) {
        Arrays.setAll(counts, status -> counts[status] + other.counts[status]);
    }

    void add(Status status, long count) {
        counts[status.ordinal()] += count;
    }

    public long count(Status status) {
        return counts[status.ordinal()];
    }

    public long total() {
        return Arrays.stream(counts).sum();
    }

    /** The rows that the solver could not answer. A state that does not exist is an answer. */
    public long failures() {
        return count(Status.NOT_CONVERGED) + count(Status.INVALID);
    }

    /** For people: "1,200 ok, 3 invalid". */
    @Override
    public String toString() {
        return Arrays.stream(Status.values())
                .filter(status -> status == Status.OK || count(status) > 0)
                .map(status -> String.format(Locale.ROOT, "%,d %s", count(status), status.label()))
                .collect(joining(", "));
    }
}
