package dev.sojourn.rsvp.internal.metrics;

import java.util.Locale;

/** What can be recorded of a link. Delay and its variation are in microseconds. */
public enum Metric {
    COST(0xFFFF_FFFFL),
    DELAY(0xFF_FFFFL),
    DELAY_VARIATION(0xFF_FFFFL);

    private final long max;

    Metric(long max) {
        this.max = max;
    }

    /** The largest value that a sub-object holds. It stands for that value or any larger one. */
    public long max() {
        return max;
    }

    /** Such as {@code delay-variation}. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
