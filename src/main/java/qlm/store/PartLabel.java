package qlm.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import qlm.solver.Status;
import qlm.store.parquet.Seal;

/** What a part says of itself in its Parquet metadata: whose chunk it is, and how that chunk's states came out. */
record PartLabel(String fingerprint, int chunk, Tally tally) {
    private static final String FINGERPRINT = "qlm.fingerprint";
    private static final String CHUNK = "qlm.chunk";
    private static final String STATES = "qlm.states.";

    Map<String, String> toMetadata() {
        Map<String, String> metadata = new TreeMap<>();
        metadata.put(FINGERPRINT, fingerprint);
        metadata.put(CHUNK, Integer.toString(chunk));
        for (Status status : Status.values()) {
            metadata.put(STATES + status.label(), Long.toString(tally.count(status)));
        }
        return metadata;
    }

    /** Checks each byte of a file. Empty if it is missing or damaged, or is no part at all. */
    static Optional<PartLabel> ofSoundPart(Storage storage, String name) {
        try {
            InputFile file = storage.inputFile(name);
            return Seal.isIntact(file) ? Optional.of(read(file)) : Optional.empty();
        } catch (IOException unreadable) {
            // HDFS reports a corrupt or lost block so. At worst a sound chunk is computed twice.
            return Optional.empty();
        }
    }

    private static PartLabel read(InputFile file) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(file)) {
            Map<String, String> metadata = reader.getFileMetaData().getKeyValueMetaData();
            Tally tally = new Tally();
            for (Status status : Status.values()) {
                tally.add(status, Long.parseLong(metadata.getOrDefault(STATES + status.label(), "0")));
            }
            return new PartLabel(
                    requireNonNull(metadata.get(FINGERPRINT)), Integer.parseInt(metadata.get(CHUNK)), tally);
        }
    }

    boolean isOf(String jobFingerprint, int jobChunk) {
        return fingerprint.equals(jobFingerprint) && chunk == jobChunk;
    }
}
