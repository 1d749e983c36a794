package dev.sojourn.rsvp.internal.sim;

import java.time.Duration;

/**
 * What a link does to the packets on it.
 *
 * @param loss the probability that a packet vanishes
 * @param duplication the probability that it arrives twice
 * @param jitter the most that it is held beyond the link's delay, which reorders packets
 */
public record Faults(double loss, double duplication, Duration jitter) {
    public static final Faults NONE = new Faults(0, 0, Duration.ZERO);
}
