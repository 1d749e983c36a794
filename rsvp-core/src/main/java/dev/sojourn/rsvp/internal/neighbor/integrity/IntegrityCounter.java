package dev.sojourn.rsvp.internal.neighbor.integrity;

import dev.sojourn.dataplane.counter.Counter;

/** What authentication counts. */
public enum IntegrityCounter implements Counter {
    INTEGRITY_MISSING("messages dropped for lacking INTEGRITY on a secured interface"),
    INTEGRITY_UNKNOWN_KEY("messages dropped for naming a key that is unknown or not valid now"),
    INTEGRITY_BAD_DIGEST("messages dropped for a wrong digest"),
    INTEGRITY_REPLAYED("messages dropped for a sequence number that was seen before or is too old"),
    INTEGRITY_AWAITING_HANDSHAKE("messages dropped because their sender has yet to answer a challenge"),
    INTEGRITY_STRAY_HANDSHAKE("challenges and responses dropped as unasked for, unanswerable or too many"),
    INTEGRITY_NO_KEY("messages not sent because no key of their interface is valid yet"),
    INTEGRITY_EXPIRED_KEY("messages signed with a key that has expired, for want of a newer one"),
    INTEGRITY_HANDSHAKES("handshakes completed");

    private final String description;

    IntegrityCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
