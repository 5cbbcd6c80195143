package qlm.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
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
    public boolean exists(String name) {
        return Files.exists(root.resolve(name));
    }

    @Override
    public boolean isFile(String name) {
        return Files.isRegularFile(root.resolve(name));
    }

    @Override
    public List<String> list(String folder) throws IOException {
        if (!Files.isDirectory(root.resolve(folder))) {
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
        if (!Files.isDirectory(root.resolve(name), LinkOption.NOFOLLOW_LINKS)
                || list(name).isEmpty()) {
            Files.deleteIfExists(root.resolve(name));
        }
    }

    @Override
    public Optional<Closeable> tryLock(String name) throws IOException {
        FileChannel channel = FileChannel.open(withParents(name), CREATE, WRITE);
        if (isHeldByAnother(channel)) {
            channel.close();
            return Optional.empty();
        }
        return Optional.of(channel);
    }

    private static boolean isHeldByAnother(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return true;
        } catch (IOException locksUnsupported) {
            // Some network mounts have no locks. Two runs there repeat work, and do no harm.
            return false;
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
