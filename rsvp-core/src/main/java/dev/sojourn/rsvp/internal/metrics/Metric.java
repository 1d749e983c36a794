package dev.sojourn.rsvp.internal.metrics;

import java.util.Locale;

/** What can be recorded of a link. Delay and its variation are in microseconds. */
public enum Metric {
    COST(0, 0xFFFF_FFFFL),
    DELAY(0, 0xFF_FFFFL),
    /** RFC 7471 section 4.3.4: zero means that it has not been measured. */
    DELAY_VARIATION(1, 0xFF_FFFFL);

    private final long min;
    private final long max;

    Metric(long min, long max) {
        this.min = min;
        this.max = max;
    }

    /** The least value that says something of a link. */
    long min() {
        return min;
    }

    /** The largest value that a sub-object holds. It stands for that value or any larger one. */
    public long max() {
        return max;
    }

    /** Such as {@code delay-variation}. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name of a value, with its unit, such as {@code delay-us}. */
    public String key() {
        return this == COST ? keyword() : keyword() + "-us";
    }
}
