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

    /** False for the value that stands for "not measured". */
    boolean isKnown() {
        return value >= metric.min();
    }

    boolean isSaturated() {
        return value == metric.max();
    }

    boolean measures(Metric other, Direction way) {
        return metric == other && direction == way && isKnown();
    }

    /** This link and another of the same metric and direction, as one. */
    Reading plus(Reading other) {
        return new Reading(metric, direction, value + other.value, anomalous || other.anomalous);
    }
}
