package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one peer is configured.
 *
 * @param localAddress the source of connections to it; null leaves that to the kernel
 * @param passive whether to wait for the peer to connect
 * @param connectRetry the longest wait between two attempts
 * @param maxNlri how many nodes and links it may announce
 */
public record PeerSettings(
        IpAddress address,
        int port,
        long remoteAs,
        @Nullable IpAddress localAddress,
        boolean passive,
        boolean export,
        boolean learn,
        Duration holdTime,
        Duration connectRetry,
        int maxNlri) {}
