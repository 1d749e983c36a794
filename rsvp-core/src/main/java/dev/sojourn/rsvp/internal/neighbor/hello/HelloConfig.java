package dev.sojourn.rsvp.internal.neighbor.hello;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;

/**
 * How neighbours are polled.
 *
 * @param misses the number of intervals without a Hello after which a neighbour is lost
 */
public record HelloConfig(boolean enabled, Duration interval, double misses) {
    public static final HelloConfig DEFAULT = new HelloConfig(true, Duration.ofSeconds(3), 3.5);
    public static final HelloConfig OFF = new HelloConfig(false, DEFAULT.interval, DEFAULT.misses);

    public HelloConfig {
        checkArgument(interval.isPositive(), "the Hello interval must be above zero");
        checkArgument(misses > 2, "a neighbour must be allowed to miss more than two Hellos");
    }

    long deadNs() {
        return (long) (interval.toNanos() * misses);
    }
}
