package qlm.spark.source;

import java.util.Arrays;
import java.util.List;
import qlm.job.Job;
import qlm.job.grid.Axis;
import qlm.job.grid.Dimension;
import qlm.job.grid.Grid;
import qlm.sweep.task.StateFilter;

/** Asks a {@link KeyCondition} about a job's states, or about stretches of its points. One for each thread. */
final class KeyBox implements StateFilter {
    /** Up to so many values of a list or a sample are looked at to bound them. */
    private static final int SCANNED_VALUES = 1 << 12;

    private final KeyCondition condition;
    private final Grid grid;
    private final double[] low;
    private final double[] high;
    private final int lSlot;
    private final int nSlot;

    KeyBox(Job job, KeyCondition condition) {
        this.condition = condition;
        this.grid = job.grid();
        this.low = new double[KeyColumns.slotCount(job)];
        this.high = new double[low.length];
        this.lSlot = low.length - 2;
        this.nSlot = low.length - 1;
    }

    @Override
    public boolean keeps(long point, double[] values, int l, int n) {
        place(point, values, l);
        low[nSlot] = n;
        return condition.mayHold(low, low);
    }

    @Override
    public boolean mayKeep(long point, double[] values, int l) {
        place(point, values, l);
        System.arraycopy(low, 0, high, 0, low.length);
        low[nSlot] = 1;
        high[nSlot] = Double.POSITIVE_INFINITY;
        return condition.mayHold(low, high);
    }

    /** False only if no state of these points, or of those between them, is kept. */
    boolean mayKeepBetween(long firstPoint, long lastPoint) {
        Arrays.fill(low, Double.NEGATIVE_INFINITY);
        Arrays.fill(high, Double.POSITIVE_INFINITY);
        low[0] = (double) firstPoint;
        high[0] = (double) lastPoint;
        List<Dimension> dimensions = grid.dimensions();
        long stride = 1;
        for (int d = dimensions.size() - 1; d >= 0; d--) {
            long size = dimensions.get(d).size();
            boolean wraps = firstPoint / stride / size != lastPoint / stride / size;
            long first = wraps ? 0 : firstPoint / stride % size;
            long last = wraps ? size - 1 : lastPoint / stride % size;
            dimensions
                    .get(d)
                    .axes()
                    .forEach((name, axis) -> bound(1 + grid.names().indexOf(name), axis, first, last));
            stride *= size;
        }
        return condition.mayHold(low, high);
    }

    private void bound(int slot, Axis axis, long first, long last) {
        boolean isRange = !(axis instanceof Axis.Listed) && axis.turns() == 0;
        if (isRange || last - first < SCANNED_VALUES) {
            low[slot] = Math.min(axis.at(first), axis.at(last));
            high[slot] = Math.max(axis.at(first), axis.at(last));
            for (long index = first + 1; !isRange && index < last; index++) {
                low[slot] = Math.min(low[slot], axis.at(index));
                high[slot] = Math.max(high[slot], axis.at(index));
            }
        }
    }

    private void place(long point, double[] values, int l) {
        low[0] = (double) point;
        System.arraycopy(values, 0, low, 1, values.length);
        low[lSlot] = l;
    }
}
