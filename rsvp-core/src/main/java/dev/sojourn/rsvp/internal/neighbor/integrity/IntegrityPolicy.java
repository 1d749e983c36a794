package dev.sojourn.rsvp.internal.neighbor.integrity;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How one interface is secured.
 *
 * @param window how many messages a neighbour's may be reordered by
 * @param handshake whether to learn a sender's sequence number by a challenge before accepting anything from it
 */
public record IntegrityPolicy(KeyChain chain, int window, boolean handshake) {
    public static final int DEFAULT_WINDOW = 64;
    public static final int MAX_WINDOW = 1024;

    public IntegrityPolicy {
        checkArgument(window >= 1 && window <= MAX_WINDOW, "a replay window holds 1 to %s messages", MAX_WINDOW);
    }

    public static IntegrityPolicy of(Key... keys) {
        return new IntegrityPolicy(KeyChain.of(keys), DEFAULT_WINDOW, false);
    }
}
