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
import java.util.ServiceLoader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;

/** A folder on any Hadoop file system. */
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

    /** The settings that Spark would use here, as a map that can travel to executors. */
    static Map<String, String> currentSettings() {
        Map<String, String> settings = new HashMap<>();
        Configuration site = ServiceLoader.load(HadoopSettings.class, HadoopSettings.class.getClassLoader())
                .findFirst()
                .orElseThrow()
                .current();
        site.addResource("hdfs-site.xml");
        site.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
        return settings;
    }

    @Override
    public boolean exists(String name) throws IOException {
        return files.exists(path(name));
    }

    @Override
    public boolean isFile(String name) throws IOException {
        try {
            return files.getFileStatus(path(name)).isFile();
        } catch (FileNotFoundException missing) {
            return false;
        }
    }

    @Override
    public long modified(String name) throws IOException {
        return files.getFileStatus(path(name)).getModificationTime();
    }

    @Override
    public String canonicalAddress() {
        return root.toString();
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
        if (!rename(from, to)) {
            if (!exists(to)) {
                throw new IOException("cannot rename " + path(from) + " to " + path(to));
            }
            delete(from);
        }
    }

    /** Where the new name is taken, HDFS, GCS and ABFS return false, and S3A throws. */
    private boolean rename(String from, String to) throws IOException {
        try {
            return files.rename(path(from), path(to));
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
    }

    /** Only HDFS is known to do it in one step, and only through Hadoop's newer interface. */
    @Override
    public void replace(String from, String to) throws IOException {
        if ("hdfs".equals(root.toUri().getScheme())) {
            files.mkdirs(path(to).getParent());
            FileContext.getFileContext(root.toUri(), configuration)
                    .rename(path(from), path(to), Options.Rename.OVERWRITE);
        } else {
            delete(to);
            publish(from, to);
        }
    }

    /** A stream that can be aborted, as S3A's can, shows nothing until it is closed, and then all. */
    @Override
    public void write(String name, byte[] content) throws IOException {
        if (!files.hasPathCapability(path(name), CommonPathCapabilities.ABORTABLE_STREAM)) {
            Storage.super.write(name, content);
            return;
        }
        try (FSDataOutputStream out = files.create(path(name))) {
            try {
                out.write(content);
            } catch (IOException e) {
                out.abort();
                throw e;
            }
        }
    }

    @Override
    public void delete(String name) throws IOException {
        if (isFile(name) || list(name).isEmpty()) {
            try {
                files.delete(path(name), false);
            } catch (PathIsNotEmptyDirectoryException filledMeanwhile) {
                // It stays.
            }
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
