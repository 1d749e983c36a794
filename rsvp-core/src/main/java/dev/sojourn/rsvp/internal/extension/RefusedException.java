package dev.sojourn.rsvp.internal.extension;

import dev.sojourn.rsvp.object.RsvpError;

/** A message is refused. This is an answer to a peer, not a fault, so it has no stack trace. */
public final class RefusedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int code;
    private final int value;

    /** Refuses with an error for the peer and a reason, in words, for this node's operator. */
    public RefusedException(RsvpError error, String reason) {
        super(reason, null, false, false);
        code = error.code();
        value = error.value();
    }

    public RsvpError error() {
        return new RsvpError(code, value);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
