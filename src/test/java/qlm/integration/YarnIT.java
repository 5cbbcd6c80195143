package qlm.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.DuckDb;
import qlm.testing.Folders;
import qlm.testing.Manual;

/**
 * The shipped jar on YARN in cluster mode, submitted with the manual's options. Nothing starts unless these let Spark read
 * the site's {@code spark-defaults.conf}, which alone says where Spark's jars are.
 */
@ExtendWith(TimeLimit.class)
class YarnIT {
    private static final String SITE_DEFAULTS = """
            spark.yarn.jars local:HOME/jars/*
            spark.yarn.stagingDir file:HOME/staging
            spark.yarn.appMasterEnv.JAVA_HOME JDK
            spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
            spark.executorEnv.JAVA_HOME JDK
            spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
            spark.driver.memory 512m
            spark.driver.defaultJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
            spark.executor.memory 512m
            spark.ui.enabled false
            spark.yarn.report.interval 200ms
            """;

    @TempDir
    static Path home;

    private static Child cluster;
    private static YarnClient yarn;

    @TempDir
    Path temp;

    @BeforeAll
    static void startYarn() throws IOException {
        Shipped.installSpark(home, Shipped.sparkClassPath("spark-yarn"));
        Path conf = Files.createDirectory(home.resolve("conf"));
        Files.writeString(
                conf.resolve("spark-defaults.conf"),
                SITE_DEFAULTS.replace(":HOME", ":" + home).replace("JDK", System.getProperty("java.home")));
        Path site = conf.resolve("yarn-site.xml");
        cluster = new Child(
                home,
                Map.of(),
                Shipped.java(
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MiniYarn.class.getName(),
                        site));
        cluster.await("YARN to start", () -> Files.exists(site));
        YarnConfiguration settings = new YarnConfiguration();
        settings.addResource(site.toUri().toURL());
        yarn = YarnClient.createYarnClient();
        yarn.init(settings);
        yarn.start();
        if (Sockets.areVisible()) {
            assertThat(Sockets.listening(cluster.handle())).isSubsetOf(Sockets.LOOPBACK);
        }
    }

    @AfterAll
    static void stopYarn() throws IOException {
        if (yarn != null) {
            yarn.stop();
        }
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void aRestartedDriverKeepsItsFinishedFilesDespiteOverwriteAndSucceeds() throws Exception {
        Path job = Shipped.longJob(temp);
        Path kept;
        FileTime written;
        try (Child submit = submit(job + "," + temp.resolve("masses.csv"), job, "--overwrite")) {
            submit.await("a first file", () -> !Folders.parts(out()).isEmpty());
            cluster.handle()
                    .descendants()
                    .filter(process -> process.info().commandLine().orElse("").contains(".yarn.ApplicationMaster"))
                    .forEach(ProcessHandle::destroyForcibly);
            kept = Folders.parts(out()).get(0);
            written = Files.getLastModifiedTime(kept);
            submit.finish().assertStatus(0);
        }

        assertEnded(FinalApplicationStatus.SUCCEEDED, 2);
        assertThat(Files.getLastModifiedTime(kept)).isEqualTo(written);
        assertThat(DuckDb.contents(out())).isEqualTo(DuckDb.contents(Shipped.undisturbedRun()));
    }

    @Test
    void aBadJobFailsOnceAndSaysWhy() throws Exception {
        Path job = Files.writeString(temp.resolve("bad.yaml"), "potential: -charge/r\n");

        submit(job.toString(), job, "--strict").finish().assertStatus(1);

        assertThat(assertEnded(FinalApplicationStatus.FAILED, 1)).contains("charge", "exit status 2");
        assertThat(out()).doesNotExist();
    }

    @Test
    void aFinishedSweepThatFailsItsStrictCheckIsNotRunAgain() throws Exception {
        Path job = Files.writeString(temp.resolve("some.yaml"), "potential: c*x^2\nparameters: {c: [-1, 1]}\n");

        submit(job.toString(), job, "--strict").finish().assertStatus(1);

        assertThat(assertEnded(FinalApplicationStatus.FAILED, 1)).contains("1 ok, 1 invalid", "exit status 3");
        assertThat(DuckDb.contents(out()).get(0)).isEqualTo(2L);
    }

    @Test
    void noCommandOfTheManualHidesTheSitesSettings() throws IOException {
        assertThat(Manual.blocks("docs/clusters.md", "sh")).noneMatch(block -> block.contains("--properties-file"));
    }

    /** Checks the last application, and returns its diagnostics. */
    private static String assertEnded(FinalApplicationStatus status, int attempts) throws IOException, YarnException {
        ApplicationReport last = yarn.getApplications().stream()
                .max(Comparator.comparing(ApplicationReport::getApplicationId))
                .orElseThrow();
        assertThat(last.getFinalApplicationStatus()).as(last.getDiagnostics()).isEqualTo(status);
        assertThat(yarn.getApplicationAttempts(last.getApplicationId())).hasSize(attempts);
        return last.getDiagnostics();
    }

    private Child submit(String files, Path job, String option) throws IOException {
        String documented = String.join("\n", Manual.blocks("docs/clusters.md", "sh"))
                .replaceFirst("(?s).*spark-submit (--master yarn.*?)--files.*", "$1")
                .replaceFirst("--num-executors \\d+", "--num-executors 1");
        List<Object> command = new ArrayList<>(Shipped.java(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home.resolve("jars/*") + ":" + home.resolve("conf"),
                "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(List.of(documented.split("[\\s\\\\]+")));
        command.addAll(List.of("--files", files, Shipped.JAR, "run", job.getFileName(), "--out", out(), option));
        Map<String, String> environment = Map.of(
                "SPARK_HOME", home.toString(),
                "SPARK_CONF_DIR", home.resolve("conf").toString(),
                "HADOOP_CONF_DIR", home.resolve("conf").toString());
        return new Child(temp, environment, command);
    }

    private Path out() {
        return temp.resolve("out");
    }
}
