package qlm.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at what is on disk. */
public final class Folders {
    private Folders() {}

    /** The files in a run's results, sorted; none if the folder is not there yet. */
    public static List<Path> parts(Path run) {
        if (!Files.isDirectory(run.resolve("results"))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(run.resolve("results"))) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A hash of each file under a folder, by its relative name. */
    public static Map<String, Integer> snapshot(Path folder) throws IOException {
        Map<String, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                hashes.put(folder.relativize(file).toString(), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }

    /** Cuts a file to half its length. */
    public static void truncate(Path file) throws IOException {
        byte[] content = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(content, content.length / 2));
    }
}
