package dev.sojourn.speaker.internal.topology;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Tells whether ospfd has an OSPF instance. Its API cannot say, and FRR 8.4 crashes when it is asked for its database
 * without one, as it is at every start until vtysh has loaded frr.conf. An instance opens a raw socket for protocol
 * 89, and the kernel lists those.
 */
final class OspfInstance {
    /** In this table the protocol stands where other tables have the local port. */
    private static final Pattern OSPF_SOCKET = Pattern.compile("^\\s*\\d+: \\p{XDigit}{8}:0059 ");

    private static final Path RAW_SOCKETS = Path.of("/proc/self/net/raw");

    private OspfInstance() {}

    /** Where it cannot be seen, because ospfd is elsewhere or /proc is hidden, an instance is assumed. */
    static boolean isRunning(InetSocketAddress api) {
        if (!api.getAddress().isLoopbackAddress()) {
            return true;
        }
        try {
            return Files.readAllLines(RAW_SOCKETS).stream().anyMatch(OSPF_SOCKET.asPredicate());
        } catch (IOException e) {
            return true;
        }
    }
}
