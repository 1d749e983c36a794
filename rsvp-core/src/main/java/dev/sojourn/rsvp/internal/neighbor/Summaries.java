package dev.sojourn.rsvp.internal.neighbor;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.rsvp.message.SrefreshMessage;
import dev.sojourn.rsvp.object.MessageIdList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Gathers the identifiers of states that are due for a refresh into Srefresh messages (RFC 2961 section 5.3). */
final class Summaries {
    /**
     * An identifier waits for company at most R divided by this. Three refreshes 1.5 R apart, and each that late, still
     * fit in the lifetime of 5.25 R.
     */
    private static final int HOLD_DIVISOR = 8;

    private static final int LIST_HEADER_LENGTH = 8;

    private final Context context;
    private final Transmitter transmitter;
    private final int epoch;
    private final Supplier<Duration> refreshInterval;
    private final Map<Neighbor, Batch> batches = new HashMap<>();

    Summaries(Context context, Transmitter transmitter, int epoch, Supplier<Duration> refreshInterval) {
        this.refreshInterval = refreshInterval;
        this.context = context;
        this.transmitter = transmitter;
        this.epoch = epoch;
    }

    void add(Advert advert) {
        Batch batch = batches.computeIfAbsent(advert.neighbor(), Batch::new);
        batch.adverts.add(advert);
        if (batch.adverts.size() >= batch.capacity) {
            batch.fire(context.nowNs());
        } else if (!batch.isSet()) {
            long holdNs = refreshInterval.get().toNanos() / HOLD_DIVISOR;
            context.timers().set(batch, context.nowNs() + holdNs);
        }
    }

    /** Drops what has gathered for a neighbour. */
    void abandon(Neighbor neighbor) {
        Batch batch = batches.remove(neighbor);
        if (batch != null) {
            context.timers().cancel(batch);
        }
    }

    private final class Batch extends TimerQueue.Timer {
        private final Neighbor neighbor;
        private final int capacity;
        private final List<Advert> adverts = new ArrayList<>();

        Batch(Neighbor neighbor) {
            this.neighbor = neighbor;
            capacity = (transmitter.room(neighbor) - LIST_HEADER_LENGTH) / Integer.BYTES;
        }

        @Override
        protected void fire(long nowNs) {
            context.timers().cancel(this);
            batches.remove(neighbor);
            ImmutableIntArray ids = idsInForce();
            if (!ids.isEmpty()) {
                context.count(WireCounter.SREFRESHES_SENT);
                transmitter.send(neighbor, new SrefreshMessage(List.of(new MessageIdList(epoch, ids))));
            }
        }

        /** Each only once: an advert comes for every LSP of a shared reservation, and a short interval brings it back. */
        private ImmutableIntArray idsInForce() {
            int[] sorted = adverts.stream()
                    .filter(Advert::isInForce)
                    .mapToInt(Advert::id)
                    .sorted()
                    .toArray();
            ImmutableIntArray.Builder ids = ImmutableIntArray.builder(sorted.length);
            for (int i = 0; i < sorted.length; i++) {
                if (i == 0 || sorted[i] != sorted[i - 1]) {
                    ids.add(sorted[i]);
                }
            }
            return ids.build();
        }
    }
}
