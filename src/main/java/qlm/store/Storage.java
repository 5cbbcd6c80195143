package qlm.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.io.InputFile;

/**
 * The few things that we ask of a file system. Names are relative to one folder, with {@code /} between their parts. What
 * cannot be found out is an exception, and never counts as missing.
 */
interface Storage {
    boolean exists(String name) throws IOException;

    boolean isFile(String name) throws IOException;

    /** When a file was last written, in milliseconds. */
    long modified(String name) throws IOException;

    /** The folder's address with links and defaults resolved, which is the same however the folder was named. */
    String canonicalAddress() throws IOException;

    /** The names in a folder, sorted; none if it is missing. */
    List<String> list(String folder) throws IOException;

    InputStream open(String name) throws IOException;

    /** The same file, for random access. */
    InputFile inputFile(String name) throws IOException;

    /** Creates a file and its folders. The bytes are durable once the stream is closed. */
    OutputStream create(String name) throws IOException;

    /** Renames a file. If the new name is taken, either file may be the one that stays under it. */
    void publish(String from, String to) throws IOException;

    /** Renames a file over another. Not every file system does so in one step. */
    void replace(String from, String to) throws IOException;

    /** Deletes a file or an empty folder, if it exists. A folder that holds anything stays. */
    void delete(String name) throws IOException;

    /**
     * Takes a lock that ends with this process; empty if another holds it. Without such locks, always succeeds. Closing
     * it removes its file.
     */
    Optional<Closeable> tryLock(String name) throws IOException;

    /** Writes a small file so that a reader sees its old content or all of the new. */
    default void write(String name, byte[] content) throws IOException {
        String staged = FolderLayout.newStagedFile();
        try {
            try (OutputStream out = create(staged)) {
                out.write(content);
            }
            replace(staged, name);
        } catch (IOException e) {
            delete(staged);
            throw e;
        }
    }

    default byte[] read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return in.readAllBytes();
        }
    }
}
