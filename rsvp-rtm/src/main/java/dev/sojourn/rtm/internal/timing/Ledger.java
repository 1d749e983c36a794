package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counters;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Where the timing path writes down what it carried, what it dropped and what it measured. */
final class Ledger {
    final Counters<RtmCounter> counters = new Counters<>(RtmCounter.class);
    final ResidenceBuckets buckets = new ResidenceBuckets();

    private final Statistics.Budget budget = new Statistics.Budget();
    private final Set<Tunnel> active = new HashSet<>();

    void drop(RtmCounter cause) {
        counters.increment(cause);
    }

    void drop(Lane lane, RtmCounter cause) {
        drop(cause);
        // An exchange may expire after its LSP has gone.
        if (!lane.removed) {
            of(lane).drops.increment(cause);
        }
    }

    void residence(Lane lane, long ns) {
        of(lane).recordOwn(ns);
        buckets.record(ns);
    }

    Statistics of(Lane lane) {
        Tunnel tunnel = lane.tunnel;
        if (tunnel.statistics == null) {
            tunnel.statistics = new Statistics(budget);
            active.add(tunnel);
        }
        return tunnel.statistics;
    }

    void forget(Tunnel tunnel) {
        if (tunnel.statistics != null) {
            tunnel.statistics.release();
            active.remove(tunnel);
        }
    }

    /** The residence spread of each tunnel that carried timing since the last call. */
    Map<TunnelId, Duration> closeWindow() {
        Map<TunnelId, Duration> spreads = new HashMap<>();
        for (Tunnel tunnel : active) {
            Objects.requireNonNull(tunnel.statistics)
                    .closeWindow()
                    .ifPresent(ns -> spreads.put(tunnel.id, Duration.ofNanos(ns)));
        }
        return spreads;
    }
}
