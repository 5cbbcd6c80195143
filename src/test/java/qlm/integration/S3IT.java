package qlm.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import qlm.store.JobLoader;
import qlm.sweep.Plan;
import qlm.testing.DuckDb;

/** The shipped jar in local mode, with its job and its output on an S3 server. */
@ExtendWith(TimeLimit.class)
class S3IT {
    /**
     * No keys: those, and the proxy's endpoint, reach S3A only through Spark's reading of the environment. The one
     * provider keeps it from looking for keys elsewhere.
     */
    private static final String CORE_SITE = """
            <configuration>
              <property><name>fs.s3a.endpoint</name><value>ENDPOINT</value></property>
              <property><name>fs.s3a.endpoint.region</name><value>us-east-1</value></property>
              <property><name>fs.s3a.path.style.access</name><value>true</value></property>
              <property><name>fs.s3a.connection.ssl.enabled</name><value>false</value></property>
              <property>
                <name>fs.s3a.aws.credentials.provider</name>
                <value>org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider</value>
              </property>
            </configuration>
            """;

    /** 60,003 states in several chunks. */
    private static final String HYDROGEN =
            "{potential: -z/r, parameters: {z: {from: 1, to: 3, step: 0.0001}}, n: 1..3}";

    private static final String KEY = "dummy-access-key";
    private static final String ROOT = "s3a://" + S3Server.BUCKET + "/";

    @TempDir
    static Path home;

    private static S3Server s3;

    @BeforeAll
    static void startServer() throws IOException {
        s3 = new S3Server(Python.require("the tests on an S3 server"), home);
        Files.writeString(home.resolve("core-site.xml"), CORE_SITE.replace("ENDPOINT", s3.directEndpoint()));
    }

    @AfterAll
    static void stopServer() throws IOException {
        if (s3 != null) {
            s3.close();
        }
    }

    @BeforeEach
    void refuseNothing() {
        s3.refuse(line -> false);
    }

    @Test
    void aRunIsKilledResumedAndShownAndNoReadErrorCostsAFile() throws IOException {
        Path job = Files.writeString(home.resolve("long.yaml"), HYDROGEN);
        String out = ROOT + "long";
        CompletableFuture<Boolean> killed = new CompletableFuture<>();
        s3.refuse(line -> line.matches("PUT .*/results/part-00003.*") && killed.join());
        try (Child run = qlm("run", job, "--out", out)) {
            run.await("a first file", () -> !published().isEmpty());
        } finally {
            killed.complete(true);
        }
        String kept = published().get(0);
        assertThat(s3.get("long/manifest.json")).asString(UTF_8).contains("\"complete\" : false");
        assertThat(s3.requests).allMatch(request -> request.authorization().contains(KEY));

        s3.refuse(line -> false);
        assertThat(qlm("run", job, "--out", out).finish().assertStatus(0).err()).contains("Resuming: ");
        assertThat(published()).isNotEmpty().doesNotContain(kept);
        assertThat(s3.requestLines()).doesNotContain("DELETE /sweeps/long/manifest.json");

        s3.refuse(line -> line.matches("GET /.*/part-.*"));
        assertThat(qlm("run", job, "--out", out).finish().assertStatus(1).err())
                .contains("cannot read results/part-", "Finished files are kept");
        assertThat(s3.requestLines()).noneMatch(line -> line.matches("(PUT|DELETE) .*(part-|manifest).*"));

        s3.refuse(line -> false);
        qlm("run", job, "--out", out).finish().assertStatus(0);
        long stored = 0;
        Path downloaded = Files.createDirectories(home.resolve("downloaded/results"));
        for (int chunk = 0; chunk < Plan.of(JobLoader.load(job.toString())).chunks(); chunk++) {
            String part = String.format(Locale.ROOT, "part-%05d.parquet", chunk);
            stored += Files.size(Files.write(downloaded.resolve(part), s3.get("long/results/" + part)));
        }
        assertThat(DuckDb.row(
                        "SELECT count(*), count(DISTINCT (z, n)) FILTER (abs(energy + z^2 / (2 * n^2)) <= energy_error)"
                                + " FROM " + DuckDb.results(downloaded.getParent())))
                .containsExactly(60_003L, 60_003L);
        assertThat(published()).isEmpty();
        assertThat(s3.requests.stream().mapToLong(S3Server.Request::bytesSent).sum())
                .isLessThan(stored / 10);

        assertThat(qlm("show", out).finish().assertStatus(0).out()).contains("long: complete", "60,003");
    }

    @Test
    void aTaskThatFailsBetweenItsTwoRenamesSucceedsAtItsNextAttempt() throws IOException {
        s3.put("pair.yaml", "potential: x^2\nn: 1..2\ntransitions: {dipole: x}\n".getBytes(UTF_8));
        AtomicBoolean failed = new AtomicBoolean();
        s3.refuse(line -> line.matches("PUT .*/transitions/part-.*") && !failed.getAndSet(true));

        qlm("run", ROOT + "pair.yaml", "--out", ROOT + "pair", "--master", "local[1,2]")
                .finish()
                .assertStatus(0);

        assertThat(failed).isTrue();
        assertThat(s3.get("pair/manifest.json")).asString(UTF_8).contains("\"complete\" : true");
        assertThat(s3.get("pair/transitions/part-00000.parquet")).startsWith("PAR1".getBytes(UTF_8));
    }

    private static List<String> published() {
        return s3.requestLines().stream()
                .filter(line -> line.matches("PUT .*/results/part-.*"))
                .toList();
    }

    private static Child qlm(Object... arguments) throws IOException {
        List<Object> command = Shipped.java(
                "-XX:TieredStopAtLevel=1",
                "-Dlog4j2.configurationFile=" + Shipped.PROJECT.resolve("conf/log4j2.properties"),
                "-cp",
                String.join(
                        File.pathSeparator,
                        Shipped.JAR.toString(),
                        home.toString(),
                        Shipped.sparkClassPath("spark-s3")),
                "qlm.cli.Main");
        command.addAll(List.of(arguments));
        Map<String, String> environment = Map.of(
                "AWS_ACCESS_KEY_ID", KEY, "AWS_SECRET_ACCESS_KEY", "dummy-secret", "AWS_ENDPOINT_URL", s3.endpoint());
        return new Child(home, environment, command);
    }
}
