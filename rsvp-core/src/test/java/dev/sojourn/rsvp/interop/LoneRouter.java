package dev.sojourn.rsvp.interop;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.internal.capture.IpPacket;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.Environment;
import dev.sojourn.rsvp.internal.engine.Outbound;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.sim.SimForwarder;
import dev.sojourn.rsvp.internal.sim.SimNetwork;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.Style;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** One engine between two routers that the test plays, with whatever addresses a capture has. Time is virtual. */
final class LoneRouter {
    static final int WEST = 1;
    static final int EAST = 2;
    private static final int LOOPBACK = 3;

    final SimForwarder forwarder = new SimForwarder();
    final RsvpEngine engine;

    private final SimNetwork network;
    private final IpAddress eastNeighbor;
    private final TimerQueue timers = new TimerQueue();
    private final List<Outbound> sent = new ArrayList<>();
    private long nowNs;

    /** Its links are /24s; the east one has an MTU of 1400, and the default route. */
    LoneRouter(String routerId, String west, String east, String eastNeighbor) {
        this.eastNeighbor = IpAddress.parse(eastNeighbor);
        network = new SimNetwork(_ -> Optional.of(new NextHop(EAST, this.eastNeighbor)));
        network.put(new Link(WEST, "west", true, 1500, new MacAddress(1), List.of(IpPrefix.parse(west + "/24"))));
        network.put(new Link(EAST, "east", true, 1400, new MacAddress(2), List.of(IpPrefix.parse(east + "/24"))));
        network.put(new Link(LOOPBACK, "lo", true, 65_536, MacAddress.ZERO, List.of(IpPrefix.parse(routerId))));
        EngineSettings settings = EngineSettings.of(
                Ipv4Address.parse(routerId), List.of(InterfaceSettings.of("west"), InterfaceSettings.of("east")));
        engine = new RsvpEngine(
                settings,
                new Environment(network, forwarder, timers, () -> nowNs, new Random(1)),
                sent::add,
                List.of());
        engine.recover(Duration.ZERO);
    }

    /** Takes a captured packet as it was, Router Alert and all. */
    void receive(int link, IpPacket packet) {
        engine.receive(
                new Envelope(link, packet.source(), packet.destination(), null, packet.ttl(), packet.routerAlert()),
                (SessionMessage) RsvpCodec.decode(packet.payload()).orElseThrow());
        runFor(Duration.ofMillis(50));
    }

    /** Takes a message from the neighbour that its RSVP_HOP names. */
    void receive(int link, SessionMessage message) {
        IpAddress own = network.link(link).orElseThrow().addresses().getFirst().address();
        IpAddress from = message.find(RsvpHop.class).map(RsvpHop::address).orElse(eastNeighbor);
        receive(
                link,
                new IpPacket(
                        from,
                        own,
                        RsvpCodec.IP_PROTOCOL,
                        255,
                        false,
                        Optional.empty(),
                        RsvpCodec.encode(message).asByteBuf()));
    }

    void runFor(Duration duration) {
        long endNs = nowNs + duration.toNanos();
        while (timers.nextDeadlineNs() <= endNs) {
            nowNs = Math.max(nowNs, timers.nextDeadlineNs());
            timers.advance(nowNs);
        }
        nowNs = endNs;
    }

    /** What it has sent on a link, as a neighbour decodes it. */
    <T extends SessionMessage> List<T> sent(int link, Class<T> type) {
        return sent.stream()
                .filter(outbound -> outbound.envelope().interfaceIndex() == link)
                .map(outbound -> RsvpCodec.decode(
                                RsvpCodec.encode(outbound.message()).asByteBuf())
                        .orElseThrow())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The Resv with which the east neighbour answers a Path: no RRO and no attributes, as freeRtr may send it. */
    ResvMessage resvFor(PathMessage path, int label) {
        return new ResvMessage(List.of(
                path.session(),
                new RsvpHop(eastNeighbor, path.hop().handle()),
                path.timeValues(),
                Style.SHARED_EXPLICIT,
                Flowspec.controlledLoad(path.tspec().bucket()),
                path.sender().toFilterSpec(),
                new LabelObject(new Label(label))));
    }
}
