package dev.sojourn.rsvp.internal.neighbor;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.NextHop;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The neighbours. One appears with its first message, and goes a while after its last. */
final class NeighborTable {
    static final int MAX_PER_INTERFACE = 512;
    static final Duration IDLE_TIME = Duration.ofMinutes(5);

    private final Context context;
    private final Predicate<Neighbor> inUse;
    private final Consumer<Neighbor> removed;
    private final Map<NextHop, Neighbor> neighbors = new LinkedHashMap<>();
    private final Multiset<Integer> perInterface = HashMultiset.create();
    private final TimerQueue.Timer sweep = TimerQueue.Timer.of(this::sweep);

    NeighborTable(Context context, Predicate<Neighbor> inUse, Consumer<Neighbor> removed) {
        this.context = context;
        this.inUse = inUse;
        this.removed = removed;
    }

    @Nullable
    Neighbor find(NextHop hop) {
        return neighbors.get(hop);
    }

    Neighbor get(NextHop hop) {
        Neighbor known = neighbors.get(hop);
        if (known != null) {
            return known;
        }
        if (perInterface.count(hop.interfaceIndex()) >= MAX_PER_INTERFACE) {
            context.count(WireCounter.NEIGHBOR_LIMIT);
            return new Neighbor(hop, false, 0);
        }
        Neighbor added = new Neighbor(hop, true, context.random().nextInt());
        added.used(context.nowNs());
        neighbors.put(hop, added);
        perInterface.add(hop.interfaceIndex());
        planSweep();
        return added;
    }

    List<Neighbor> all() {
        return List.copyOf(neighbors.values());
    }

    private void sweep() {
        long cutoffNs = context.nowNs() - IDLE_TIME.toNanos();
        for (Neighbor neighbor : all()) {
            if (neighbor.activeNs() <= cutoffNs && !inUse.test(neighbor)) {
                neighbors.remove(neighbor.hop());
                perInterface.remove(neighbor.hop().interfaceIndex());
                removed.accept(neighbor);
            }
        }
        planSweep();
    }

    private void planSweep() {
        if (!sweep.isSet() && !neighbors.isEmpty()) {
            context.timers().set(sweep, context.nowNs() + IDLE_TIME.toNanos() / 5);
        }
    }
}
