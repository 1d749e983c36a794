package dev.sojourn.rsvp.internal.neighbor.integrity;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Instant;

/** The time from {@code start} up to, but not including, {@code end}. */
public record Lifetime(Instant start, Instant end) {
    public static final Lifetime ALWAYS = new Lifetime(Instant.MIN, Instant.MAX);

    public Lifetime {
        checkArgument(start.isBefore(end), "a lifetime must end after it starts");
    }

    boolean contains(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }
}
