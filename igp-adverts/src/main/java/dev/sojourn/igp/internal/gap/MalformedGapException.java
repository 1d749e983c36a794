package dev.sojourn.igp.internal.gap;

/** Bytes that are no GAP message. It has no stack trace, because peers can cause it at will. */
public final class MalformedGapException extends Exception {
    private static final long serialVersionUID = 1L;

    private MalformedGapException(String reason) {
        super(reason, null, false, false);
    }

    static void check(boolean condition, String reason) throws MalformedGapException {
        if (!condition) {
            throw new MalformedGapException(reason);
        }
    }
}
