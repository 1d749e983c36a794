package dev.sojourn.igp.internal.clock;

import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.dataplane.counter.Counters;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;

/** Counts every fault, and logs each kind at most once a minute, so that a peer cannot fill the log. */
public final class FaultLog<C extends Enum<C> & Counter> {
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    private final Logger log;
    private final Counters<C> counters;
    private final Scheduler scheduler;
    private final Map<C, Long> loggedNs = new HashMap<>();

    public FaultLog(Logger log, Counters<C> counters, Scheduler scheduler) {
        this.log = log;
        this.counters = counters;
        this.scheduler = scheduler;
    }

    public void report(C counter, String cause) {
        counters.increment(counter);
        Long lastNs = loggedNs.get(counter);
        if (lastNs == null || scheduler.since(lastNs).compareTo(INTERVAL) >= 0) {
            loggedNs.put(counter, scheduler.nowNs());
            log.warn("{} (counted as {})", cause, counter.key());
        }
    }
}
