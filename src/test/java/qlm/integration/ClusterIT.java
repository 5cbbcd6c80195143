package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.testing.DuckDb;
import qlm.testing.Folders;

/** The shipped jar on a master, a worker and two executors, under each line of Spark. */
@ParameterizedClass(name = "{0}")
@CsvSource({"spark, 2.13", "spark-3.5, 2.12"})
@ExtendWith(TimeLimit.class)
class ClusterIT {
    private static StandaloneCluster cluster;

    @Parameter(0)
    String profile;

    @Parameter(1)
    String scalaVersion;

    @TempDir
    Path temp;

    private Path job;
    private Path out;

    @BeforeParameterizedClassInvocation
    static void startCluster(String profile, String scalaVersion, @TempDir Path home) throws IOException {
        cluster = new StandaloneCluster(home, Shipped.sparkClassPath(profile), scalaVersion);
    }

    @AfterParameterizedClassInvocation
    static void stopCluster() throws IOException {
        cluster.close();
    }

    @BeforeEach
    void saveJob() throws IOException {
        job = Shipped.longJob(temp);
        out = temp.resolve("out");
        cluster.awaitIdle();
    }

    @AfterEach
    void theRowsAreThoseOfAnUndisturbedRun() throws IOException {
        assertThat(isComplete()).isTrue();
        assertThat(DuckDb.contents(out)).isEqualTo(DuckDb.contents(Shipped.undisturbedRun()));
    }

    /** Without our settings, too: then only Spark 4 gives its executors the vector module. */
    @Test
    void anExecutorIsKilled() throws IOException {
        try (Child driver = cluster.submit("client", false, job, out)) {
            driver.await("a first file", () -> !Folders.parts(out).isEmpty());
            List<ProcessHandle> executors = cluster.executors();
            assertThat(executors).hasSize(2);
            executors.get(0).destroyForcibly();

            String log = driver.finish().assertStatus(0).err();
            assertThat(log).contains("ExecutorLostFailure");
            assertThat(log.lines().filter(line -> line.contains("lacks the Vector API")))
                    .hasSize(profile.equals("spark-3.5") ? 1 : 0);
        }
    }

    @Test
    void theDriverIsKilledAndRunAgainInClusterMode() throws IOException {
        try (Child driver = cluster.submit("client", true, job, out)) {
            driver.await("a first file", () -> !Folders.parts(out).isEmpty());
            driver.handle().destroyForcibly();
        }
        assertThat(isComplete()).isFalse();
        Path kept = Folders.parts(out).get(0);
        FileTime written = Files.getLastModifiedTime(kept);

        cluster.submit("cluster", true, job, out).finish().assertStatus(0);

        assertThat(cluster.awaitDriverOnWorker())
                .contains("Resuming: ", "Done in")
                .doesNotContain("lacks the Vector API");
        assertThat(Files.getLastModifiedTime(kept)).isEqualTo(written);
    }

    private boolean isComplete() {
        return Child.read(out.resolve("manifest.json")).contains("\"complete\" : true");
    }
}
