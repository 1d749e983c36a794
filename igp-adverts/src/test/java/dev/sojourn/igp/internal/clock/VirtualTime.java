package dev.sojourn.igp.internal.clock;

import dev.sojourn.dataplane.internal.TimerQueue;
import java.time.Duration;

/** Time that passes only when a test says so, with a queue for what is in flight. */
public final class VirtualTime {
    private final TimerQueue timers = new TimerQueue();
    private long nowNs;
    private final Scheduler scheduler = new Scheduler(timers, () -> nowNs);

    public Scheduler scheduler() {
        return scheduler;
    }

    /** Runs the action a millisecond from now, after those that were posted before. */
    public void post(Runnable action) {
        scheduler.set(TimerQueue.Timer.of(action), Duration.ofMillis(1));
    }

    public void passSeconds(double seconds) {
        long endNs = nowNs + (long) (seconds * 1e9);
        while (timers.nextDeadlineNs() <= endNs) {
            nowNs = timers.nextDeadlineNs();
            timers.advance(nowNs);
        }
        nowNs = endNs;
    }

    public int pendingTimers() {
        return timers.size();
    }
}
