package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.counter.Counter;

/** What LSP ping counts. */
public enum EchoCounter implements Counter {
    REQUESTS_SENT("echo requests sent"),
    REQUESTS_NOT_SENT("echo requests that could not leave: no MAC address, too large, or a full queue"),
    REQUESTS_RECEIVED("echo requests that stopped at this node"),
    REQUESTS_OVER_LIMIT("echo requests dropped for coming too fast"),
    REQUESTS_UNANSWERED("echo requests that asked for no reply, or for one by a channel that does not exist"),
    REPLIES_SENT("echo replies handed to the kernel"),
    REPLIES_NOT_SENT("echo replies that the kernel refused, as it does without a route to the sender"),
    REPLIES_RECEIVED("echo replies that matched a request"),
    REPLIES_UNMATCHED("echo replies that came late or were never asked for"),
    MALFORMED("echo packets that could not be read");

    private final String description;

    EchoCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
