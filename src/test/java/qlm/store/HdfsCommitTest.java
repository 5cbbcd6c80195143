package qlm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.StorageStatistics;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.sweep.table.Table;
import qlm.testing.Invocation;

/** The commit on a real name node and data node, on the loopback address. */
class HdfsCommitTest extends CommitContract {
    private static MiniDFSCluster hdfs;

    @BeforeAll
    static void startHdfs(@TempDir Path data) throws IOException {
        hdfs = new MiniDFSCluster.Builder(new Configuration(), data.toFile()).build();
    }

    @AfterAll
    static void stopHdfs() {
        hdfs.shutdown();
    }

    @Override
    Location newFolder() {
        return Location.of(hdfs.getURI() + "/sweeps/" + UUID.randomUUID());
    }

    @Test
    void twoRunsAtOnceDoNoHarm() throws IOException {
        try (Claim slower = Claim.take(folder, OTHER_JOB, false)) {
            run(OTHER_JOB, false);
            slower.complete(List.of(slower.parts().compute(OTHER_JOB, 0)));
        }
        assertThat(energies()).hasSize(1);
        assertThat(storage.list("")).containsExactly("job.yaml", "manifest.json", "results");
    }

    @Test
    void aFileThatCannotBeReadIsReportedAndKept() throws IOException {
        run(OTHER_JOB, false);
        byte[] part = storage.read(FIRST_PART);
        Parts parts;
        try (Claim claim = Claim.take(folder, OTHER_JOB, false)) {
            parts = claim.parts();
        }
        hdfs.getFileSystem()
                .setPermission(
                        new org.apache.hadoop.fs.Path(folder + "/" + FIRST_PART), new FsPermission((short) 0600));
        // As on an executor, the copy opens its own connection.
        Parts shipped = SerializationUtils.clone(parts);
        UserGroupInformation guest = UserGroupInformation.createUserForTesting("guest", new String[] {"guests"});

        assertThatThrownBy(() -> guest.doAs(
                        (PrivilegedExceptionAction<Optional<PartLabel>>) () -> shipped.inspect(OTHER_JOB, 0)))
                .hasMessageContainingAll("cannot read " + FIRST_PART, "Permission denied");
        assertThat(storage.read(FIRST_PART)).isEqualTo(part);
        assertThat(Manifest.read(storage).orElseThrow().complete()).isTrue();
    }

    @Test
    void aResumeWithNothingToDoReadsOnlyFooters() throws IOException {
        run(JOB, false);
        long stored = 0;
        for (int chunk : FolderLayout.chunksIn(storage, Table.RESULTS)) {
            stored += storage.inputFile(FolderLayout.part(Table.RESULTS, chunk)).getLength();
        }
        StorageStatistics traffic = FileSystem.getGlobalStorageStatistics().get("hdfs");
        long before = traffic.getLong("bytesRead");

        assertThat(run(JOB, false)).isEmpty();

        assertThat(traffic.getLong("bytesRead") - before).isBetween(1L, stored / 10);
    }

    @Test
    void aJobItsPointsAndItsOutputMayAllBeOnHdfs() throws IOException {
        put("in/job.yaml", "potential: k*x^2\npoints: k.csv\nn: 1..2\n".getBytes(UTF_8));
        put("in/k.csv", "k\n0.5\n2\n".getBytes(UTF_8));

        Invocation.of("run", folder + "/in/job.yaml", "--out", folder + "/out").assertStatus(0);

        assertThat(Invocation.of("export", folder + "/out")
                        .assertStatus(0)
                        .out()
                        .lines())
                .hasSize(5);
        assertThat(storage.list("out")).containsExactly("job.yaml", "k.csv", "manifest.json", "results");
    }
}
