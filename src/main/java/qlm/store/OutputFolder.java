package qlm.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import qlm.Internal;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.parquet.PartReader;
import qlm.sweep.table.RowSink;
import qlm.sweep.table.Table;

/** Reads a run back, finished or not, with no Spark and in constant memory. */
@Internal
public final class OutputFolder {
    private final Storage storage;
    private final Manifest manifest;

    private OutputFolder(Storage storage, Manifest manifest) {
        this.storage = storage;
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
            return new OutputFolder(storage, manifest);
        } catch (IOException e) {
            throw new InputException("cannot read " + folder + ": " + Failures.reason(e));
        }
    }

    /**
     * How much of a table a pass has read.
     *
     * @param damaged the files that were left out
     */
    public record Coverage(int chunksRead, int chunks, List<String> damaged) {
        public boolean isComplete() {
            return chunksRead == chunks;
        }

        public String describe() {
            String count = chunksRead + " of " + chunks + " chunks.";
            if (isComplete()) {
                return "complete, " + count;
            }
            String lost = damaged.isEmpty() ? "" : " Damaged and left out: " + String.join(", ", damaged) + ".";
            return "incomplete, " + count + lost + " Running its job again adds the rest.";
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

    private Coverage read(Table table, List<Table> required, RowSink sink) throws IOException {
        int chunksRead = 0;
        List<String> damaged = new ArrayList<>();
        for (int chunk : FolderLayout.chunksIn(storage, table.name())) {
            int sound = 0;
            for (Table other : required) {
                String name = FolderLayout.part(other.name(), chunk);
                if (PartLabel.ofSoundPart(storage, name)
                        .filter(label -> label.isOf(manifest.fingerprint(), chunk))
                        .isPresent()) {
                    sound++;
                } else if (storage.exists(name)) {
                    damaged.add(name);
                }
            }
            if (sound == required.size()) {
                PartReader.read(storage.inputFile(FolderLayout.part(table.name(), chunk)), table, sink);
                chunksRead++;
            }
        }
        return new Coverage(chunksRead, manifest.chunks(), damaged);
    }
}
