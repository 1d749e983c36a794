package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloSession;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.RestartCap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the Hello sessions, and tells the engine what they find. A neighbour on a numbered link has a session of its own.
 * One that goes by its router ID has a single Node-ID session, however many links lead to it (RFC 4558 section 3).
 */
final class Hellos {
    private static final Logger LOG = LoggerFactory.getLogger(Hellos.class);
    private static final int ANY_INTERFACE = 0;
    private static final int TTL = 1;

    private final Context context;
    private final RsvpEngine engine;
    private final NeighborTable neighbors;
    private final Transmitter transmitter;
    private final Sender sender;
    private final Map<NextHop, Peer> peers = new LinkedHashMap<>();
    private final Map<Neighbor, Peer> peerOf = new HashMap<>();
    private final int instance;
    private Duration recoveryTime = Duration.ZERO;
    private long recoveryEndNs = Long.MIN_VALUE;

    Hellos(Context context, RsvpEngine engine, NeighborTable neighbors, Transmitter transmitter, Sender sender) {
        this.context = context;
        this.engine = engine;
        this.neighbors = neighbors;
        this.transmitter = transmitter;
        this.sender = sender;
        instance = context.random().nextInt();
    }

    /** Announces for this long that forwarding state has outlived a restart (RFC 3473 section 9.5.2). */
    void recoverFor(Duration period) {
        recoveryTime = period;
        recoveryEndNs = context.nowNs() + period.toNanos();
    }

    /** Starts polling a neighbour. The first Hello goes ahead of the message that prompted it, and so does news of a restart. */
    void watch(Neighbor neighbor) {
        if (context.config().hello().enabled() && neighbor.isTracked()) {
            peer(neighbor).session.watch();
        }
    }

    void receive(Neighbor neighbor, Envelope envelope, HelloMessage message) {
        if (!context.config().hello().enabled()
                || !neighbor.isTracked()
                || !context.network().isLocal(envelope.destination())) {
            context.count(WireCounter.HELLOS_IGNORED);
            return;
        }
        context.count(WireCounter.HELLOS_RECEIVED);
        Peer peer = peer(neighbor);
        peer.calledThisNode = envelope.destination();
        if (!message.hello().ack() && peer.byNodeId() && peer.sharesState()) {
            peer.session.watch();
        }
        peer.session.receive(message.hello(), message.restartCap().orElse(null), ack -> peer.send(neighbor, ack));
    }

    /** The state of the session that speaks for each neighbour. */
    Map<Neighbor, HelloStatus> statuses() {
        Map<Neighbor, HelloStatus> all = new HashMap<>();
        peerOf.forEach((neighbor, peer) -> all.put(neighbor, peer.session.status()));
        for (Peer peer : peers.values()) {
            if (peer.session.state() != HelloState.NONE) {
                peer.represented().forEach(neighbor -> all.put(neighbor, peer.session.status()));
            }
        }
        return all;
    }

    void remove(Neighbor neighbor) {
        Peer peer = peerOf.remove(neighbor);
        if (peer != null && peer.links.remove(neighbor) && peer.links.isEmpty()) {
            peer.session.stop();
            peers.remove(peer.key);
        }
    }

    /** Ends every session if Hello has been turned off, or starts them if it has been turned on. */
    void reconfigure() {
        for (Neighbor neighbor : neighbors.all()) {
            if (!context.config().hello().enabled()) {
                Optional.ofNullable(peerOf.get(neighbor)).ifPresent(peer -> peer.session.stop());
                remove(neighbor);
            } else if (engine.neighbors().contains(neighbor.hop())) {
                watch(neighbor);
            }
        }
    }

    private Peer peer(Neighbor neighbor) {
        return peerOf.computeIfAbsent(neighbor, unused -> {
            NextHop hop = neighbor.hop();
            Link link = context.link(hop.interfaceIndex());
            boolean numbered = hop.address().isLinkLocal() || (link != null && link.isOnLink(hop.address()));
            Peer peer = peers.computeIfAbsent(numbered ? hop : new NextHop(ANY_INTERFACE, hop.address()), Peer::new);
            peer.links.add(neighbor);
            return peer;
        });
    }

    /** The far end of a session, with the entries of the neighbour table that have its address. */
    private final class Peer implements HelloSession.Owner {
        private final NextHop key;
        private final HelloSession session;
        private final List<Neighbor> links = new ArrayList<>();
        private @Nullable IpAddress calledThisNode;
        private int turn;

        Peer(NextHop key) {
            this.key = key;
            session = new HelloSession(this, context.timers(), context::nowNs, instance);
        }

        @Override
        public HelloConfig config() {
            return context.config().hello();
        }

        @Override
        public RestartConfig restart() {
            return context.config().restart();
        }

        @Override
        public boolean sharesState() {
            Collection<NextHop> sharing = engine.neighbors();
            return dependents().stream().anyMatch(neighbor -> sharing.contains(neighbor.hop()));
        }

        /** Parallel links take turns, so that the failure of one is not taken for that of the node. */
        @Override
        public void send(Hello hello) {
            List<Neighbor> usable = links.stream().filter(this::isReachable).toList();
            if (!usable.isEmpty()) {
                send(usable.get(Math.floorMod(turn++, usable.size())), hello);
            }
        }

        @Override
        public void entered(HelloState state, String reason) {
            if (state == HelloState.DOWN) {
                context.count(WireCounter.NEIGHBORS_LOST);
            }
            if (state != HelloState.NONE) {
                LOG.info("Neighbour {} is {}: {}", key.address(), state.name().toLowerCase(Locale.ROOT), reason);
            }
            for (Neighbor neighbor : dependents()) {
                switch (state) {
                    case UP -> engine.neighborUp(neighbor.hop());
                    case RESTARTING -> {
                        sender.waitFor(neighbor);
                        engine.neighborRestarting(neighbor.hop());
                    }
                    case DOWN -> {
                        sender.startOver(neighbor);
                        engine.neighborDown(neighbor.hop());
                    }
                    case NONE -> {}
                }
            }
        }

        @Override
        public void restarted(Duration theirRecoveryTime) {
            context.count(WireCounter.NEIGHBOR_RESTARTS);
            LOG.info("Neighbour {} has restarted and kept its forwarding state", key.address());
            for (Neighbor neighbor : dependents()) {
                sender.startOver(neighbor);
                engine.neighborRestarted(neighbor.hop(), theirRecoveryTime);
            }
        }

        void send(Neighbor over, Hello hello) {
            Envelope direct = transmitter.envelope(over, TTL);
            IpAddress source = calledThisNode != null ? calledThisNode : direct.source();
            Envelope envelope = new Envelope(direct.interfaceIndex(), source, key.address(), gateway(over), TTL, false);
            RestartCap cap = new RestartCap(
                    restart().restartTime().toMillis(), context.nowNs() < recoveryEndNs ? recoveryTime.toMillis() : 0);
            context.count(WireCounter.HELLOS_SENT);
            transmitter.send(
                    over, envelope, new HelloMessage(restart().enabled() ? List.of(hello, cap) : List.of(hello)), null);
        }

        boolean byNodeId() {
            return key.interfaceIndex() == ANY_INTERFACE;
        }

        /** A router ID is reached over a numbered link by way of the router's address there. */
        private IpAddress gateway(Neighbor over) {
            Stream<NextHop> candidates = byNodeId()
                    ? Stream.concat(
                            context.network().route(key.address()).stream(),
                            represented().map(Neighbor::hop))
                    : Stream.empty();
            return candidates
                    .filter(hop -> hop.interfaceIndex() == over.hop().interfaceIndex())
                    .map(NextHop::address)
                    .findFirst()
                    .orElse(key.address());
        }

        private boolean isReachable(Neighbor neighbor) {
            Link link = context.link(neighbor.hop().interfaceIndex());
            return link != null && link.up();
        }

        private List<Neighbor> dependents() {
            return Stream.concat(links.stream(), represented()).toList();
        }

        /** A Node-ID session also speaks for its router's numbered links that carry LSPs and have no session that works. */
        private Stream<Neighbor> represented() {
            return !byNodeId()
                    ? Stream.empty()
                    : engine.neighbors().stream()
                            .flatMap(hop -> Stream.ofNullable(neighbors.find(hop)))
                            .filter(neighbor -> isOfThisRouter(neighbor) && !hasOwnSession(neighbor));
        }

        /** On a link where its Hellos are heard: the only neighbour that there can be, or the one that its ID is routed to. */
        private boolean isOfThisRouter(Neighbor neighbor) {
            NextHop hop = neighbor.hop();
            Link link = context.link(hop.interfaceIndex());
            if (link == null
                    || !link.isOnLink(hop.address())
                    || links.stream().noneMatch(own -> own.hop().interfaceIndex() == hop.interfaceIndex())) {
                return false;
            }
            int pointToPoint = hop.address().length() * Byte.SIZE - 2;
            return link.addresses().stream()
                            .anyMatch(subnet -> subnet.length() >= pointToPoint && subnet.contains(hop.address()))
                    || context.network().route(key.address()).equals(Optional.of(hop));
        }

        private boolean hasOwnSession(Neighbor neighbor) {
            Peer own = peerOf.get(neighbor);
            return own != null && own.session.state() != HelloState.NONE;
        }
    }
}
