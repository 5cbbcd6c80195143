package qlm.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A folder of this machine. Hadoop's local file system would leave {@code .crc} files, on which some readers trip. */
final class LocalStorage implements Storage {
    private final Path root;

    LocalStorage(Path root) {
        this.root = root;
    }

    @Override
    public boolean exists(String name) throws IOException {
        return attributes(name).isPresent();
    }

    @Override
    public boolean isFile(String name) throws IOException {
        return attributes(name).filter(BasicFileAttributes::isRegularFile).isPresent();
    }

    @Override
    public long modified(String name) throws IOException {
        return Files.getLastModifiedTime(root.resolve(name)).toMillis();
    }

    @Override
    public String canonicalAddress() throws IOException {
        return root.toFile().getCanonicalPath().replace(File.separatorChar, '/');
    }

    @Override
    public List<String> list(String folder) throws IOException {
        if (attributes(folder).filter(BasicFileAttributes::isDirectory).isEmpty()) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(root.resolve(folder))) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }

    @Override
    public InputStream open(String name) throws IOException {
        return Files.newInputStream(root.resolve(name));
    }

    @Override
    public InputFile inputFile(String name) {
        return new LocalFile(root.resolve(name));
    }

    @Override
    public OutputStream create(String name) throws IOException {
        return new FileOutputStream(withParents(name).toFile()) {
            @Override
            public void close() throws IOException {
                try {
                    if (getFD().valid()) {
                        getFD().sync();
                    }
                } finally {
                    super.close();
                }
            }
        };
    }

    @Override
    public void publish(String from, String to) throws IOException {
        replace(from, to);
    }

    @Override
    public void replace(String from, String to) throws IOException {
        Files.move(root.resolve(from), withParents(to), ATOMIC_MOVE);
    }

    @Override
    public void delete(String name) throws IOException {
        try {
            Files.deleteIfExists(root.resolve(name));
        } catch (DirectoryNotEmptyException inUse) {
            // It stays.
        }
    }

    @Override
    public Optional<Closeable> tryLock(String name) throws IOException {
        return LockFile.tryTake(withParents(name));
    }

    /** Empty if there is no such file. {@link Files#exists} would say the same of one that it may not look at. */
    private Optional<BasicFileAttributes> attributes(String name) throws IOException {
        Path path = root.resolve(name);
        try {
            return Optional.of(Files.readAttributes(path, BasicFileAttributes.class));
        } catch (NoSuchFileException missing) {
            return Optional.empty();
        } catch (FileSystemException e) {
            for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
                if (Files.isRegularFile(parent)) {
                    return Optional.empty();
                }
            }
            throw e;
        }
    }

    private Path withParents(String name) throws IOException {
        Path path = root.resolve(name);
        Path parent = path.getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return path;
    }

    /** Parquet has its own class for this only from 1.14, and Spark 3.5 ships 1.13. */
    private record LocalFile(Path path) implements InputFile {
        @Override
        public long getLength() throws IOException {
            return Files.size(path);
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            FileChannel channel = FileChannel.open(path);
            return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
                @Override
                public long getPos() throws IOException {
                    return channel.position();
                }

                @Override
                public void seek(long position) throws IOException {
                    channel.position(position);
                }
            };
        }
    }
}
