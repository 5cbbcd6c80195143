package qlm.store.reuse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.solver.Status;
import qlm.store.parquet.PartReader;
import qlm.sweep.Tables;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;
import qlm.sweep.task.StateFilter;

/** Reads one old chunk, and packs the rows that the new job has into {@link Parcels}. */
final class ParcelPacker implements Iterator<byte[]> {
    /** So much is gathered before it is sent, so that parcels are few even if neighbouring rows go far apart. */
    private static final int GATHERED_BYTES = 4 << 20;

    /** The old chunk, as far as packing needs to know it. */
    interface Source {
        PartReader open(Table table) throws IOException;

        /** The new job's points that have the values of this old one. */
        long[] newPoints(long oldPoint, double[] values);

        /** Whether {@code no_bound_state} speaks of the row's state in both jobs, or of a whole list in both. */
        boolean absenceMeansTheSame();
    }

    private final Source source;
    private final StateIndex index;
    private final IntPredicate wantedChunks;
    private final List<Table> tables;

    /** A unit of several states is from a job with the same {@code where}. */
    private final StateFilter where;

    private final Map<Long, List<PackedRow>> rows = new HashMap<>();
    private final Map<Long, IntStream.Builder> notices = new HashMap<>();
    private final Queue<byte[]> ready = new ArrayDeque<>();
    private final double[] values;
    private @Nullable PartReader reader;
    private int table;
    private int sequence;
    private long gathered;
    private long oldPoint = -1;
    private long[] newPoints = {};

    ParcelPacker(Job job, StateIndex index, Source source, IntPredicate wantedChunks) {
        this.source = source;
        this.index = index;
        this.wantedChunks = wantedChunks;
        this.tables = Tables.of(job);
        this.where = CopyUnit.of(job) == CopyUnit.STATE ? StateFilter.of(job) : StateFilter.ALL;
        this.values = new double[job.grid().names().size()];
    }

    @Override
    public boolean hasNext() {
        try {
            while (ready.isEmpty() && table < tables.size()) {
                readBatch();
                if (gathered >= GATHERED_BYTES || table == tables.size()) {
                    send();
                }
            }
            return !ready.isEmpty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public byte[] next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.remove();
    }

    private void readBatch() throws IOException {
        PartReader open = reader != null ? reader : source.open(tables.get(table));
        reader = null;
        try {
            RowBatch batch = open.next();
            if (batch == null) {
                table++;
            } else {
                gather(batch);
                reader = open;
            }
        } finally {
            if (reader == null) {
                open.close();
            }
        }
    }

    private void gather(RowBatch batch) {
        StateIndex.Keys keys = index.keysOf(batch);
        int statusColumn = table == 0 ? batch.table().indexOf("status") : -1;
        for (int row = 0; row < batch.size(); row++, sequence++) {
            if (keys.point(row) != oldPoint) {
                int first = row;
                Arrays.setAll(values, i -> batch.doubles(1 + i)[first]);
                oldPoint = keys.point(row);
                newPoints = source.newPoints(oldPoint, values);
            }
            boolean answer = statusColumn < 0 || isAnswer(batch.strings(statusColumn)[row]);
            for (long point : newPoints) {
                long ordinal = index.ordinal(point, keys.l(row), keys.n(row));
                if (ordinal != StateIndex.NONE && where.keeps(point, values, keys.l(row), keys.n(row))) {
                    address(batch, row, point, ordinal, answer);
                }
            }
        }
    }

    private boolean isAnswer(@Nullable String status) {
        return Status.OK.label().equals(status)
                || (Status.NO_BOUND_STATE.label().equals(status) && source.absenceMeansTheSame());
    }

    private void address(RowBatch batch, int row, long point, long ordinal, boolean answer) {
        int chunk = index.chunkOf(ordinal);
        if (!wantedChunks.test(chunk)) {
            return;
        }
        int offset = index.offset(ordinal, chunk);
        notices.computeIfAbsent(Parcels.noticeKey(chunk), key -> IntStream.builder())
                .add(answer ? offset : ~offset);
        gathered += Integer.BYTES;
        if (answer) {
            PackedRow packed = new PackedRow(offset, oldPoint, sequence, table, PackedRow.pack(batch, row, point));
            rows.computeIfAbsent(Parcels.rowsKey(chunk, index.bucket(offset)), key -> new ArrayList<>())
                    .add(packed);
            gathered += packed.bytes();
        }
    }

    private void send() {
        notices.forEach((key, entries) ->
                ready.add(Parcels.ofNotice(key, entries.build().toArray())));
        rows.forEach((key, packed) -> ready.add(Parcels.ofRows(key, packed)));
        notices.clear();
        rows.clear();
        gathered = 0;
    }
}
