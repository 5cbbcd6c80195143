package qlm.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.parquet.PartReader;
import qlm.sweep.Plan;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Reads a run back, finished or not, with no Spark and in constant memory. */
@Internal
public final class OutputFolder {
    private final Location folder;
    private final Storage storage;
    private final Manifest manifest;

    private OutputFolder(Location folder, Manifest manifest) throws IOException {
        this.folder = folder;
        this.storage = folder.storage();
        this.manifest = manifest;
    }

    /** Opens a folder, and refuses one to which no run has written. */
    public static OutputFolder open(Location folder) {
        try {
            Storage storage = folder.storage();
            if (!storage.exists("")) {
                throw new InputException(folder + " does not exist. Give the output folder of a run.");
            }
            Manifest manifest = Manifest.read(storage)
                    .orElseThrow(() -> new InputException(folder + " has no readable " + FolderLayout.MANIFEST
                            + ". Give the output folder of a run; if this is one, run its job again to mend it."));
            return new OutputFolder(folder, manifest);
        } catch (IOException e) {
            throw new InputException("cannot read " + folder + ": " + Failures.reason(e), e);
        }
    }

    /**
     * How much of a table a pass has read.
     *
     * @param damaged the files that were left out
     * @param doubtful how many of the chunks that were read {@linkplain Provenance#isDoubtful are in doubt}
     */
    public record Coverage(int chunksRead, int chunks, List<String> damaged, int doubtful) {
        public boolean isComplete() {
            return chunksRead == chunks;
        }

        public String describe() {
            String count = chunksRead + " of " + chunks + " chunks.";
            if (isComplete()) {
                return "complete, " + count;
            }
            return "incomplete, " + count
                    + (damaged.isEmpty()
                            ? " Running its job again adds the rest."
                            : " Damaged and left out: " + String.join(", ", damaged)
                                    + ". Running its job again with --verify adds the rest.");
        }
    }

    public String jobName() {
        return manifest.name();
    }

    /** The job, read from the folder's copies; refused if they are missing, or not the job that made the rows. */
    public Job job() {
        String mend = " Run the job again to mend the folder.";
        Job job;
        try {
            job = JobLoader.reader()
                    .read(
                            FolderLayout.JOB,
                            name -> storage.open(
                                    name.equals(FolderLayout.JOB) ? name : JobCopies.nameOf(name, manifest.tables())));
        } catch (InputException e) {
            throw new InputException("cannot read the folder's copy of its job: " + e.getMessage() + "." + mend, e);
        }
        if (!job.fingerprint().equals(manifest.fingerprint())) {
            throw new InputException("the folder's " + FolderLayout.JOB + " has changed since the run: "
                    + String.join("; ", Job.differences(manifest.meaning(), job.meaning())) + "." + mend);
        }
        return job;
    }

    public String fingerprint() {
        return manifest.fingerprint();
    }

    /** How the folder cuts its {@link #job}; empty if this release cannot follow that. */
    public Optional<Plan> plan(Job job) {
        return Plan.of(job, manifest.plan());
    }

    public List<Table> tables() {
        return manifest.tables();
    }

    /** The table of that name; the refusal of an unknown one lists the others. */
    public Table table(String name) {
        List<String> names = manifest.tables().stream().map(Table::name).toList();
        if (!names.contains(name)) {
            throw new InputException("this run has no table '" + name + "'. It has: " + String.join(", ", names) + ".");
        }
        return manifest.tables().get(names.indexOf(name));
    }

    /** Streams the rows of each sound file, in the order of their keys. */
    public Coverage read(Table table, RowSink sink) throws IOException {
        return read(table, List.of(table), sink);
    }

    /** As {@link #read}, but only of the chunks that a run would keep: those with a sound file in every table. */
    public Coverage readWholeChunks(Table table, RowSink sink) throws IOException {
        return read(table, manifest.tables(), sink);
    }

    /** The chunks that have a file of results, sound or not. */
    public List<Integer> begunChunks() throws IOException {
        return FolderLayout.chunksIn(storage, Table.RESULTS);
    }

    /** A chunk's label, once each byte of its files has been checked; empty if one is missing or damaged. */
    public Optional<PartLabel> inspect(int chunk) throws IOException {
        return inspect(chunk, manifest.tables(), new ArrayList<>());
    }

    /** Opens one file, which {@link #inspect} has found sound. */
    public PartReader open(Table table, int chunk) throws IOException {
        return new PartReader(storage.inputFile(FolderLayout.part(table.name(), chunk)), table);
    }

    private Coverage read(Table table, List<Table> required, RowSink sink) throws IOException {
        int chunksRead = 0;
        int doubtful = 0;
        List<String> damaged = new ArrayList<>();
        for (int chunk : FolderLayout.chunksIn(storage, table.name())) {
            Optional<PartLabel> label = inspect(chunk, required, damaged);
            if (label.isPresent()) {
                PartReader.read(storage.inputFile(FolderLayout.part(table.name(), chunk)), table, sink);
                chunksRead++;
                doubtful += label.get().provenance().isDoubtful() ? 1 : 0;
            }
        }
        return new Coverage(chunksRead, manifest.chunks(), damaged, doubtful);
    }

    private Optional<PartLabel> inspect(int chunk, List<Table> required, List<String> damaged) throws IOException {
        List<PartLabel> sound = new ArrayList<>();
        for (Table table : required) {
            String name = FolderLayout.part(table.name(), chunk);
            Optional<PartLabel> label = PartLabel.ofSoundPart(folder, name, true)
                    .filter(found -> found.isOf(manifest.fingerprint(), manifest.plan(), chunk));
            label.ifPresent(sound::add);
            if (label.isEmpty() && storage.exists(name)) {
                damaged.add(name);
            }
        }
        return sound.size() == required.size() ? Optional.of(sound.get(0)) : Optional.empty();
    }
}
