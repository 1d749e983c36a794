package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.internal.engine.EngineOutput;
import dev.sojourn.rsvp.internal.engine.LspHandle;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
import dev.sojourn.rsvp.internal.engine.Outbound;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.rsvp.internal.neighbor.integrity.Authenticator;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityCounter;
import dev.sojourn.rsvp.object.RsvpHop;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One RSVP speaker without I/O: datagrams, time and commands go in, and datagrams come out. Whoever runs it advances the
 * host's timers, and makes every call on one thread.
 */
public final class RsvpNode {
    private final Context context;
    private final Authenticator authenticator;
    private final Transmitter transmitter;
    private final Adverts adverts = new Adverts(key -> engine().handle(key));
    private final Sender sender;
    private final NeighborTable neighbors;
    private final RsvpEngine engine;
    private final Hellos hellos;
    private final Receiver receiver;
    private boolean forwardingSurvived;

    public RsvpNode(Host host, EngineSettings settings, NeighborConfig config, List<Extension> extensions) {
        context = new Context(host, settings, config);
        authenticator = new Authenticator(context::nowNs, host.calendar(), host.firstSequence());
        transmitter = new Transmitter(context, authenticator);
        sender = new Sender(context, transmitter, adverts, () -> engine().refreshInterval());
        neighbors = new NeighborTable(context, this::sharesState, this::removed);
        engine = new RsvpEngine(settings, host.environment(), new Output(), extensions);
        hellos = new Hellos(context, engine, neighbors, transmitter, sender);
        Dispatcher dispatcher = new Dispatcher(context, engine, transmitter, sender, adverts);
        receiver = new Receiver(context, authenticator, neighbors, transmitter, hellos, dispatcher);
    }

    /** Says, before {@link #start}, that the kernel has forwarded on since an earlier run, even if it needed no entry. */
    public void forwardingSurvived() {
        forwardingSurvived = true;
    }

    /**
     * Deals with the forwarding entries of an earlier run: they are kept for the recovery time if graceful restart is on,
     * and else removed. Call it once, before adding LSPs.
     */
    public void start() {
        NeighborConfig config = context.config();
        Duration period = config.hello().enabled() && config.restart().enabled()
                ? config.restart().recoveryTime()
                : Duration.ZERO;
        if (engine.recover(period) || forwardingSurvived) {
            hellos.recoverFor(period);
        }
    }

    /** The engine, for commands and queries. Its settings change through {@link #reconfigure}. */
    public RsvpEngine engine() {
        return engine;
    }

    /** Takes a datagram's payload. The buffer stays the caller's. */
    public void receive(Envelope envelope, ByteBuf payload) {
        receiver.receive(envelope, payload);
    }

    /** Sends what has gathered, without waiting for the timers' next turn. */
    public void flush() {
        transmitter.flush();
    }

    public void reconfigure(EngineSettings settings, NeighborConfig config) {
        context.configure(settings, config);
        authenticator.keysChanged();
        engine.reconfigure(settings);
        hellos.reconfigure();
    }

    /** By interface, then by address. */
    public List<NeighborStatus> neighbors() {
        Map<Neighbor, HelloStatus> sessions = hellos.statuses();
        List<NeighborStatus> all = new ArrayList<>();
        for (Neighbor neighbor : neighbors.all()) {
            Link link = context.link(neighbor.hop().interfaceIndex());
            if (link != null && context.speaksOn(link)) {
                all.add(neighbor.status(
                        link.name(), context.integrity(link) != null, Optional.ofNullable(sessions.get(neighbor))));
            }
        }
        all.sort(Comparator.comparing(NeighborStatus::interfaceName).thenComparing(NeighborStatus::address));
        return all;
    }

    public Counters<WireCounter> counters() {
        return context.counters();
    }

    public Counters<IntegrityCounter> integrityCounters() {
        return authenticator.counters();
    }

    /** The number of LSPs about which refresh reduction remembers something. */
    public int advertisedLsps() {
        return adverts.size();
    }

    private boolean sharesState(Neighbor neighbor) {
        return engine.neighbors().contains(neighbor.hop());
    }

    private void removed(Neighbor neighbor) {
        hellos.remove(neighbor);
        sender.startOver(neighbor);
    }

    private final class Output implements EngineOutput {
        @Override
        public void send(Outbound message) {
            Neighbor neighbor = neighbors.get(message.neighbor());
            neighbor.used(context.nowNs());
            if (message.message().find(RsvpHop.class).orElse(null) instanceof RsvpHop hop) {
                neighbor.knowsThisNodeAs(hop.address());
            }
            if (!message.states().isEmpty()) {
                hellos.watch(neighbor);
            }
            sender.send(neighbor, message);
        }

        @Override
        public boolean summarizePath(LspHandle lsp, NextHop neighbor) {
            return sender.summarize(neighbors.find(neighbor), lsp, Slot.PATH_OUT);
        }

        @Override
        public boolean summarizeResv(LspHandle lsp, NextHop neighbor) {
            return sender.summarize(neighbors.find(neighbor), lsp, Slot.RESV_OUT);
        }

        @Override
        public void forget(LspHandle lsp) {
            adverts.forget(lsp);
        }
    }
}
