package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.rsvp.internal.engine.Outbound;
import dev.sojourn.rsvp.object.MessageId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Sends a message again, ever more slowly, until it is acknowledged (RFC 2961 section 6). */
final class Retransmitter {
    /** Past this many, a lost message waits for its refresh. */
    static final int MAX_PENDING = 65_536;

    private final Context context;
    private final Transmitter transmitter;
    private final Map<Integer, Pending> pending = new LinkedHashMap<>();

    Retransmitter(Context context, Transmitter transmitter) {
        this.context = context;
        this.transmitter = transmitter;
    }

    /** Sends a message now, and again for as long as it is unacknowledged and {@code current}. */
    void send(Neighbor neighbor, Outbound outbound, MessageId id, BooleanSupplier current) {
        transmitter.send(neighbor, outbound.envelope(), outbound.message(), id);
        acknowledged(neighbor, id.id());
        if (pending.size() < MAX_PENDING) {
            Pending added = new Pending(neighbor, outbound, id, current);
            pending.put(id.id(), added);
            added.await();
        }
    }

    void acknowledged(Neighbor neighbor, int id) {
        Pending message = pending.get(id);
        if (message != null && message.neighbor.equals(neighbor)) {
            message.end();
        }
    }

    /** Gives up on a neighbour that has gone. */
    void abandon(Neighbor neighbor) {
        pendingTo(neighbor).forEach(Pending::end);
    }

    /** Stops repeating messages that said nothing new. */
    void abandonRefreshes(Neighbor neighbor) {
        pendingTo(neighbor).stream()
                .filter(message -> message.outbound.kind() == Outbound.Kind.REFRESH)
                .forEach(Pending::end);
    }

    /** Section 4.8: what a neighbour refused for its MESSAGE_ID is sent again without one. */
    void resendPlain(Neighbor neighbor) {
        for (Pending message : pendingTo(neighbor)) {
            message.end();
            if (message.current.getAsBoolean()) {
                transmitter.send(neighbor, message.outbound.envelope(), message.outbound.message(), null);
            }
        }
    }

    private List<Pending> pendingTo(Neighbor neighbor) {
        return pending.values().stream()
                .filter(message -> message.neighbor.equals(neighbor))
                .toList();
    }

    private final class Pending extends TimerQueue.Timer {
        private final Neighbor neighbor;
        private final Outbound outbound;
        private final MessageId id;
        private final BooleanSupplier current;
        private int transmissions = 1;

        Pending(Neighbor neighbor, Outbound outbound, MessageId id, BooleanSupplier current) {
            this.neighbor = neighbor;
            this.outbound = outbound;
            this.id = id;
            this.current = current;
        }

        @Override
        protected void fire(long nowNs) {
            if (!current.getAsBoolean()) {
                end();
            } else if (transmissions >= context.config().refreshReduction().transmissions()) {
                context.count(WireCounter.UNACKNOWLEDGED);
                end();
            } else {
                transmissions++;
                context.count(WireCounter.RETRANSMISSIONS);
                transmitter.send(neighbor, outbound.envelope(), outbound.message(), id);
                await();
            }
        }

        void await() {
            long firstNs =
                    context.config().refreshReduction().retransmitInterval().toNanos();
            context.timers().set(this, context.nowNs() + (firstNs << (transmissions - 1)));
        }

        void end() {
            context.timers().cancel(this);
            pending.remove(id.id());
        }
    }
}
