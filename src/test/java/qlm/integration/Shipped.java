package qlm.integration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import qlm.testing.Invocation;

/** The jar that the build made, and a job long enough to be disturbed in mid-run. */
final class Shipped {
    static final Path PROJECT = Path.of("").toAbsolutePath();
    static final Path JAR = PROJECT.resolve("target/qlm-sweep.jar");

    private static final String LONG_JOB = """
            potential: x^2 + g*x^4
            parameters:
              g: {from: 0.01, to: 100, count: 125000, scale: log}
            points: masses.csv
            n: 1..4
            """;

    private static final Set<String> RESOLVED = new HashSet<>();

    private static Path undisturbed;

    private Shipped() {}

    /** Saves the long job, with the file that it names, and returns the job file. */
    static Path longJob(Path folder) throws IOException {
        Files.writeString(folder.resolve("masses.csv"), "mass\n0.5\n1\n");
        return Files.writeString(folder.resolve("long.yaml"), LONG_JOB);
    }

    /** The output folder of the long job when nothing goes wrong. */
    static synchronized Path undisturbedRun() throws IOException {
        if (undisturbed == null) {
            Path folder = Files.createTempDirectory(PROJECT.resolve("target"), "undisturbed");
            Invocation.of("run", longJob(folder), "--out", folder.resolve("out"))
                    .assertStatus(0);
            undisturbed = folder.resolve("out");
        }
        return undisturbed;
    }

    /** The command for a JVM that can run Spark; {@code rest} has its class path and main class. */
    static List<Object> java(Object... rest) {
        List<Object> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + PROJECT.resolve("conf/spark-jvm.options"),
                "-XX:+UseSerialGC"));
        command.addAll(List.of(rest));
        return command;
    }

    /** Makes a folder into a SPARK_HOME with these jars. */
    static void installSpark(Path home, String classPath) throws IOException {
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (Path jar : Pattern.compile(File.pathSeparator)
                .splitAsStream(classPath)
                .map(Path::of)
                .toList()) {
            Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
        }
        Files.createFile(home.resolve("RELEASE"));
    }

    /** The jars of the Spark that we build against, or of the one that a Maven profile names. */
    static String sparkClassPath(String profile) throws IOException {
        if (!profile.equals("spark") && RESOLVED.add(profile)) {
            Child.maven(PROJECT, "-P" + profile + " -Dmaven.test.skip dependency:build-classpath@spark-classpath");
        }
        return Files.readString(PROJECT.resolve("target/" + profile + ".classpath"));
    }
}
