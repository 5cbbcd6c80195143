package qlm.store.reuse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.sweep.Plan;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;
import qlm.sweep.task.StateFilter;

/** Makes one new chunk of its {@link Parcels} and of what they lack. It holds one bucket and one run at a time. */
final class ChunkMerger {
    /** Batches of long rows are passed on at this size. */
    private static final int BATCH_BYTES = 2 << 20;

    private final Job job;
    private final Plan plan;
    private final StateIndex index;
    private final int chunk;
    private final Iterator<byte[]> parcels;
    private final RowSink sink;
    private final List<Table> tables;
    private final List<RowBatch> batches;

    /** The units that are copied, by their offsets. */
    private final BitSet held = new BitSet();

    private final Queue<PackedRow> bucket = new ArrayDeque<>();
    private byte @Nullable [] nextParcel;
    private long batchedBytes;
    private long copied;

    /** The parcels are all those of this chunk, in the order of their keys. */
    ChunkMerger(Job job, Plan plan, int chunk, Iterator<byte[]> parcels, RowSink sink) {
        this.job = job;
        this.plan = plan;
        this.index = new StateIndex(job, plan);
        this.chunk = chunk;
        this.parcels = parcels;
        this.sink = sink;
        this.tables = Tables.of(job);
        this.batches = tables.stream().map(RowBatch::new).toList();
    }

    /** Gives the sink all the chunk's rows in order, and returns how many states were copied. */
    long merge() throws IOException {
        readNotices();
        if (held.isEmpty()) {
            new Sweep(job, plan, Demand.ALL).run(chunk, sink);
            return 0;
        }
        Sweep sweep = new Sweep(job, plan, Demand.ALL.withStates(new NotHeld()));
        List<PackedRow> solved = new ArrayList<>();
        sweep.begin(chunk);
        while (sweep.advance(batch -> pack(batch, solved))) {
            // The tables' batches come in no common order.
            solved.sort(Comparator.comparingInt(PackedRow::offset));
            for (PackedRow row : solved) {
                copyBefore(row.offset());
                emit(row);
            }
            solved.clear();
        }
        copyBefore(Integer.MAX_VALUE);
        flush();
        return copied;
    }

    private void readNotices() {
        BitSet unanswered = new BitSet();
        for (takeParcel(); nextParcel != null && Parcels.isNotice(Parcels.key(nextParcel)); takeParcel()) {
            Parcels.readNotice(nextParcel, held, unanswered);
        }
        held.andNot(unanswered);
    }

    private void takeParcel() {
        nextParcel = parcels.hasNext() ? parcels.next() : null;
    }

    private void pack(RowBatch batch, List<PackedRow> solved) {
        int table =
                tables.stream().map(Table::name).toList().indexOf(batch.table().name());
        StateIndex.Keys keys = index.keysOf(batch);
        for (int row = 0; row < batch.size(); row++) {
            long point = keys.point(row);
            int offset = offset(point, keys.l(row), keys.n(row));
            solved.add(new PackedRow(offset, point, row, table, PackedRow.pack(batch, row, point)));
        }
    }

    private int offset(long point, int l, int n) {
        return index.offset(index.ordinal(point, l, n), chunk);
    }

    private void copyBefore(int offset) throws IOException {
        while ((!bucket.isEmpty() || loadBucket()) && bucket.element().offset() < offset) {
            PackedRow row = bucket.remove();
            copied += row.table() == 0 ? 1 : 0;
            emit(row);
        }
    }

    /** Loads the next bucket that has rows to copy; false if there is none. */
    private boolean loadBucket() {
        while (bucket.isEmpty() && nextParcel != null) {
            List<PackedRow> rows = new ArrayList<>();
            long key = Parcels.key(nextParcel);
            for (; nextParcel != null && Parcels.key(nextParcel) == key; takeParcel()) {
                Parcels.readRows(nextParcel, rows);
            }
            rows.sort(PackedRow.ORDER);
            PackedRow first = null;
            for (PackedRow row : rows) {
                first = first == null || first.offset() != row.offset() ? row : first;
                if (held.get(row.offset()) && row.source() == first.source()) {
                    bucket.add(row);
                }
            }
        }
        return !bucket.isEmpty();
    }

    private void emit(PackedRow row) throws IOException {
        RowBatch batch = batches.get(row.table());
        row.addTo(batch);
        batchedBytes += row.bytes();
        if (batch.isFull() || batchedBytes >= BATCH_BYTES) {
            flush();
        }
    }

    private void flush() throws IOException {
        for (RowBatch batch : batches) {
            if (batch.size() > 0) {
                sink.accept(batch);
                batch.clear();
            }
        }
        batchedBytes = 0;
    }

    private final class NotHeld implements StateFilter {
        private final boolean byState = CopyUnit.of(job) == CopyUnit.STATE;

        @Override
        public boolean keeps(long point, double[] values, int l, int n) {
            return !held.get(offset(point, l, n));
        }

        @Override
        public boolean mayKeep(long point, double[] values, int l) {
            return byState || keeps(point, values, l, 1);
        }
    }
}
