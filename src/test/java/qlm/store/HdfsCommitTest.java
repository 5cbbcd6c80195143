package qlm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
            slower.complete(slower.parts().compute(OTHER_JOB, 0));
        }
        assertThat(energies()).hasSize(1);
        assertThat(storage.list("")).containsExactly("job.yaml", "manifest.json", "results");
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
