package dev.sojourn.rsvp.internal.echo;

/** Bytes that are not what RFC 8029 describes. */
final class MalformedEchoException extends Exception {
    private static final long serialVersionUID = 1L;

    private MalformedEchoException(String problem) {
        super(problem, null, false, false);
    }

    static void require(boolean holds, String problem) throws MalformedEchoException {
        if (!holds) {
            throw new MalformedEchoException(problem);
        }
    }
}
