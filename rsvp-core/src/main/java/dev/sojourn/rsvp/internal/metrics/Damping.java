package dev.sojourn.rsvp.internal.metrics;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * When a measured value is worth signalling (after RFC 7471 sections 5 to 7).
 *
 * @param holdTime the least time between two updates, but for one that sets the A bit
 * @param changePercent the least change, as a share of the value last signalled
 * @param anomalousAboveUs the value above which the A bit is set
 * @param reuseBelowUs the value below which it is cleared again
 */
public record Damping(Duration holdTime, int changePercent, long anomalousAboveUs, long reuseBelowUs) {
    public static final Damping DEFAULT = new Damping(Duration.ofSeconds(30), 20, Long.MAX_VALUE, Long.MAX_VALUE);

    public Damping {
        checkArgument(reuseBelowUs <= anomalousAboveUs, "the reuse threshold may not be above the anomaly threshold");
    }
}
