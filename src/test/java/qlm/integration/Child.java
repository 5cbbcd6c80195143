package qlm.integration;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import qlm.testing.Invocation;

/** A process that a test has started. Closing it kills it and its descendants. */
final class Child implements AutoCloseable {
    /** Only a guard against a hang: a first build downloads Spark. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Duration POLL = Duration.ofMillis(20);

    private final Process process;
    private final Path out = Files.createTempFile("qlm", ".out");
    private final Path err = Files.createTempFile("qlm", ".err");

    Child(Path folder, Map<String, String> environment, List<?> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The developer's own keys and clusters are none of a test's business.
        builder.environment().keySet().removeIf(name -> name.matches("(AWS|HADOOP|YARN|SPARK)_.*"));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        process = builder.start();
        process.getOutputStream().close();
    }

    static Child start(Path folder, Object... command) throws IOException {
        return new Child(folder, Map.of(), List.of(command));
    }

    static Invocation run(Path folder, Object... command) throws IOException {
        return start(folder, command).finish();
    }

    static Invocation maven(Path folder, String arguments) throws IOException {
        String maven = Path.of(System.getProperty("maven.home"), "bin", "mvn").toString();
        return run(folder, "sh", "-c", "\"$0\" --batch-mode --quiet " + arguments, maven)
                .assertStatus(0);
    }

    /** Whether a program is installed that not every machine with a JDK has. */
    static boolean canRun(String program) throws IOException {
        return run(Shipped.PROJECT, "sh", "-c", "command -v " + program).status() == 0;
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits until something holds, and fails if the process ends first. */
    void await(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            boolean hopeless = !process.isAlive() || Instant.now().isAfter(deadline);
            if (condition.getAsBoolean()) {
                return;
            }
            if (hopeless) {
                fail("waited in vain for %s:%n%s%s", what, read(out), read(err));
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    Invocation finish() throws IOException {
        try {
            await("the process to end", () -> !process.isAlive());
            return new Invocation(process.exitValue(), read(out), read(err));
        } finally {
            close();
        }
    }

    String err() {
        return read(err);
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        descendants.forEach(ProcessHandle::destroyForcibly);
        Files.deleteIfExists(out);
        Files.deleteIfExists(err);
    }

    static String read(Path file) {
        try {
            return Files.exists(file) ? Files.readString(file) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
