package dev.sojourn.speaker.internal.neighbors;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a restart of the daemon from one of the kernel. The forwarder's entries cannot: an egress that signals a null
 * label has none, and its LSPs forward all the same.
 */
final class RunMarker {
    private static final Logger LOG = LoggerFactory.getLogger(RunMarker.class);

    private final Path file;

    RunMarker(Path stateDir) {
        file = stateDir.resolve("forwarding-kernel");
    }

    /** Names this boot of the kernel, and this network namespace in it. */
    private static String thisKernel() throws IOException {
        return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + " "
                + Files.readSymbolicLink(Path.of("/proc/self/ns/net"));
    }

    /** Marks the kernel as forwarding for the daemon, and tells whether an earlier run had left it so. */
    boolean set() {
        try {
            byte[] mark = (thisKernel() + "\n").getBytes(StandardCharsets.UTF_8);
            if (Files.isRegularFile(file)
                    && Files.size(file) == mark.length
                    && Arrays.equals(Files.readAllBytes(file), mark)) {
                return true;
            }
            Files.write(file, mark);
        } catch (IOException e) {
            LOG.warn(
                    "Cannot keep {} ({}); after a restart, only LSPs with forwarding entries here are recovered",
                    file,
                    e.toString());
        }
        return false;
    }

    /** The daemon has taken its LSPs down. */
    void clear() throws IOException {
        Files.deleteIfExists(file);
    }
}
