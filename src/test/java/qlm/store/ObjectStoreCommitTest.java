package qlm.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.job.Job;
import qlm.sweep.table.Table;

/** The commit where a rename onto a file throws, as S3A's does, and nothing can be replaced in one step. */
class ObjectStoreCommitTest extends CommitContract {
    private static final String SETTING = "spark.hadoop.fs.strict.impl";

    @TempDir
    Path temp;

    @BeforeAll
    static void register() {
        System.setProperty(SETTING, StrictFileSystem.class.getName());
    }

    @AfterAll
    static void unregister() {
        System.clearProperty(SETTING);
    }

    @Override
    Location newFolder() {
        return Location.of("strict://" + temp.resolve("out"));
    }

    @Test
    void aChunkThatFailedBetweenItsTwoRenamesIsCompletedByItsNextAttempt() throws IOException {
        Job job = job("potential: x^2\nn: 1..2\ntransitions: {dipole: x}\n");
        try (Claim claim = Claim.take(folder, job, false)) {
            claim.parts().compute(job, 0);
            storage.delete(FolderLayout.part(Table.TRANSITIONS, 0));

            claim.parts().compute(job, 0);

            assertThat(claim.parts().inspect(job, 0)).isPresent();
        }
    }

    /** The local disk under the scheme {@code strict}. */
    public static final class StrictFileSystem extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("strict:///");
        }

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            if (exists(to)) {
                throw new FileAlreadyExistsException(to.toString());
            }
            return super.rename(from, to);
        }
    }
}
