package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.counter.Counter;

/** What GAP counts, over all channels. */
public enum GapCounter implements Counter {
    SENT("messages sent"),
    SEND_FAILED("messages that could not be sent"),
    RECEIVED("messages accepted"),
    NOT_ENABLED("messages dropped because their channel does not receive GAP"),
    MALFORMED("messages dropped as malformed"),
    OWN_MESSAGE("messages dropped because they bear our own source address"),
    UNAUTHENTICATED("messages dropped for want of an Authentication TLV"),
    UNKNOWN_KEY("messages dropped because their Key ID is not configured"),
    BAD_MAC("messages dropped because their MAC is wrong"),
    STALE_TIMESTAMP("messages dropped because their timestamp is too far from the present"),
    REPLAYED("messages dropped because their timestamp is no later than the sender's last"),
    DUPLICATE("repeats of a message that was already taken"),
    TOO_MANY_NEIGHBORS("messages dropped because the channel has as many neighbours as it may"),
    TOO_MUCH_DATA("messages dropped because a neighbour would store more than it may"),
    REQUESTS_ANSWERED("Requests answered"),
    REQUESTS_LIMITED("Requests left unanswered because they came too fast"),
    UPDATES_SUPPRESSED("updates left out at a neighbour's request"),
    EXPIRED("TLVs whose lifetime ran out"),
    FRAME_SIZE_MISMATCH("times that a neighbour's maximum frame size drew a warning");

    private final String description;

    GapCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
