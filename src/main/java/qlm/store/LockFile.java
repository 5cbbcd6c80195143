package qlm.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;

/**
 * A lock on a local file that exists only while it is in use.
 *
 * <p>A lock belongs to a file and not to its name. Whoever has opened the file can still lock it after its holder has
 * removed it, while a third process locks a new file of that name, and no order of removing and releasing prevents that.
 * So a lock counts only if its file still bears the name once it is taken, and only its holder removes the file.
 */
final class LockFile implements Closeable {
    /** Each further attempt means that another run has just ended. */
    private static final int ATTEMPTS = 10;

    private final Path path;
    private final FileChannel channel;
    private final Optional<Object> identity;

    /** Opens the file without locking it. */
    LockFile(Path path) throws IOException {
        this.path = path;
        this.identity = identityOf(path);
        this.channel = FileChannel.open(path, CREATE, WRITE);
    }

    /** Empty if another run holds the lock. */
    static Optional<Closeable> tryTake(Path path) throws IOException {
        // The first attempt only creates the file, as Java cannot ask an open channel which file it has.
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                Files.createDirectories(path.getParent());
                LockFile file = new LockFile(path);
                if (file.tryLock()) {
                    return Optional.of(file);
                }
            } catch (NoSuchFileException folderRemoved) {
                // The run that has just ended took the folder with it.
            }
        }
        return Optional.empty();
    }

    /** Locks the file if it is free and is still the one of that name. Otherwise lets go of it. */
    boolean tryLock() throws IOException {
        boolean held = false;
        try {
            held = !isHeldByAnother() && identity.isPresent() && identity.equals(identityOf(path));
            return held;
        } finally {
            if (!held) {
                channel.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(path);
        }
    }

    private boolean isHeldByAnother() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return true;
        } catch (IOException locksUnsupported) {
            // Some network mounts have no locks. Two runs there repeat work, and do no harm.
            return false;
        }
    }

    private static Optional<Object> identityOf(Path path) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return Optional.of(Objects.requireNonNullElse(file.fileKey(), file.creationTime()));
        } catch (NoSuchFileException missing) {
            return Optional.empty();
        }
    }
}
