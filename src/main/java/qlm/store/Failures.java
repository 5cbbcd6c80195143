package qlm.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts file systems' exceptions into words. */
final class Failures {
    private Failures() {}

    static IOException ofWrite(Location folder, String name, IOException cause) {
        return new IOException("cannot write " + name + " in " + folder + ": " + reason(cause), cause);
    }

    static IOException ofRead(Location folder, String name, IOException cause) {
        return new IOException("cannot read " + name + " in " + folder + ": " + reason(cause), cause);
    }

    /** One line. NIO's messages are a bare path, and HDFS's carry the server's stack trace. */
    static String reason(IOException failure) {
        String line = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        if (failure instanceof AccessDeniedException) {
            return "no permission for " + line;
        }
        if (failure instanceof NoSuchFileException) {
            return line + " does not exist";
        }
        return failure instanceof FileAlreadyExistsException ? line + " is a file" : line;
    }
}
