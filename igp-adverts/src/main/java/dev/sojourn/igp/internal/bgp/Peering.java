package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import java.time.Duration;

/**
 * What the two OPEN messages of a session settled.
 *
 * @param nextHop this end's address (RFC 9552 section 5.5)
 */
record Peering(Open local, Open remote, IpAddress nextHop) {

    boolean isInternal() {
        return local.as() == remote.as();
    }

    boolean fourOctetAs() {
        return local.fourOctetAs() && remote.fourOctetAs();
    }

    /** 0 turns the hold timer and keepalives off. */
    Duration holdTime() {
        return Duration.ofSeconds(Math.min(local.holdTimeS(), remote.holdTimeS()));
    }
}
