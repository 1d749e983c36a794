package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** A router with two links for the tests: 10.0.1.2 faces upstream and 10.0.2.1 downstream. It keeps what it sends. */
final class EchoRouter implements Network, LabelBindings, EchoPorts {
    static final Ipv4Address ROUTER_ID = Ipv4Address.parse("192.0.2.2");
    static final Ipv4Address INGRESS = Ipv4Address.parse("192.0.2.1");
    static final Instant NOW = Instant.parse("2030-01-01T00:00:00.500Z");
    static final MacAddress MAC = MacAddress.parse("02:00:00:00:00:01");
    static final Link IN = new Link(1, "in", true, 1500, MAC, List.of(IpPrefix.parse("10.0.1.2/24")));
    static final Link OUT = new Link(2, "out", true, 1400, MAC, List.of(IpPrefix.parse("10.0.2.1/24")));
    static final Next NEXT = new Next(new NextHop(2, IpAddress.parse("10.0.2.2")), new Label(200));

    final List<Link> links = new ArrayList<>(List.of(IN, OUT));
    final List<Binding> lsps = new ArrayList<>();
    final List<ByteBuf> requests = new ArrayList<>();
    final List<Reply> replies = new ArrayList<>();
    final Counters<EchoCounter> counters = new Counters<>(EchoCounter.class);
    final TimerQueue timers = new TimerQueue();
    long nowNs;
    final EchoResponder responder = new EchoResponder(ROUTER_ID, this, this, this, InstantSource.fixed(NOW), counters);
    final EchoRequester requester = new EchoRequester(
            this,
            this,
            new EchoRequester.Time(timers, () -> nowNs, InstantSource.fixed(NOW)),
            new SplittableRandom(1),
            counters);

    static RsvpFec fec(int tunnelId) {
        return new RsvpFec(
                new Session(IpAddress.parse("192.0.2.3"), tunnelId, INGRESS), new SenderTemplate(INGRESS, 7));
    }

    void pass(Duration time) {
        nowNs += time.toNanos();
        timers.advance(nowNs);
    }

    @Override
    public Optional<Binding> byLabel(Label in) {
        return lsps.stream().filter(lsp -> in.equals(lsp.in())).findAny();
    }

    @Override
    public Optional<Binding> byFec(RsvpFec fec) {
        return lsps.stream().filter(lsp -> lsp.fec().equals(fec)).findAny();
    }

    @Override
    public boolean sendRequest(int interfaceIndex, ByteBuf frame) {
        return requests.add(frame);
    }

    @Override
    public void sendReply(Reply reply) {
        replies.add(reply);
    }

    @Override
    public List<Link> links() {
        return links;
    }

    @Override
    public boolean isLocal(IpAddress address) {
        return address.equals(ROUTER_ID)
                || links.stream().anyMatch(link -> link.addressLike(address).equals(Optional.of(address)));
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        return Optional.empty();
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return Optional.of(MAC);
    }

    @Override
    public void addListener(Listener listener) {}

    @Override
    public void removeListener(Listener listener) {}
}
