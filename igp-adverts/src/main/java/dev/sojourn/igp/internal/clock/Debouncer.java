package dev.sojourn.igp.internal.clock;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import java.time.Duration;

/** Runs work that is linear in the whole network once for a burst of changes, but does not wait for ever. */
public final class Debouncer {
    private static final Duration QUIET = Duration.ofMillis(200);
    private static final Duration LONGEST = Duration.ofSeconds(2);

    private final Scheduler scheduler;
    private final Timer quiet;
    private final Timer overdue;

    public Debouncer(Scheduler scheduler, Runnable work) {
        this.scheduler = scheduler;
        Runnable once = () -> {
            cancel();
            work.run();
        };
        quiet = Timer.of(once);
        overdue = Timer.of(once);
    }

    public void request() {
        scheduler.set(quiet, QUIET);
        scheduler.ensure(overdue, LONGEST);
    }

    public void cancel() {
        scheduler.cancel(quiet, overdue);
    }
}
