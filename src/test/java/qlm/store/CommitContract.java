package qlm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.store.OutputFolder.Coverage;
import qlm.sweep.Tables;
import qlm.sweep.table.Table;

/** What a commit promises on every file system. */
abstract class CommitContract {
    static final String TEXT = "potential: k*x^2\nparameters: {k: {from: 1, to: 2, count: 10001}}\nn: 1..3\n";
    static final Job JOB = job(TEXT);
    static final Job OTHER_JOB = job("potential: k*x^4\nparameters: {k: 1}\n");
    static final String FIRST_PART = FolderLayout.part(Table.RESULTS, 0);

    Location folder;
    Storage storage;

    /** A place where nothing is yet. */
    abstract Location newFolder();

    @BeforeEach
    void openFolder() throws IOException {
        folder = newFolder();
        storage = folder.storage();
    }

    @Test
    void aSecondRunRedoesOnlyWhatIsMissingOrDamaged() throws IOException {
        assertThat(run(JOB, false)).hasSizeGreaterThan(2);
        List<Object> undisturbed = energies();
        assertThat(run(JOB, false)).isEmpty();

        byte[] sound = storage.read(FIRST_PART);
        put(FIRST_PART, Arrays.copyOf(sound, sound.length / 2));
        storage.delete(FolderLayout.part(Table.RESULTS, 2));
        Coverage coverage = OutputFolder.open(folder).read(Tables.results(JOB), batch -> {});
        assertThat(coverage.damaged()).containsExactly(FIRST_PART);
        assertThat(coverage.chunksRead()).isEqualTo(coverage.chunks() - 2);

        assertThat(run(JOB, false)).containsExactly(0, 2);
        assertThat(energies()).hasSize(30_003).isEqualTo(undisturbed);
        assertThat(storage.list("")).containsExactly("job.yaml", "manifest.json", "results");
    }

    @Test
    void aPartUnderAnotherChunksNameIsRedone() throws IOException {
        run(JOB, false);
        put(FolderLayout.part(Table.RESULTS, 1), storage.read(FIRST_PART));

        assertThat(run(JOB, false)).containsExactly(1);
    }

    @Test
    void aFlippedByteIsFoundInAFileThatHasChangedSinceItsRun() throws IOException {
        run(OTHER_JOB, false);
        long completed = storage.modified(FolderLayout.MANIFEST);
        byte[] flipped = storage.read(FIRST_PART);
        flipped[10] ^= 1;
        do {
            put(FIRST_PART, flipped);
        } while (storage.modified(FIRST_PART) <= completed);

        assertThat(run(OTHER_JOB, false)).containsExactly(0);
    }

    @Test
    void verifyFindsAFlippedByteWhateverTheFilesAge() throws IOException {
        run(OTHER_JOB, false);
        byte[] flipped = storage.read(FIRST_PART);
        flipped[10] ^= 1;
        put(FIRST_PART, flipped);
        put(FolderLayout.MANIFEST, storage.read(FolderLayout.MANIFEST));

        assertThat(OutputFolder.open(folder)
                        .read(Tables.results(OTHER_JOB), batch -> {})
                        .describe())
                .contains("--verify");
        assertThat(run(OTHER_JOB, false, null, true)).containsExactly(0);
    }

    @Test
    void oneSubmissionOverwritesOnce() throws IOException {
        run(OTHER_JOB, false);

        assertThat(run(OTHER_JOB, true, "application_1", false)).containsExactly(0);
        assertThat(run(OTHER_JOB, true, "application_1", false)).isEmpty();
        assertThat(run(OTHER_JOB, true, "application_1", false)).isEmpty();
        assertThat(run(OTHER_JOB, true, "application_2", false)).containsExactly(0);
        assertThat(run(OTHER_JOB, true)).containsExactly(0);
        assertThat(run(OTHER_JOB, true)).containsExactly(0);
    }

    @Test
    void twoAttemptsAtAChunkLeaveOneFile() throws IOException {
        try (Claim claim = Claim.take(folder, OTHER_JOB, false)) {
            claim.parts().compute(OTHER_JOB, 0);
            claim.parts().compute(OTHER_JOB, 0);
            assertThat(storage.list(FolderLayout.STAGING)).noneMatch(FolderLayout::isStaged);
        }
        assertThat(energies()).hasSize(1);
    }

    @Test
    void theSameJobWrittenOtherwiseResumes() throws IOException {
        run(JOB, false);
        String respelt =
                "# again\nn: [1, 2, 3]\nparameters: {k: {count: 10001, to: 2.0, from: 1}}\npotential: k * x^2\n";

        assertThat(run(job(respelt), false)).isEmpty();
        assertThat(storage.read(FolderLayout.JOB)).asString(UTF_8).isEqualTo(respelt);
    }

    @Test
    void anotherJobIsRefusedWithWhatDiffers() throws IOException {
        run(OTHER_JOB, false);
        byte[] manifest = storage.read(FolderLayout.MANIFEST);

        assertThatThrownBy(() -> run(JOB, false))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("another job", "potential", "--overwrite");
        assertThat(storage.read(FolderLayout.MANIFEST)).isEqualTo(manifest);
        assertThat(storage.exists(FolderLayout.STAGING)).isFalse();
    }

    @Test
    void overwriteRemovesOnlyWhatWeWrote() throws IOException {
        run(JOB, false);
        put("notes.txt", new byte[1]);
        put("results/mine.csv", new byte[1]);

        run(OTHER_JOB, true);

        assertThat(storage.list("")).containsExactly("job.yaml", "manifest.json", "notes.txt", "results");
        assertThat(storage.list(Table.RESULTS)).containsExactly("mine.csv", "part-00000.parquet");
        assertThat(energies()).hasSize(1);
    }

    @Test
    void filesOfOthersUnderOurNamesAreNeverReplaced() throws IOException {
        for (String name : List.of(FolderLayout.JOB, FolderLayout.MANIFEST, FIRST_PART)) {
            put(name, "{}".getBytes(UTF_8));

            assertThatThrownBy(() -> run(OTHER_JOB, true))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(name, "did not write");
            assertThat(storage.read(name)).asString(UTF_8).isEqualTo("{}");
            storage.delete(name);
        }
    }

    @Test
    void aDamagedManifestIsMendedFromTheParts() throws IOException {
        run(OTHER_JOB, false);
        byte[] manifest = storage.read(FolderLayout.MANIFEST);
        put(FolderLayout.MANIFEST, Arrays.copyOf(manifest, 100));

        assertThatThrownBy(() -> run(JOB, false)).hasMessageContaining("another job");
        assertThat(run(OTHER_JOB, false)).isEmpty();
        assertThat(storage.read(FolderLayout.MANIFEST)).isEqualTo(manifest);
    }

    @Test
    void aTaskThatOutlivesItsRunPublishesNothing() throws IOException {
        Parts orphan;
        try (Claim claim = Claim.take(folder, JOB, false)) {
            orphan = claim.parts();
        }
        run(OTHER_JOB, true);

        assertThatThrownBy(() -> orphan.compute(JOB, 1)).hasMessageContaining("another job has taken the folder");
        assertThatThrownBy(() -> orphan.compute(JOB, 0)).hasMessageContaining("another job has taken the folder");
        assertThat(storage.list(Table.RESULTS)).hasSize(1);
        assertThat(energies()).hasSize(1);
    }

    static Job job(String text) {
        return JobLoader.parse(text.getBytes(UTF_8), List.of());
    }

    /** A run without Spark. Returns the chunks that it had to compute. */
    List<Integer> run(Job job, boolean overwrite) throws IOException {
        return run(job, overwrite, null, false);
    }

    List<Integer> run(Job job, boolean overwrite, String submission, boolean verify) throws IOException {
        try (Claim claim = Claim.take(folder, job, overwrite, submission)) {
            List<PartLabel> finished = new ArrayList<>();
            List<Integer> damaged = new ArrayList<>();
            for (int chunk : claim.begunChunks()) {
                claim.parts(verify).inspect(job, chunk).ifPresentOrElse(finished::add, () -> damaged.add(chunk));
            }
            List<Integer> missing = claim.resume(finished, damaged);
            for (int chunk : missing) {
                finished.add(claim.parts().compute(job, chunk));
            }
            claim.complete(finished);
            return missing;
        }
    }

    List<Object> energies() throws IOException {
        OutputFolder run = OutputFolder.open(folder);
        Table table = run.table(Table.RESULTS);
        List<Object> energies = new ArrayList<>();
        run.read(table, batch -> {
            for (int row = 0; row < batch.size(); row++) {
                energies.add(batch.get(table.indexOf("energy"), row));
            }
        });
        return energies;
    }

    void put(String name, byte[] content) throws IOException {
        try (OutputStream out = storage.create(name)) {
            out.write(content);
        }
    }
}
