package dev.sojourn.rsvp.internal.metrics;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * One metric of one link in one direction: the contents of a sub-object. The value saturates.
 *
 * @param anomalous the A bit of RFC 7471 section 4.1.3, which a cost does not have
 */
public record Reading(Metric metric, Direction direction, long value, boolean anomalous) {
    public Reading {
        checkArgument(value >= 0, "a metric is not negative");
        value = Math.min(value, metric.max());
        anomalous = anomalous && metric != Metric.COST;
    }

    boolean measures(Metric other, Direction way) {
        return metric == other && direction == way;
    }
}
