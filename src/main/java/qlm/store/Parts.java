package qlm.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import qlm.Internal;
import qlm.job.Job;
import qlm.store.parquet.PartWriter;
import qlm.sweep.Plan;
import qlm.sweep.Sweep;
import qlm.sweep.Tables;
import qlm.sweep.table.RowBatch;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;
import qlm.sweep.task.Demand;

/** The files of a job's chunks, one for each table: the executors' share of the commit. Any attempt may be repeated. */
@Internal
public final class Parts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int BUFFER_BYTES = 1 << 18;

    /** Where a file cannot be replaced in one step, a missing manifest is looked for so often, at these intervals. */
    private static final int MANIFEST_LOOKS = 5;

    private static final Duration MANIFEST_PAUSE = Duration.ofMillis(400);

    private final Location folder;
    private final String plan;

    /** A file that was written after this time is checked byte by byte, and any other by its footer. */
    private final long trustedUntil;

    Parts(Location folder, String plan, long trustedUntil) {
        this.folder = folder;
        this.plan = plan;
        this.trustedUntil = trustedUntil;
    }

    /** The rows of one chunk. */
    public interface Content {
        /** Gives the rows of each table, in the order of their keys. */
        Provenance writeTo(RowSink sink) throws IOException;
    }

    /** The folder's plan for its job. */
    public Plan plan(Job job) {
        return Plan.of(job, plan).orElseThrow();
    }

    /**
     * A finished chunk's label; empty if one of its files is missing or damaged. This changes nothing, so that a late or
     * interrupted attempt cannot undo the work of another.
     *
     * @throws IOException if a file cannot be read
     */
    public Optional<PartLabel> inspect(Job job, int chunk) throws IOException {
        List<PartLabel> sound = new ArrayList<>();
        List<Table> tables = Tables.of(job);
        for (Table table : tables) {
            String name = FolderLayout.part(table.name(), chunk);
            PartLabel.ofSoundPart(folder, name, !isTrusted(name))
                    .filter(label -> label.isOf(job.fingerprint(), plan, chunk))
                    .ifPresent(sound::add);
        }
        if (sound.size() == tables.size()) {
            return Optional.of(sound.get(0));
        }
        // The driver discards such a chunk, so be sure that we are looking at the same folder as it is.
        requireOwner(job);
        return Optional.empty();
    }

    private boolean isTrusted(String name) {
        try {
            return trustedUntil == Long.MAX_VALUE || folder.storage().modified(name) <= trustedUntil;
        } catch (IOException unknown) {
            // Reading the file will tell what is wrong.
            return false;
        }
    }

    /** Solves a chunk and publishes its files. */
    public PartLabel compute(Job job, int chunk) throws IOException {
        return compute(job, chunk, Demand.ALL);
    }

    /** As {@link #compute(Job, int)}, for a demand of all the rows that brings pieces which are solved already. */
    public PartLabel compute(Job job, int chunk, Demand demand) throws IOException {
        return write(job, chunk, sink -> {
            new Sweep(job, plan(job), demand).run(chunk, sink);
            return Provenance.fresh();
        });
    }

    /** Publishes a chunk's files. A failure leaves no file that is not whole. */
    public PartLabel write(Job job, int chunk, Content content) throws IOException {
        try (Attempt attempt = new Attempt(folder.storage())) {
            for (Table table : Tables.of(job)) {
                attempt.begin(table);
            }
            Provenance provenance = content.writeTo(attempt::accept);
            PartLabel label = new PartLabel(job.fingerprint(), plan, chunk, provenance, attempt.tally);
            attempt.seal(label);
            requireOwner(job);
            attempt.publish(chunk);
            return label;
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
        Optional<Manifest> found = Manifest.read(folder.storage());
        for (int looks = 1; found.isEmpty() && !folder.isLocal() && looks < MANIFEST_LOOKS; looks++) {
            LockSupport.parkNanos(MANIFEST_PAUSE.toNanos());
            found = Manifest.read(folder.storage());
        }
        Manifest manifest =
                found.orElseThrow(() -> new IOException("the folder's manifest is gone, or this machine cannot see it."
                        + " On a cluster, --out must be a shared mount or a URI such as hdfs:///sweeps/a"));
        if (!manifest.fingerprint().equals(job.fingerprint())) {
            throw new IOException("a run of another job has taken the folder");
        }
        if (!manifest.plan().equals(plan)) {
            throw new IOException("a run that cuts the job into other chunks has taken the folder");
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
