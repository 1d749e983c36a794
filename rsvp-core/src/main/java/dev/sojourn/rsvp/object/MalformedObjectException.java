package dev.sojourn.rsvp.object;

/** An object that cannot be read. It has no stack trace, because peers can cause it at will. */
public final class MalformedObjectException extends Exception {
    private static final long serialVersionUID = 1L;

    MalformedObjectException(String reason) {
        super(reason, null, false, false);
    }
}
