package qlm.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.sweep.Plan;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/**
 * A run's hold on its output folder: the driver's share of the commit.
 *
 * <p>The steps are ordered so that a crash after any of them leaves a folder that the same command can take again. On a
 * local disk a lock refuses a second run. Elsewhere a second run of the same job publishes the same files, and one of
 * another job stops the first, because {@link Parts} checks the manifest before it publishes.
 */
@Internal
public final class Claim implements Closeable {
    private final Location folder;
    private final Storage storage;
    private final Job job;
    private final Closeable lock;
    private final Set<String> ourCopies = new LinkedHashSet<>();

    private Claim(Location folder, Job job) throws IOException {
        this.folder = folder;
        this.storage = folder.storage();
        this.job = job;
        this.lock = storage.tryLock(FolderLayout.LOCK)
                .orElseThrow(() -> new InputException(
                        "another run is writing to " + folder + ". Wait for it, or choose another folder with --out."));
    }

    /**
     * Takes a folder that is new or holds this job. With {@code overwrite}, first removes what an earlier run wrote.
     *
     * @throws InputException if the folder cannot be used; nothing has been changed then
     */
    public static Claim take(Location folder, Job job, boolean overwrite) throws IOException {
        Claim claim;
        try {
            // Before the lock, whose file would be a change, and again under it.
            admit(folder, job, overwrite);
            claim = new Claim(folder, job);
        } catch (IOException e) {
            throw new InputException("cannot use " + folder + " for the output: " + Failures.reason(e)
                    + ". Choose another folder with --out.");
        }
        try {
            claim.prepare(admit(folder, job, overwrite), overwrite);
            return claim;
        } catch (IOException | RuntimeException e) {
            claim.close();
            throw e;
        }
    }

    private static FolderContents admit(Location folder, Job job, boolean overwrite) throws IOException {
        FolderContents survey = FolderContents.of(folder, job);
        if (survey.conflict().isPresent() && !overwrite) {
            throw new InputException(folder + " holds " + survey.conflict().get()
                    + "\nChoose another folder with --out, or replace its results with --overwrite.");
        }
        return survey;
    }

    private void prepare(FolderContents survey, boolean overwrite) throws IOException {
        Map<String, byte[]> copies = JobCopies.of(job);
        if (overwrite) {
            removeParts(survey.ourTables());
            if (!survey.ourTables().isEmpty()) {
                storage.delete(FolderLayout.REPORT);
            }
        }
        for (String old : survey.ourCopies()) {
            if (!copies.containsKey(old)) {
                storage.delete(old);
            }
        }
        for (String name : copies.keySet()) {
            if (survey.ourCopies().contains(name) || !storage.exists(name)) {
                ourCopies.add(name);
            }
        }
        write(FolderLayout.MANIFEST, Manifest.of(job, ourCopies, null).toJson());
        for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
            write(copy.getKey(), copy.getValue());
        }
    }

    private void removeParts(List<String> tables) throws IOException {
        for (String table : tables) {
            for (int chunk : FolderLayout.chunksIn(storage, table)) {
                storage.delete(FolderLayout.part(table, chunk));
            }
            storage.delete(table);
        }
    }

    /** The executors' share of the commit. */
    public Parts parts() {
        return new Parts(folder);
    }

    /** The chunks that have a file in any table, sound or not. */
    public List<Integer> begunChunks() throws IOException {
        Set<Integer> found = new LinkedHashSet<>();
        for (Table table : Tables.of(job)) {
            found.addAll(FolderLayout.chunksIn(storage, table.name()));
        }
        return allChunks().filter(found::contains).boxed().toList();
    }

    /** Removes what there is of a chunk, to make way for another attempt. */
    public void discard(int chunk) throws IOException {
        for (Table table : Tables.of(job)) {
            storage.delete(FolderLayout.part(table.name(), chunk));
        }
    }

    /** Files that we did not write, and that a reader of a table's folder would take for rows. */
    public List<String> strayFiles() throws IOException {
        List<String> strays = new ArrayList<>();
        for (Table table : Tables.of(job)) {
            Set<String> files = new LinkedHashSet<>(FolderContents.dataFiles(storage, table.name()));
            allChunks().forEach(chunk -> files.remove(FolderLayout.part(table.name(), chunk)));
            strays.addAll(files);
        }
        return strays;
    }

    /** Marks the run as complete, once the driver too sees each chunk's file, and removes dead attempts' leavings. */
    public void complete(Tally states) throws IOException {
        parts().requireOwner(job);
        int missing = Plan.of(job).chunks() - begunChunks().size();
        if (missing > 0) {
            throw new IOException(missing + " finished files are missing from " + folder
                    + ". The driver and all executors must share that folder.");
        }
        write(FolderLayout.MANIFEST, Manifest.of(job, ourCopies, states).toJson());
        for (String name : storage.list(FolderLayout.STAGING)) {
            if (FolderLayout.isStaged(name)) {
                storage.delete(FolderLayout.STAGING + "/" + name);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            storage.delete(FolderLayout.LOCK);
            storage.delete(FolderLayout.STAGING);
        }
    }

    private IntStream allChunks() {
        return IntStream.range(0, Plan.of(job).chunks());
    }

    private void write(String name, byte[] content) throws IOException {
        if (!FolderContents.holds(storage, name, content)) {
            folder.replace(name, content);
        }
    }
}
