package qlm.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.parquet.PartFooter;
import qlm.sweep.Plan;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/**
 * What an output folder holds before a run, found without changing it.
 *
 * @param ourCopies the copies of a job and its files that an earlier run wrote
 * @param ourTables the folders in which an earlier run wrote parts
 * @param plan the cut of the parts that are there, or else this release's own
 * @param conflict why the job cannot go on from what is there
 */
record FolderContents(
        Optional<Manifest> manifest,
        Set<String> ourCopies,
        List<String> ourTables,
        Plan plan,
        Optional<String> conflict) {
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
        Optional<Plan> plan = Plan.of(job, manifest.plan());
        return new FolderContents(
                Optional.of(manifest),
                new LinkedHashSet<>(manifest.copies()),
                manifest.tables().stream().map(Table::name).toList(),
                plan.orElseGet(() -> Plan.of(job)),
                conflict(manifest, job, plan.isPresent()));
    }

    private static Optional<String> conflict(Manifest manifest, Job job, boolean knownPlan) {
        if (!manifest.fingerprint().equals(job.fingerprint())) {
            return Optional.of(
                    "another job:\n  " + String.join("\n  ", Job.differences(manifest.meaning(), job.meaning())));
        }
        String theirs = "this job as qlm " + manifest.productVersion() + " wrote it, ";
        if (!manifest.tables().equals(Tables.of(job))) {
            return Optional.of(theirs + "with other columns than this version writes.");
        }
        return knownPlan ? Optional.empty() : Optional.of(theirs + "in chunks that this version cannot follow.");
    }

    /** The folder is new, or is someone else's, or has lost its manifest: then any sound part tells whose it is. */
    private static FolderContents byParts(Location folder, Job job) throws IOException {
        Storage storage = folder.storage();
        List<String> tables = Tables.of(job).stream().map(Table::name).toList();
        for (int chunk : FolderLayout.chunksIn(storage, Table.RESULTS)) {
            Optional<PartLabel> label = PartLabel.ofSoundPart(folder, FolderLayout.part(Table.RESULTS, chunk), true);
            if (label.isPresent()) {
                boolean same = label.get().fingerprint().equals(job.fingerprint());
                Optional<Plan> plan = same ? planOfParts(storage, job, label.get()) : Optional.empty();
                String lost = same
                        ? "this job in chunks that this version cannot follow, and its manifest is lost."
                        : "another job, whose manifest is lost.";
                return new FolderContents(
                        Optional.empty(),
                        Set.of(FolderLayout.JOB),
                        tables,
                        plan.orElseGet(() -> Plan.of(job)),
                        plan.isPresent() ? Optional.empty() : Optional.of(lost));
            }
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
        return new FolderContents(Optional.empty(), Set.of(), List.of(), Plan.of(job), Optional.empty());
    }

    /** A part of the first release names no plan. This release's serves if each part has just the rows that it asks for. */
    private static Optional<Plan> planOfParts(Storage storage, Job job, PartLabel label) throws IOException {
        if (label.plan().isPresent()) {
            return Plan.of(job, label.plan().get());
        }
        Plan plan = Plan.of(job);
        for (int chunk : FolderLayout.chunksIn(storage, Table.RESULTS)) {
            Optional<PartFooter> footer = PartFooter.read(storage.inputFile(FolderLayout.part(Table.RESULTS, chunk)));
            if (footer.isPresent() && !fits(footer.get(), plan, chunk)) {
                return Optional.empty();
            }
        }
        return Optional.of(plan);
    }

    private static boolean fits(PartFooter part, Plan plan, int chunk) {
        return chunk < plan.chunks()
                && part.firstPoint() == plan.firstPoint(chunk)
                && part.lastPoint() == plan.lastPoint(chunk)
                && part.rows() == plan.rows(chunk).orElse(part.rows());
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
