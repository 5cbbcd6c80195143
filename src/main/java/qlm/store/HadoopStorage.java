package qlm.store;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;

/** A folder on any Hadoop file system. It assumes HDFS's rule: a rename onto an existing file returns false. */
final class HadoopStorage implements Storage {
    private final Configuration configuration;
    private final FileSystem files;
    private final Path root;

    private HadoopStorage(String uri, Map<String, String> settings) throws IOException {
        configuration = new Configuration(false);
        settings.forEach(configuration::set);
        Path given = new Path(uri);
        files = given.getFileSystem(configuration);
        root = files.makeQualified(given);
    }

    static Storage at(String uri, Map<String, String> settings) throws IOException {
        try {
            return new HadoopStorage(uri, settings);
        } catch (RuntimeException e) {
            // Hadoop reports a malformed URI, an unknown host and a missing connector in this way.
            String advice = e.getCause() instanceof ClassNotFoundException
                    ? " (use a spark-submit that has this file system's connector)"
                    : "";
            throw new IOException(e.getMessage() + advice, e);
        }
    }

    /** This process's Hadoop settings under the given ones, as a map that can travel to executors. */
    static Map<String, String> settingsWith(Map<String, String> overrides) {
        Map<String, String> settings = new HashMap<>();
        Configuration site = new Configuration();
        site.addResource("hdfs-site.xml");
        site.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
        settings.putAll(overrides);
        return settings;
    }

    @Override
    public boolean exists(String name) throws IOException {
        return files.exists(path(name));
    }

    @Override
    public boolean isFile(String name) throws IOException {
        return exists(name) && files.getFileStatus(path(name)).isFile();
    }

    @Override
    public List<String> list(String folder) throws IOException {
        try {
            return Arrays.stream(files.listStatus(path(folder)))
                    .map(status -> status.getPath().getName())
                    .sorted()
                    .toList();
        } catch (FileNotFoundException missing) {
            return List.of();
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        return files.open(path(name));
    }

    @Override
    public InputFile inputFile(String name) throws IOException {
        return HadoopInputFile.fromPath(path(name), configuration);
    }

    @Override
    public OutputStream create(String name) throws IOException {
        return files.create(path(name));
    }

    @Override
    public void publish(String from, String to) throws IOException {
        files.mkdirs(path(to).getParent());
        if (!files.rename(path(from), path(to))) {
            if (!exists(to)) {
                throw new IOException("cannot rename " + path(from) + " to " + path(to));
            }
            delete(from);
        }
    }

    @Override
    public void replace(String from, String to) throws IOException {
        delete(to);
        publish(from, to);
    }

    @Override
    public void delete(String name) throws IOException {
        if (isFile(name) || list(name).isEmpty()) {
            files.delete(path(name), false);
        }
    }

    @Override
    public Optional<Closeable> tryLock(String name) {
        return Optional.of(() -> {});
    }

    private Path path(String name) {
        return name.isEmpty() ? root : new Path(root, new Path(null, null, name));
    }
}
