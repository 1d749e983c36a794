package dev.sojourn.igp.internal.clock;

import dev.sojourn.dataplane.internal.TimerQueue;
import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Wakes an event loop for the earliest timer of a queue. Use it, and its scheduler, on that loop alone. */
public final class LoopAlarm {
    private final EventLoop loop;
    private final TimerQueue timers = new TimerQueue();
    private final long originNs;
    private @Nullable Future<?> alarm;
    private long alarmNs = TimerQueue.NEVER;

    private LoopAlarm(EventLoop loop) {
        this.loop = loop;
        originNs = loop.ticker().nanoTime();
    }

    /** A scheduler whose timers fire on the loop. */
    public static Scheduler schedulerOn(EventLoop loop) {
        LoopAlarm alarm = new LoopAlarm(loop);
        alarm.timers.onNewEarliest(alarm::wakeBy);
        return new Scheduler(alarm.timers, alarm::nowNs);
    }

    private long nowNs() {
        return loop.ticker().nanoTime() - originNs;
    }

    private void wakeBy(long deadlineNs) {
        if (deadlineNs < alarmNs) {
            if (alarm != null) {
                alarm.cancel(false);
            }
            alarmNs = deadlineNs;
            // A scheduled task keeps an exception to itself, while the loop logs that of an ordinary one.
            alarm = loop.schedule(() -> loop.execute(this::ring), deadlineNs - nowNs(), TimeUnit.NANOSECONDS);
        }
    }

    private void ring() {
        alarmNs = TimerQueue.NEVER;
        try {
            timers.advance(nowNs());
        } finally {
            wakeBy(timers.nextDeadlineNs());
        }
    }
}
