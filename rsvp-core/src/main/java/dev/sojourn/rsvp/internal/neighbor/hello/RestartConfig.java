package dev.sojourn.rsvp.internal.neighbor.hello;

import java.time.Duration;

/**
 * Graceful restart (RFC 3473 section 9), as the restarting node and as its helper.
 *
 * @param restartTime how long neighbours are asked to wait for this node
 * @param recoveryTime how long forwarding entries that outlived a restart wait to be claimed
 * @param maxWait the longest that this node waits for a neighbour, whatever that asks for
 */
public record RestartConfig(boolean enabled, Duration restartTime, Duration recoveryTime, Duration maxWait) {
    public static final RestartConfig DEFAULT =
            new RestartConfig(true, Duration.ofSeconds(60), Duration.ofSeconds(120), Duration.ofMinutes(30));
    public static final RestartConfig OFF =
            new RestartConfig(false, DEFAULT.restartTime, DEFAULT.recoveryTime, DEFAULT.maxWait);

    public static RestartConfig of(Duration restartTime, Duration recoveryTime) {
        return new RestartConfig(true, restartTime, recoveryTime, DEFAULT.maxWait);
    }
}
