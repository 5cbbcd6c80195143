package qlm.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qlm.Internal;
import qlm.job.Job;
import qlm.store.parquet.PartWriter;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.Table;

/** The files of a job's chunks, one for each table: the executors' share of the commit. Any attempt may be repeated. */
@Internal
public final class Parts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int BUFFER_BYTES = 1 << 18;

    private final Location folder;

    Parts(Location folder) {
        this.folder = folder;
    }

    /**
     * A finished chunk's counts; empty if one of its files is missing or damaged. This changes nothing, so that a late
     * or interrupted attempt cannot undo the work of another.
     */
    public Optional<Tally> inspect(Job job, int chunk) throws IOException {
        Storage storage = folder.storage();
        List<Table> tables = Tables.of(job);
        List<PartLabel> sound = tables.stream()
                .flatMap(table -> PartLabel.ofSoundPart(storage, FolderLayout.part(table.name(), chunk)).stream())
                .filter(label -> label.isOf(job.fingerprint(), chunk))
                .toList();
        if (sound.size() == tables.size()) {
            return Optional.of(sound.get(0).tally());
        }
        // The driver discards such a chunk, so be sure that we are looking at the same folder as it is.
        requireOwner(job);
        return Optional.empty();
    }

    /** Solves a chunk and publishes its files. A failure leaves nothing that a reader could see. */
    public Tally compute(Job job, int chunk) throws IOException {
        try (Attempt attempt = new Attempt(folder.storage())) {
            for (Table table : Tables.of(job)) {
                attempt.begin(table);
            }
            new Sweep(job).run(chunk, attempt::accept);
            attempt.seal(new PartLabel(job.fingerprint(), chunk, attempt.tally));
            requireOwner(job);
            attempt.publish(chunk);
            return attempt.tally;
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException e) {
            // Another run of this job may have finished first, and cleared away our staged files.
            return inspect(job, chunk)
                    .orElseThrow(() -> Failures.ofWrite(folder, FolderLayout.part(Table.RESULTS, chunk), e));
        }
    }

    /** Stops a task that has outlived its run, or that sees a different disk under the folder's name. */
    void requireOwner(Job job) throws IOException {
        Manifest manifest = Manifest.read(folder.storage())
                .orElseThrow(() -> new IOException("the folder's manifest is gone, or this machine cannot see it."
                        + " On a cluster, --out must be a shared mount or a URI such as hdfs:///sweeps/a"));
        if (!manifest.fingerprint().equals(job.fingerprint())) {
            throw new IOException("a run of another job has taken the folder");
        }
    }

    private record StagedFile(String table, String name, OutputStream out, PartWriter writer) {}

    /** One try at a chunk. Closing it removes whatever it has not published. */
    private static final class Attempt implements Closeable {
        private final Storage storage;
        private final List<StagedFile> files = new ArrayList<>();
        private final Tally tally = new Tally();

        Attempt(Storage storage) {
            this.storage = storage;
        }

        void begin(Table table) throws IOException {
            String name = FolderLayout.newStagedFile();
            OutputStream out = new BufferedOutputStream(storage.create(name), BUFFER_BYTES);
            files.add(new StagedFile(table.name(), name, out, new PartWriter(table, out)));
        }

        void accept(RowBatch batch) throws IOException {
            String table = batch.table().name();
            if (table.equals(Table.RESULTS)) {
                tally.add(batch);
            }
            for (StagedFile file : files) {
                if (file.table().equals(table)) {
                    file.writer().accept(batch);
                }
            }
        }

        void seal(PartLabel label) throws IOException {
            for (StagedFile file : files) {
                file.writer().finish(label.toMetadata());
                file.out().close();
            }
        }

        void publish(int chunk) throws IOException {
            for (StagedFile file : files) {
                storage.publish(file.name(), FolderLayout.part(file.table(), chunk));
            }
            files.clear();
        }

        @Override
        public void close() throws IOException {
            IOException failure = null;
            for (StagedFile file : files) {
                try {
                    file.out().close();
                } catch (IOException e) {
                    // A full disk fails the last flush too, and the file must go all the same.
                    failure = e;
                }
                storage.delete(file.name());
            }
            if (failure != null) {
                throw failure;
            }
        }
    }
}
