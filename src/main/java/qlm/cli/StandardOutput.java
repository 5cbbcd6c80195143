package qlm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard output. It does not go through System.out, which would hide a failed write from checkError. */
final class StandardOutput extends PrintWriter {
    /** The bits of a Unix file's mode that give its type, and their values for a pipe and a socket. */
    private static final int FILE_TYPE = 0xF000;

    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    StandardOutput() {
        super(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    }

    /**
     * Whether writing failed because a reader such as {@code head} has had enough, which is no error, unlike a full disk.
     * The system's message would tell too, but in the user's language.
     */
    static boolean isClosedPipe(PrintWriter out) {
        if (!(out instanceof StandardOutput) || !out.checkError()) {
            return false;
        }
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }

    /** A PrintWriter swallows errors, and would let us make a billion rows that nobody gets. */
    static void requireOpen(PrintWriter out) throws IOException {
        if (out.checkError()) {
            throw new IOException("standard output is closed or full, so the output is cut short");
        }
    }
}
