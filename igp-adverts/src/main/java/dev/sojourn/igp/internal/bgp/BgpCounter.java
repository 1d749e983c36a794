package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.counter.Counter;

/** What the BGP-LS speaker counts. */
public enum BgpCounter implements Counter {
    SESSIONS_ESTABLISHED("sessions that came up"),
    SESSIONS_LOST("established sessions that ended"),
    CONNECTIONS_FAILED("connections that could not be made, or ended before the session came up"),
    CONNECTIONS_REFUSED("connections from an address that is not a peer, or whose session is up"),
    NOTIFICATIONS_SENT("NOTIFICATION messages sent"),
    NOTIFICATIONS_RECEIVED("NOTIFICATION messages received"),
    UPDATES_SENT("UPDATE messages sent"),
    UPDATES_RECEIVED("UPDATE messages received"),
    PROTOCOL_ERRORS("messages so wrong, or routes so many, that the session was reset"),
    UPDATES_TREATED_AS_WITHDRAW("malformed UPDATE messages whose routes were withdrawn"),
    UPDATES_LOOPED("UPDATE messages whose routes had been here before"),
    ATTRIBUTES_DISCARDED("malformed or repeated path attributes skipped"),
    NLRI_DISCARDED("malformed nodes and links skipped");

    private final String description;

    BgpCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
