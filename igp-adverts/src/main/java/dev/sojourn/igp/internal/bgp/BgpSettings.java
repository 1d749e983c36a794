package dev.sojourn.igp.internal.bgp;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the speaker is configured.
 *
 * @param listen where it accepts connections, if at all
 * @param instanceId the BGP-LS Instance-ID of all that it exports (RFC 9552 section 5.2)
 */
public record BgpSettings(long localAs, @Nullable InetSocketAddress listen, long instanceId, List<PeerSettings> peers) {
    public static final int PORT = 179;

    public BgpSettings {
        peers = List.copyOf(peers);
    }
}
