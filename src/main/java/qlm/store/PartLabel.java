package qlm.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.parquet.io.InputFile;
import org.jspecify.annotations.Nullable;
import qlm.solver.Status;
import qlm.store.parquet.PartFooter;
import qlm.store.parquet.Seal;

/**
 * What a part says of itself in its Parquet metadata: whose chunk it is, where its rows come from, and how its states
 * came out. No record, since it is a task's result and Kryo fails on those.
 */
public final class PartLabel implements Serializable {
    private static final long serialVersionUID = 1;

    private static final String FINGERPRINT = "qlm.fingerprint";
    private static final String PLAN = "qlm.plan";
    private static final String CHUNK = "qlm.chunk";
    private static final String VERSION = "qlm.version";
    private static final String COPIED = "qlm.copied";
    private static final String STATES = "qlm.states.";

    private final String fingerprint;
    private final @Nullable String plan;
    private final int chunk;
    private final String version;
    private final long copied;
    private final Tally tally;

    PartLabel(String fingerprint, @Nullable String plan, int chunk, Provenance provenance, Tally tally) {
        this.fingerprint = fingerprint;
        this.plan = plan;
        this.chunk = chunk;
        this.version = provenance.version();
        this.copied = provenance.copied();
        this.tally = tally;
    }

    public int chunk() {
        return chunk;
    }

    public Provenance provenance() {
        return new Provenance(version, copied);
    }

    public Tally tally() {
        return tally;
    }

    String fingerprint() {
        return fingerprint;
    }

    /** The description of the plan. The first release kept it in the manifest alone. */
    Optional<String> plan() {
        return Optional.ofNullable(plan);
    }

    boolean isOf(String jobFingerprint, String jobPlan, int jobChunk) {
        return fingerprint.equals(jobFingerprint) && chunk == jobChunk && (plan == null || plan.equals(jobPlan));
    }

    Map<String, String> toMetadata() {
        Map<String, String> metadata = new TreeMap<>();
        metadata.put(FINGERPRINT, fingerprint);
        plan().ifPresent(description -> metadata.put(PLAN, description));
        metadata.put(CHUNK, Integer.toString(chunk));
        metadata.put(VERSION, version);
        metadata.put(COPIED, Long.toString(copied));
        for (Status status : Status.values()) {
            metadata.put(STATES + status.label(), Long.toString(tally.count(status)));
        }
        return metadata;
    }

    /**
     * The label of a sound part. Empty only if the file is shown to be missing, damaged or no part at all.
     *
     * @param everyByte whether to check the whole file, or only its footer, which a file that was cut short lacks
     * @throws IOException if the file cannot be read, which says nothing against it
     */
    static Optional<PartLabel> ofSoundPart(Location folder, String name, boolean everyByte) throws IOException {
        Storage storage = folder.storage();
        try {
            InputFile file = storage.inputFile(name);
            return everyByte && !Seal.isIntact(file)
                    ? Optional.empty()
                    : PartFooter.read(file).flatMap(footer -> parse(footer.metadata()));
        } catch (ChecksumException damaged) {
            return Optional.empty();
        } catch (IOException e) {
            boolean notFound = e instanceof NoSuchFileException || e instanceof FileNotFoundException;
            if (notFound && !storage.exists(name)) {
                return Optional.empty();
            }
            throw Failures.ofRead(folder, name, e);
        }
    }

    private static Optional<PartLabel> parse(Map<String, String> metadata) {
        try {
            Tally tally = new Tally();
            for (Status status : Status.values()) {
                tally.add(status, Long.parseLong(metadata.getOrDefault(STATES + status.label(), "0")));
            }
            Provenance provenance = new Provenance(
                    metadata.getOrDefault(VERSION, Provenance.FIRST_RELEASE),
                    Long.parseLong(metadata.getOrDefault(COPIED, "0")));
            int chunk = Integer.parseInt(metadata.getOrDefault(CHUNK, ""));
            return Optional.ofNullable(metadata.get(FINGERPRINT))
                    .map(fingerprint -> new PartLabel(fingerprint, metadata.get(PLAN), chunk, provenance, tally));
        } catch (NumberFormatException notOurs) {
            return Optional.empty();
        }
    }
}
