package dev.sojourn.rsvp.internal.sim;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Octets;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** A point-to-point link. */
public final class SimLink {
    private static final long DELAY_NS = 1_000_000;

    private final Simulation simulation;
    private final End first;
    private final End second;
    private Faults faults = Faults.NONE;
    private Predicate<Packet> dropped = packet -> false;
    private boolean up = true;
    private int mtu = 1500;

    /** One end: an interface of a node. */
    record End(SimNode node, int index, String name, MacAddress mac, List<IpPrefix> addresses) {
        /** What the far end has as its next hop: the address here, or on an unnumbered link, the router's. */
        IpAddress addressLike(IpAddress like) {
            return addresses.stream()
                    .map(IpPrefix::address)
                    .filter(like::sameFamily)
                    .findFirst()
                    .orElse(like instanceof Ipv4Address ? node.routerId() : node.routerIpv6());
        }
    }

    SimLink(Simulation simulation, End first, End second) {
        this.simulation = simulation;
        this.first = first;
        this.second = second;
    }

    public SimNode first() {
        return first.node();
    }

    public SimNode second() {
        return second.node();
    }

    public SimNode peerOf(SimNode node) {
        return farEnd(node).node();
    }

    /** The node's IPv4 address on this link, or on an unnumbered one, its router ID. */
    public IpAddress address(SimNode node) {
        return end(node).addressLike(Ipv4Address.ANY);
    }

    public IpAddress ipv6Address(SimNode node) {
        return end(node).addressLike(Ipv6Address.ANY);
    }

    public String interfaceName(SimNode node) {
        return end(node).name();
    }

    public int interfaceIndex(SimNode node) {
        return end(node).index();
    }

    /** The hop of an explicit route that leads over this link to the node. */
    public Hop hopTo(SimNode node) {
        return end(node).addresses().isEmpty()
                ? new Hop.Unnumbered(node.routerId(), interfaceIndex(node))
                : new Hop.Strict(address(node));
    }

    public boolean isUp() {
        return up;
    }

    /** Takes the carrier away at both ends; routes follow at once. */
    public void cut() {
        up = false;
        publish();
    }

    public void restore() {
        up = true;
        publish();
    }

    public void setMtu(int value) {
        mtu = value;
        publish();
    }

    public void setFaults(Faults value) {
        faults = value;
    }

    /** Loses the packets that match, and only those, while the carrier stays. */
    public void drop(Predicate<Packet> which) {
        dropped = which;
    }

    public void dropNothing() {
        dropped = packet -> false;
    }

    /** Hands a node a message at once, as if its neighbour on this link had sent it. */
    public void inject(SimNode to, RsvpMessage message) {
        inject(to, RsvpCodec.encode(message));
    }

    public void inject(SimNode to, Octets bytes) {
        to.receive(new Envelope(interfaceIndex(to), address(peerOf(to)), address(to), null, 255, false), bytes);
    }

    @Override
    public String toString() {
        return first() + "-" + second();
    }

    End end(SimNode node) {
        checkArgument(node.equals(first()) || node.equals(second()), "%s is not on link %s", node, this);
        return node.equals(first()) ? first : second;
    }

    End farEnd(SimNode node) {
        return end(node).equals(first) ? second : first;
    }

    void publish() {
        simulation.forgetRoutes();
        for (End end : List.of(first, second)) {
            end.node().simNetwork().put(new Link(end.index(), end.name(), up, mtu, end.mac(), end.addresses()));
        }
        simulation.announceRoutes();
    }

    void carry(SimNode from, Envelope envelope, Octets bytes) {
        End far = farEnd(from);
        Packet packet = new Packet(simulation.nowNs(), from, far.node(), envelope, bytes);
        simulation.observe(packet);
        RandomGenerator random = simulation.random();
        if (!up || dropped.test(packet) || random.nextDouble() < faults.loss()) {
            return;
        }
        Envelope arriving = new Envelope(
                far.index(), envelope.source(), envelope.destination(), null, envelope.ttl(), envelope.routerAlert());
        for (int copies = random.nextDouble() < faults.duplication() ? 2 : 1; copies > 0; copies--) {
            simulation.after(
                    Duration.ofNanos(DELAY_NS + random.nextLong(faults.jitter().toNanos() + 1)), () -> {
                        // A kernel hands RSVP only what is addressed to the node or has Router Alert.
                        if (up
                                && (envelope.routerAlert()
                                        || far.node().network().isLocal(envelope.destination()))) {
                            far.node().receive(arriving, bytes);
                        }
                    });
        }
    }
}
