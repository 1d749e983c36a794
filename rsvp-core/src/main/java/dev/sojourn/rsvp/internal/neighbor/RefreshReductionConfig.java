package dev.sojourn.rsvp.internal.neighbor;

import java.time.Duration;

/**
 * Refresh reduction (RFC 2961). When it is off, it is not offered or used, but what a neighbour sends is understood.
 *
 * @param retransmitInterval Rf of section 6.2; each later wait is twice as long
 * @param transmissions Rl of section 6.2: how often a message is sent at most without an acknowledgement
 * @param fullRefreshEvery every so many refreshes of a state are a whole message (section 5.5); 0 for none
 */
public record RefreshReductionConfig(
        boolean enabled, boolean bundle, Duration retransmitInterval, int transmissions, int fullRefreshEvery) {
    public static final RefreshReductionConfig DEFAULT =
            new RefreshReductionConfig(true, true, Duration.ofMillis(500), 3, 0);
    public static final RefreshReductionConfig OFF =
            new RefreshReductionConfig(false, false, DEFAULT.retransmitInterval, DEFAULT.transmissions, 0);
}
