package qlm.integration;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where a process listens, by Linux's tables under /proc. */
final class Sockets {
    /** 127.0.0.1 as those tables spell it, for IPv4 and mapped into IPv6. */
    static final Set<String> LOOPBACK = Set.of("0100007F", "0000000000000000FFFF00000100007F");

    private static final int ADDRESS = 1;
    private static final int STATE = 3;
    private static final int INODE = 9;
    private static final String LISTENING = "0A";

    private Sockets() {}

    static boolean areVisible() {
        return Files.exists(Path.of("/proc/self/net/tcp"));
    }

    /** A port of the loopback address that nothing listens on. */
    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The address of each TCP socket on which the process listens. */
    static List<String> listening(ProcessHandle process) throws IOException {
        Path proc = Path.of("/proc/" + process.pid());
        Set<String> open = openFiles(proc);
        return Stream.of("net/tcp", "net/tcp6")
                .flatMap(table -> Child.read(proc.resolve(table)).lines().skip(1))
                .map(line -> line.strip().split(" +", -1))
                .filter(socket -> socket[STATE].equals(LISTENING) && open.contains("socket:[" + socket[INODE] + "]"))
                .map(socket -> socket[ADDRESS].replaceFirst(":.*", ""))
                .toList();
    }

    private static Set<String> openFiles(Path proc) throws IOException {
        Set<String> targets = new HashSet<>();
        try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    targets.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // A listening socket stays open for the whole run.
                }
            }
        }
        return targets;
    }
}
