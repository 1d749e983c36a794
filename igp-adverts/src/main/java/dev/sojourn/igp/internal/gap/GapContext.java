package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.TimerQueue;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * What the channels of one node share. They are used on the thread that drives the timers.
 *
 * @param nowNs the monotonic time of the timers
 * @param wallClock the time for timestamps
 */
public record GapContext(
        TimerQueue timers,
        LongSupplier nowNs,
        InstantSource wallClock,
        RandomGenerator random,
        Counters<GapCounter> counters) {
    long deadlineNs(int seconds) {
        return nowNs.getAsLong() + TimeUnit.SECONDS.toNanos(seconds);
    }
}
