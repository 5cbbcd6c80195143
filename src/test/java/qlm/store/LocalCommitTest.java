package qlm.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.job.Job;
import qlm.job.input.InputException;
import qlm.sweep.Plan;

class LocalCommitTest extends CommitContract {
    @TempDir
    Path temp;

    @Override
    Location newFolder() {
        return Location.of(out().toString());
    }

    private Path out() {
        return temp.resolve("a run: [1]*");
    }

    @Test
    void aFolderInUseIsRefused() throws IOException {
        try (Claim first = Claim.take(folder, OTHER_JOB, false)) {
            assertThatThrownBy(() -> run(OTHER_JOB, true))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("another run is writing");
            first.complete(List.of(first.parts().compute(OTHER_JOB, 0)));
        }
        assertThat(run(OTHER_JOB, false)).isEmpty();
    }

    @Test
    void aRunThatOpenedTheLockFileBeforeItWasRemovedDoesNotHoldTheFolder() throws IOException {
        Path path = temp.resolve("lock");
        Closeable first = LockFile.tryTake(path).orElseThrow();
        LockFile late = new LockFile(path);
        first.close();

        Closeable third = LockFile.tryTake(path).orElseThrow();
        assertThat(late.tryLock()).isFalse();
        assertThat(LockFile.tryTake(path)).isEmpty();
        third.close();
        assertThat(path).doesNotExist();
    }

    /** A link to itself fails for every user, where a missing permission would not stop root. */
    @Test
    void aFileThatCannotBeReadIsReportedAndKept() throws IOException {
        run(OTHER_JOB, false);
        Path part = out().resolve(FIRST_PART);
        Files.delete(part);
        Files.createSymbolicLink(part, part);

        assertThatThrownBy(() -> run(OTHER_JOB, false)).hasMessageContaining("cannot read " + FIRST_PART);
        assertThatThrownBy(this::energies).hasMessageContaining("cannot read " + FIRST_PART);
        assertThat(part).isSymbolicLink();
    }

    @Test
    void theCopiedJobRunsAsItIsAndAnEditedFileMakesAnotherJob() throws IOException {
        Path points =
                Files.writeString(Files.createDirectory(temp.resolve("data")).resolve("k.csv"), "k\n1\n2\n");
        Path file = Files.writeString(temp.resolve("sweep.yaml"), "potential: k*x^2\npoints: data/k.csv\n");
        run(JobLoader.load(file.toString()), false);

        assertThat(run(JobLoader.load(out().resolve("job.yaml").toString()), false))
                .isEmpty();

        Files.writeString(points, "k\n1\n3\n");
        assertThatThrownBy(() -> run(JobLoader.load(file.toString()), false)).hasMessageContaining("another job");
    }

    @Test
    void overwriteSparesTheUsersOwnFilesWhenTheOutputIsBesideThem() throws IOException {
        Path points = Files.writeString(Files.createDirectory(out()).resolve("k.csv"), "k\n1\n2\n");
        Job job = JobLoader.load(Files.writeString(out().resolve("sweep.yaml"), "potential: k*x^2\npoints: k.csv\n")
                .toString());
        run(job, false);

        run(OTHER_JOB, true);

        assertThat(points).hasContent("k\n1\n2\n");
    }

    @Test
    void aManifestCannotMakeOverwriteDeleteOutsideTheFolder() throws IOException {
        Path outside = Files.writeString(temp.resolve("thesis.tex"), "mine");
        run(OTHER_JOB, false);
        Path manifest = out().resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"job.yaml\"", "\"../thesis.tex\""));

        run(OTHER_JOB, true);

        assertThat(outside).hasContent("mine");
    }

    @Test
    void aResumeGoesByThePlanOfTheFolderAndNeverMixesTwo() throws IOException {
        Claim.take(folder, JOB, false).close();
        Path manifest = out().resolve("manifest.json");
        Plan own = Plan.of(JOB);
        String theirs = "2 chunks of 3 runs; lines of 10001 points in 3 parts, l in 1, n in 1";
        Files.writeString(manifest, Files.readString(manifest).replace(own.description(), theirs));

        assertThat(run(JOB, false)).containsExactly(0, 1);
        storage.delete(FIRST_PART);
        Files.delete(manifest);
        assertThat(run(JOB, false)).containsExactly(0);
        assertThat(energies()).hasSize(30_003);

        Files.writeString(manifest, Files.readString(manifest).replace(theirs, "2 chunks, cut in a new way"));
        assertThatThrownBy(() -> run(JOB, false)).hasMessageContainingAll("cannot follow", "--overwrite");
        assertThat(run(JOB, true)).hasSize(own.chunks());

        Parts orphan = new Parts(folder, theirs, Long.MAX_VALUE);
        assertThatThrownBy(() -> orphan.compute(JOB, 1)).hasMessageContaining("other chunks");
    }

    @Test
    void aFileIsNoOutputFolder() throws IOException {
        Files.writeString(out(), "mine");

        assertThatThrownBy(() -> run(OTHER_JOB, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is a file");
    }
}
