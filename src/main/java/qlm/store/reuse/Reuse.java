package qlm.store.reuse;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import qlm.job.Job;
import qlm.job.grid.Grid;
import qlm.job.input.InputException;
import qlm.store.Location;
import qlm.store.OutputFolder;
import qlm.store.PartLabel;
import qlm.store.Parts;
import qlm.store.Provenance;
import qlm.store.parquet.PartReader;
import qlm.sweep.Plan;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/** An earlier run whose rows may be copied into a job's. It is checked on the driver, and travels to the executors. */
public final class Reuse implements Serializable {
    private static final long serialVersionUID = 1;

    /** Tasks share the index of a long list of points. */
    private static final AtomicReference<@Nullable PointFinder> LAST = new AtomicReference<>();

    /** One digit of the old run's point numbers. */
    private record Digit(long stride, long size) implements Serializable {}

    private final Location folder;
    private final String fingerprint;
    private final boolean absenceMeansTheSame;
    private final Map<String, Digit> digits = new HashMap<>();

    private Reuse(Location folder, Job old, Job job) {
        this.folder = folder;
        this.fingerprint = old.fingerprint();
        this.absenceMeansTheSame =
                old.selection().n().isPresent() == job.selection().n().isPresent();
        long stride = old.grid().points();
        for (Grid.Factor factor : old.grid().factors()) {
            stride /= factor.size();
            for (String name : factor.names()) {
                digits.put(name, new Digit(stride, factor.size()));
            }
        }
    }

    /**
     * The run in {@code folder}, as a source for a job that is written to {@code out}.
     *
     * @throws InputException if its rows cannot stand for the job's, or the new run would change it
     */
    public static Reuse of(Location folder, Job job, Location out) throws IOException {
        OutputFolder run = OutputFolder.open(folder);
        if (folder.contains(out)) {
            throw new InputException("the folder that is reused is never changed, so --out must lie outside " + folder
                    + ". To resume a run, leave --reuse out.");
        }
        Job old = run.job();
        List<String> objections = SamePhysics.objections(old, job);
        if (!objections.isEmpty()) {
            throw refusal(folder, String.join("\n  ", objections));
        }
        Optional<Plan> oldPlan = run.plan(old);
        if (oldPlan.isEmpty() || !run.tables().equals(Tables.of(job))) {
            throw refusal(folder, "another version of qlm wrote it, with other columns or chunks.");
        }
        if (CopyUnit.of(job) == CopyUnit.POINT
                && !(oldPlan.get().keepsPointsWhole() && Plan.of(job).keepsPointsWhole())) {
            throw refusal(folder, "the states of a point depend on each other, and are too many for one file.");
        }
        return new Reuse(folder, old, job);
    }

    private static InputException refusal(Location folder, String reason) {
        return new InputException(
                "cannot reuse " + folder + ": " + reason + "\nLeave --reuse out to solve every state afresh.");
    }

    /** The old chunks that have a file, sound or not. */
    public List<Integer> begunChunks() throws IOException {
        return open().begunChunks();
    }

    /** An old chunk's label, once each of its bytes has been checked; empty if it is not sound. */
    public Optional<PartLabel> inspect(int oldChunk) throws IOException {
        return open().inspect(oldChunk);
    }

    /** What a sound old chunk has for those of the job's chunks that are wanted. */
    public Iterator<byte[]> parcels(Job job, Plan plan, int oldChunk, IntPredicate wantedChunks) throws IOException {
        OutputFolder run = open();
        PointFinder finder = Objects.requireNonNull(LAST.updateAndGet(
                last -> last != null && last.grid().equals(job.grid()) ? last : new PointFinder(job.grid())));
        ParcelPacker.Source source = new ParcelPacker.Source() {
            @Override
            public PartReader open(Table table) throws IOException {
                return run.open(table, oldChunk);
            }

            @Override
            public long[] newPoints(long oldPoint, double[] values) {
                return finder.find(values, name -> oldIndex(name, oldPoint));
            }

            @Override
            public boolean absenceMeansTheSame() {
                return absenceMeansTheSame;
            }
        };
        return new ParcelPacker(job, new StateIndex(job, plan), source, wantedChunks);
    }

    /**
     * A new chunk's rows: those of its parcels, and the rest solved.
     *
     * @param parcels all that are addressed to the chunk, in the order of their {@linkplain Parcels#key keys}
     * @param version the oldest release that solved any of the old chunks
     */
    public static Parts.Content merge(Job job, Plan plan, int chunk, Iterator<byte[]> parcels, String version) {
        return sink -> {
            long copied = new ChunkMerger(job, plan, chunk, parcels, sink).merge();
            return copied == 0 ? Provenance.fresh() : new Provenance(version, copied);
        };
    }

    private long oldIndex(String axis, long oldPoint) {
        Digit digit = digits.get(axis);
        return digit == null ? 0 : oldPoint / digit.stride() % digit.size();
    }

    private OutputFolder open() throws IOException {
        OutputFolder run = OutputFolder.open(folder);
        if (!run.fingerprint().equals(fingerprint)) {
            throw new IOException("a run of another job has taken " + folder + ", which this run was reusing");
        }
        return run;
    }

    /** The folder's place. */
    @Override
    public String toString() {
        return folder.toString();
    }
}
