package dev.sojourn.rsvp.internal.metrics;

import java.util.Optional;
import java.util.OptionalLong;

/** A measurement that changes all the time, as it is signalled: seldom, and only when it has moved far enough. */
final class DampedValue {
    private OptionalLong valueUs = OptionalLong.empty();
    private boolean anomalous;
    private long heldUntilNs = Long.MIN_VALUE;

    /** Takes the latest measurement, or its absence, and tells whether what is signalled has changed. */
    boolean offer(OptionalLong measuredUs, long nowNs, Damping damping) {
        long measured = measuredUs.orElse(0);
        long signalled = valueUs.orElse(0);
        boolean nowAnomalous = anomalous ? measured >= damping.reuseBelowUs() : measured > damping.anomalousAboveUs();
        boolean moved = measuredUs.isPresent() != valueUs.isPresent()
                || nowAnomalous != anomalous
                || Math.abs(measured - signalled) * 100 > signalled * damping.changePercent();
        // RFC 7471 section 5: an anomaly is told at once. Its end waits, so a flapping value is still damped.
        boolean urgent = nowAnomalous && !anomalous;
        if (!moved || (nowNs < heldUntilNs && !urgent)) {
            return false;
        }
        valueUs = measuredUs;
        anomalous = nowAnomalous;
        heldUntilNs = nowNs + damping.holdTime().toNanos();
        return true;
    }

    /** Empty while nothing is measured. */
    Optional<Reading> reading(Metric metric, Direction direction) {
        return valueUs.isPresent()
                ? Optional.of(new Reading(metric, direction, valueUs.getAsLong(), anomalous))
                : Optional.empty();
    }
}
