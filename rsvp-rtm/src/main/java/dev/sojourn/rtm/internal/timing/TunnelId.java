package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.net.IpAddress;

/** One direction of a pair, whichever LSPs carry it at the moment. The two directions share a name. */
public record TunnelId(String name, IpAddress from, IpAddress to) {
    TunnelId opposite() {
        return new TunnelId(name, to, from);
    }
}
