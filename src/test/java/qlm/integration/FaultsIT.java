package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.DuckDb;
import qlm.testing.Folders;
import qlm.testing.Invocation;

/** The shipped jar in local mode, stopped by its user and by its disk. */
@ExtendWith(TimeLimit.class)
class FaultsIT {
    @TempDir
    Path temp;

    private Path job;
    private Path out;

    @BeforeEach
    void saveJob() throws IOException {
        job = Shipped.longJob(temp);
        out = temp.resolve("out");
    }

    @AfterEach
    void runningAgainGivesTheFilesOfAnUndisturbedRun() throws IOException {
        Invocation.of("run", job, "--out", out).assertStatus(0);

        assertThat(Folders.snapshot(out)).isEqualTo(Folders.snapshot(Shipped.undisturbedRun()));
        assertThat(out.resolve("_staging")).doesNotExist();
    }

    @Test
    void ctrlCLeavesWholeFilesAndSaysHowToGoOn() throws IOException {
        assumeTrue(Child.canRun("perl"), "skipped: there is no perl");
        // A process that inherits an ignored SIGINT, as in a background build, would not hear it.
        try (Child run = startUnder("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV")) {
            run.await("a first file", () -> !Folders.parts(out).isEmpty());
            Child.run(temp, "sh", "-c", "kill -INT " + run.handle().pid()).assertStatus(0);

            assertThat(run.finish().assertStatus(130).err())
                    .contains("\r", "% [", "Interrupted", "run the same command again")
                    .doesNotContain("Exception", "cancelled");
        }
        assertThat((Long) DuckDb.contents(out).get(0)).isBetween(1L, 999_999L);
    }

    @Test
    void aRunListensOnTheLoopbackAddressAloneAndKeepsItsFolderUntilItIsKilled() throws IOException {
        assumeTrue(Sockets.areVisible(), "skipped: this is not Linux");
        try (Child run = startUnder("env", "-u", "SPARK_LOCAL_IP")) {
            run.await("a first file", () -> !Folders.parts(out).isEmpty());
            Child.run(temp, "sh", "-c", "kill -STOP " + run.handle().pid()).assertStatus(0);

            assertThat(Sockets.listening(run.handle())).isNotEmpty().isSubsetOf(Sockets.LOOPBACK);
            assertThat(Invocation.of("run", job, "--out", out, "--overwrite")
                            .assertStatus(2)
                            .err())
                    .contains("another run is writing");
            assertThat(Invocation.of("show", out).assertStatus(0).out()).contains("incomplete");
            Invocation export = Invocation.of("export", out).assertStatus(0);
            assertThat(export.err()).contains("incomplete");
            assertThat(export.out().lines().count() - 1)
                    .isEqualTo(DuckDb.contents(out).get(0));
        }
    }

    /** The kernel's limit on a file's size fails a write part-way just as a full disk does, and needs no privilege.
     * This limit lets Snappy unpack its native library, and no part be finished. */
    @Test
    void aWriteThatFailsPartWayIsExplainedAndLeavesNoPartialFile() throws IOException {
        Invocation run =
                startUnder("bash", "-c", "ulimit -f 300 && exec \"$@\"", "bash").finish();

        assertThat(run.assertStatus(1).err())
                .contains("cannot write results/part-", "run the same command again")
                .doesNotContain("\tat ");
        assertThat(Folders.parts(out)).isEmpty();
    }

    private Child startUnder(String... wrapper) throws IOException {
        List<Object> command = new ArrayList<>(List.of(wrapper));
        command.addAll(Shipped.java(
                "--add-modules=jdk.incubator.vector",
                "-Dqlm.terminal.columns=100",
                "-Dlog4j2.configurationFile=" + Shipped.PROJECT.resolve("conf/log4j2.properties"),
                "-cp",
                Shipped.JAR + File.pathSeparator + Shipped.sparkClassPath("spark"),
                "qlm.cli.Main"));
        command.addAll(List.of("run", job, "--out", out, "--master", "local[2]"));
        return new Child(temp, Map.of(), command);
    }
}
