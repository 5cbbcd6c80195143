package qlm.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real Spark master and worker, put together from Maven's jars. All of it listens on the loopback address. */
final class StandaloneCluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    /** Two executors of one core each. The worker's third core is for a driver in cluster mode. */
    private static final String SETTINGS = """
            spark.cores.max 2
            spark.executor.cores 1
            spark.executor.memory 512m
            spark.driver.memory 512m
            spark.scheduler.minRegisteredResourcesRatio 1.0
            spark.driver.host 127.0.0.1
            spark.ui.enabled false
            spark.master.rest.enabled false
            """;

    private final Path home;
    private final Map<String, String> environment;
    private final String url;
    private final Child master;
    private final Child worker;

    StandaloneCluster(Path home, String classPath, String scalaVersion) throws IOException {
        this.home = home;
        environment = Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", scalaVersion);
        install(classPath);
        int port = Sockets.freePort();
        url = "spark://" + LOOPBACK + ":" + port;
        master = daemon("master.Master", "--port", port);
        worker = daemon("worker.Worker", "--cores", 3, "--memory", "2g", url);
    }

    private void install(String classPath) throws IOException {
        Shipped.installSpark(home, classPath);
        Files.writeString(home.resolve("plain.conf"), SETTINGS);
        Files.writeString(
                home.resolve("shipped.conf"),
                Files.readString(Shipped.PROJECT.resolve("conf/cluster.conf")) + SETTINGS);
    }

    /** Waits until the worker is known to the master and runs no executor. */
    void awaitIdle() {
        master.await(
                "an idle worker",
                () -> master.err().contains("Registering worker") && executors().isEmpty());
    }

    /** Runs the shipped jar through SparkSubmit, with {@code conf/cluster.conf} or without it. */
    Child submit(String deployMode, boolean shippedSettings, Path job, Path out) throws IOException {
        List<Object> command = sparkClass("SparkSubmit");
        command.addAll(List.of("--master", url, "--deploy-mode", deployMode));
        command.addAll(List.of("--properties-file", shippedSettings ? "shipped.conf" : "plain.conf"));
        command.addAll(List.of(Shipped.JAR, "run", job, "--out", out));
        return new Child(home, environment, command);
    }

    List<ProcessHandle> executors() {
        return worker.handle()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("CoarseGrainedExecutorBackend"))
                .toList();
    }

    /** Waits for the end of the driver that cluster mode started, and returns its standard error. */
    String awaitDriverOnWorker() throws IOException {
        master.await("the driver's end", () -> master.err().contains("Removing driver"));
        try (Stream<Path> folders = Files.list(home.resolve("work"))) {
            return folders.filter(folder -> folder.getFileName().toString().startsWith("driver-"))
                    .map(folder -> Child.read(folder.resolve("stderr")))
                    .collect(Collectors.joining());
        }
    }

    @Override
    public void close() throws IOException {
        try (master) {
            worker.close();
        }
    }

    private Child daemon(String name, Object... arguments) throws IOException {
        List<Object> command = sparkClass(name);
        command.addAll(List.of("--properties-file", "plain.conf", "--host", LOOPBACK, "--webui-port", 0));
        command.addAll(List.of(arguments));
        return new Child(home, environment, command);
    }

    /** None of these JVMs solves anything, so they do without the optimizing compiler and start sooner. */
    private List<Object> sparkClass(String name) {
        return new ArrayList<>(Shipped.java(
                "-XX:TieredStopAtLevel=1", "-cp", home.resolve("jars/*"), "org.apache.spark.deploy." + name));
    }
}
