package qlm.report;

import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;

/** How far a run's rows reach: over which points, since it may be unfinished, and up to which n. */
final class Extent implements RowSink {
    private long firstPoint = Long.MAX_VALUE;
    private long lastPoint = -1;
    private int highestN = 1;

    @Override
    public void accept(RowBatch batch) {
        long[] points = batch.longs(batch.table().indexOf("point"));
        int n = batch.table().indexOf("n");
        for (int row = 0; row < batch.size(); row++) {
            firstPoint = Math.min(firstPoint, points[row]);
            lastPoint = Math.max(lastPoint, points[row]);
            highestN = n < 0 ? highestN : Math.max(highestN, batch.ints(n)[row]);
        }
    }

    boolean isEmpty() {
        return lastPoint < 0;
    }

    long firstPoint() {
        return firstPoint;
    }

    long lastPoint() {
        return lastPoint;
    }

    int highestN() {
        return highestN;
    }
}
