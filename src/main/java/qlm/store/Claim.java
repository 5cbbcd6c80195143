package qlm.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
    private final @Nullable String overwrittenBy;
    private Plan plan;

    /** When the earlier run completed; the end of time if it did not. */
    private long completed = Long.MAX_VALUE;

    private Claim(Location folder, Job job, @Nullable String overwrittenBy) throws IOException {
        this.folder = folder;
        this.storage = folder.storage();
        this.job = job;
        this.overwrittenBy = overwrittenBy;
        this.plan = Plan.of(job);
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
        return take(folder, job, overwrite, null);
    }

    /**
     * The same for a driver that its cluster may start again with the same arguments.
     *
     * @param submission what all its starts have in common. Only the first of them overwrites; the others resume
     */
    public static Claim take(Location folder, Job job, boolean overwrite, @Nullable String submission)
            throws IOException {
        Claim claim;
        try {
            // Before the lock, whose file would be a change, and again under it.
            admit(folder, job, overwrite);
            claim = new Claim(folder, job, overwrite ? submission : null);
        } catch (IOException e) {
            throw new InputException(
                    "cannot use " + folder + " for the output: " + Failures.reason(e)
                            + ". Mend that, or choose another folder with --out.",
                    e);
        }
        try {
            FolderContents survey = admit(folder, job, overwrite);
            boolean restarted = survey.conflict().isEmpty()
                    && survey.manifest()
                            .map(Manifest::overwrittenBy)
                            .filter(earlier -> earlier.equals(submission))
                            .isPresent();
            claim.prepare(survey, overwrite && !restarted);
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
        } else {
            plan = survey.plan();
            if (survey.manifest().filter(Manifest::complete).isPresent()) {
                completed = storage.modified(FolderLayout.MANIFEST);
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
        // A manifest that is right stays, so a run that cannot even check the files leaves a complete folder complete.
        if (overwrite || survey.manifest().isEmpty() || !survey.ourCopies().equals(ourCopies)) {
            writeManifest(List.of(), false);
        }
        for (Map.Entry<String, byte[]> copy : copies.entrySet()) {
            if (!FolderContents.holds(storage, copy.getKey(), copy.getValue())) {
                folder.replace(copy.getKey(), copy.getValue());
            }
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

    /** How the folder is cut into chunks: as its earlier run cut it, whichever release that was. */
    public Plan plan() {
        return plan;
    }

    /** The executors' share of the commit. */
    public Parts parts() {
        return parts(false);
    }

    /**
     * The same, with a say in how finished files are checked. A local file is checked byte by byte. HDFS and object stores
     * guard their own bytes, so there the footer is enough, unless the file has changed since its run completed.
     *
     * @param verify whether to check every byte everywhere
     */
    public Parts parts(boolean verify) {
        return new Parts(folder, plan.description(), verify || folder.isLocal() ? Long.MIN_VALUE : completed);
    }

    /** The chunks that have a file in any table, sound or not. */
    public List<Integer> begunChunks() throws IOException {
        Set<Integer> found = new LinkedHashSet<>();
        for (Table table : Tables.of(job)) {
            found.addAll(FolderLayout.chunksIn(storage, table.name()));
        }
        return allChunks().filter(found::contains).boxed().toList();
    }

    /**
     * Keeps the chunks that were found sound, and removes what there is of those that were found not to be.
     *
     * @return the chunks that are left to do
     */
    public List<Integer> resume(Collection<PartLabel> sound, Collection<Integer> damaged) throws IOException {
        Set<Integer> kept = sound.stream().map(PartLabel::chunk).collect(Collectors.toSet());
        List<Integer> missing =
                allChunks().filter(chunk -> !kept.contains(chunk)).boxed().toList();
        if (!missing.isEmpty()) {
            parts().requireOwner(job);
            writeManifest(sound, false);
        }
        for (int chunk : damaged) {
            for (Table table : Tables.of(job)) {
                storage.delete(FolderLayout.part(table.name(), chunk));
            }
        }
        return missing;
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
    public void complete(Collection<PartLabel> chunks) throws IOException {
        parts().requireOwner(job);
        int missing = plan.chunks() - begunChunks().size();
        if (missing > 0) {
            throw new IOException(missing + " finished files are missing from " + folder
                    + ". The driver and all executors must share that folder.");
        }
        writeManifest(chunks, true);
        for (String name : storage.list(FolderLayout.STAGING)) {
            if (FolderLayout.isStaged(name)) {
                storage.delete(FolderLayout.STAGING + "/" + name);
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        storage.delete(FolderLayout.STAGING);
    }

    private IntStream allChunks() {
        return IntStream.range(0, plan.chunks());
    }

    private void writeManifest(Collection<PartLabel> finished, boolean complete) throws IOException {
        Manifest manifest = Manifest.of(job, plan, ourCopies, overwrittenBy, complete);
        folder.replace(FolderLayout.MANIFEST, manifest.toJson(finished));
    }
}
