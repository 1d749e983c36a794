package dev.sojourn.igp.internal.clock;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import java.time.Duration;
import java.util.function.LongSupplier;

/** A timer queue and the time by which it runs: an event loop's in the daemon, a virtual one in tests. */
public final class Scheduler {
    private final TimerQueue timers;
    private final LongSupplier clockNs;

    public Scheduler(TimerQueue timers, LongSupplier clockNs) {
        this.timers = timers;
        this.clockNs = clockNs;
    }

    public long nowNs() {
        return clockNs.getAsLong();
    }

    public Duration since(long thenNs) {
        return Duration.ofNanos(nowNs() - thenNs);
    }

    /** Sets the timer, or moves it. */
    public void set(Timer timer, Duration delay) {
        timers.set(timer, nowNs() + delay.toNanos());
    }

    /** Sets the timer unless it is running. */
    public void ensure(Timer timer, Duration delay) {
        if (!timer.isSet()) {
            set(timer, delay);
        }
    }

    public void cancel(Timer... cancelled) {
        for (Timer timer : cancelled) {
            timers.cancel(timer);
        }
    }
}
