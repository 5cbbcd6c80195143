package qlm.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qlm.Version;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.sweep.Plan;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/**
 * What an output folder holds before a run, found without changing it.
 *
 * @param ourCopies the copies of a job and its files that an earlier run wrote
 * @param ourTables the folders in which an earlier run wrote parts
 * @param conflict why the job cannot go on from what is there
 */
record FolderContents(Set<String> ourCopies, List<String> ourTables, Optional<String> conflict) {
    /** Refuses a folder in which the run would replace, or mix its rows with, files that are not ours. */
    static FolderContents of(Location folder, Job job) throws IOException {
        folder.refuseFile();
        Storage storage = folder.storage();
        Optional<Manifest> manifest = Manifest.read(storage);
        FolderContents survey = manifest.isPresent() ? byManifest(manifest.get(), job) : byParts(folder, job);
        for (Map.Entry<String, byte[]> copy : JobCopies.of(job).entrySet()) {
            if (!survey.ourCopies().contains(copy.getKey())
                    && storage.exists(copy.getKey())
                    && !holds(storage, copy.getKey(), copy.getValue())) {
                throw notOurs(folder, copy.getKey());
            }
        }
        return survey;
    }

    private static FolderContents byManifest(Manifest manifest, Job job) {
        return new FolderContents(
                new LinkedHashSet<>(manifest.copies()),
                manifest.tables().stream().map(Table::name).toList(),
                conflict(manifest, job));
    }

    private static Optional<String> conflict(Manifest manifest, Job job) {
        if (!manifest.fingerprint().equals(job.fingerprint())) {
            return Optional.of(
                    "another job:\n  " + String.join("\n  ", Job.differences(manifest.meaning(), job.meaning())));
        }
        if (!manifest.productVersion().equals(Version.current())
                || !manifest.plan().equals(Plan.of(job).description())
                || !manifest.tables().equals(Tables.of(job))) {
            return Optional.of("this job as another version of qlm (" + manifest.productVersion()
                    + ") computes it, and the rows of two versions are not mixed.");
        }
        return Optional.empty();
    }

    /** The folder is new, or is someone else's, or has lost its manifest: then any sound part tells whose it is. */
    private static FolderContents byParts(Location folder, Job job) throws IOException {
        Storage storage = folder.storage();
        List<String> tables = Tables.of(job).stream().map(Table::name).toList();
        Optional<PartLabel> label = FolderLayout.chunksIn(storage, Table.RESULTS).stream()
                .flatMap(chunk -> PartLabel.ofSoundPart(storage, FolderLayout.part(Table.RESULTS, chunk)).stream())
                .findFirst();
        if (label.isPresent()) {
            boolean same = label.get().fingerprint().equals(job.fingerprint());
            return new FolderContents(
                    Set.of(FolderLayout.JOB),
                    tables,
                    same ? Optional.empty() : Optional.of("another job, whose manifest is lost."));
        }
        if (storage.exists(FolderLayout.MANIFEST)) {
            throw notOurs(folder, FolderLayout.MANIFEST);
        }
        for (String table : tables) {
            List<String> found = storage.isFile(table) ? List.of(table) : dataFiles(storage, table);
            if (!found.isEmpty()) {
                throw notOurs(folder, found.get(0));
            }
        }
        return new FolderContents(Set.of(), List.of(), Optional.empty());
    }

    /** The files of a table's folder, less the hidden ones. */
    static List<String> dataFiles(Storage storage, String table) throws IOException {
        List<String> files = new ArrayList<>();
        for (String name : storage.list(table)) {
            if (!name.startsWith(".")) {
                files.add(table + "/" + name);
            }
        }
        return files;
    }

    static boolean holds(Storage storage, String name, byte[] content) throws IOException {
        return storage.isFile(name) && Arrays.equals(storage.read(name), content);
    }

    private static InputException notOurs(Location folder, String name) {
        return new InputException(folder + " holds " + name
                + ", which qlm did not write and will not replace. Choose another folder with --out.");
    }
}
