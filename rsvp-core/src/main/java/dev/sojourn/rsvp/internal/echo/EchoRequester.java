package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.internal.echo.LabelBindings.Next;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pings and traces the LSPs that start at this node, one request at a time each (RFC 8029 sections 4.3, 4.6 and 4.8). */
public final class EchoRequester {
    private static final int MAX_TTL = 255;

    /** A trace goes past routers that do not answer, but not for ever. */
    private static final int MAX_SILENT_HOPS = 3;

    /** The time that a requester runs on. */
    public record Time(TimerQueue timers, LongSupplier nowNs, InstantSource wallClock) {}

    private final Network network;
    private final EchoPorts ports;
    private final Time time;
    private final RandomGenerator random;
    private final Counters<EchoCounter> counters;
    private final Map<Integer, Run> runs = new HashMap<>();

    public EchoRequester(
            Network network, EchoPorts ports, Time time, RandomGenerator random, Counters<EchoCounter> counters) {
        this.network = network;
        this.ports = ports;
        this.time = time;
        this.random = random;
        this.counters = counters;
    }

    /** How many pings and traces are under way. */
    public int running() {
        return runs.size();
    }

    /** Sends {@code count} requests to the egress, each padded to an IP packet of {@code size} octets if it is smaller. */
    public void ping(RsvpFec lsp, Next next, int count, int size, Duration timeout, Consumer<List<Probe>> done) {
        new Run(lsp, next, timeout, done) {
            @Override
            void proceed() {
                if (probes.size() < count) {
                    send(MAX_TTL, EchoHeader.VALIDATE_FEC, padding(lsp, size));
                } else {
                    finish();
                }
            }
        }.start();
    }

    /** Asks each router in turn, handing each what the one before it said of it. */
    public void trace(RsvpFec lsp, Next next, int maxTtl, Duration timeout, Consumer<List<Probe>> done) {
        new Run(lsp, next, timeout, done) {
            @Override
            void proceed() {
                if (probes.size() == maxTtl || isOver(probes)) {
                    finish();
                    return;
                }
                DownstreamMapping known = probes.isEmpty()
                        ? network.link(next.hop().interfaceIndex())
                                .map(link -> DownstreamMapping.of(link, next.hop(), next.label()))
                                .orElse(null)
                        : lastMapping;
                DownstreamMapping expected = known != null
                        ? known
                        : new DownstreamMapping(
                                0, 0, InterfaceAddress.allRouters(lsp.sender().sender()), List.of());
                // Section 4.8: past a silent router, the FEC is not checked until a mapping has come again.
                send(
                        probes.size() + 1,
                        known != null ? EchoHeader.VALIDATE_FEC : 0,
                        List.of(expected.withFlags(DownstreamMapping.REPORT_INTERFACE)
                                .toTlv()));
            }
        }.start();
    }

    /** Takes a datagram that came to {@link EchoPorts#UDP_PORT}. */
    public void receive(IpAddress from, ByteBuf message) {
        try {
            EchoHeader header = EchoHeader.read(message);
            Run run = runs.get(header.handle());
            if (header.type() == EchoHeader.REPLY && run != null && header.sequence() == run.probes.size() + 1) {
                run.answered(from, header, EchoTlv.readAll(message));
            } else {
                counters.increment(EchoCounter.REPLIES_UNMATCHED);
            }
        } catch (MalformedEchoException e) {
            counters.increment(EchoCounter.MALFORMED);
        }
    }

    private static boolean isOver(List<Probe> probes) {
        if (probes.isEmpty()) {
            return false;
        }
        Probe last = probes.getLast();
        if (last.answer().isPresent()) {
            return Stream.of(
                            ReturnCode.LABEL_SWITCHED,
                            ReturnCode.UPSTREAM_INTERFACE_UNKNOWN,
                            ReturnCode.SEE_MAPPING,
                            ReturnCode.FEC_CHANGE)
                    .noneMatch(last::is);
        }
        return probes.reversed().stream()
                        .takeWhile(probe -> probe.answer().isEmpty())
                        .count()
                == MAX_SILENT_HOPS;
    }

    private static List<EchoTlv> padding(RsvpFec lsp, int size) {
        int headers = RequestPacket.overhead(lsp.sender().sender()) + EchoHeader.LENGTH + 2 * EchoTlv.HEADER_LENGTH;
        int room = (size - headers - lsp.toStack().value().length()) & ~3;
        return room <= 0
                ? List.of()
                : List.of(EchoTlv.of(
                        EchoTlv.PAD, out -> out.writeByte(EchoTlv.DROP_PAD).writeZero(room - 1)));
    }

    /** One ping or trace. Its timer is the time-out of the request that is out. */
    private abstract class Run extends TimerQueue.Timer {
        final List<Probe> probes = new ArrayList<>();

        @Nullable
        DownstreamMapping lastMapping;

        private final RsvpFec lsp;
        private final Next next;
        private final Duration timeout;
        private final Consumer<List<Probe>> done;
        private int handle;
        private long sentNs;
        private String problem = "";

        Run(RsvpFec lsp, Next next, Duration timeout, Consumer<List<Probe>> done) {
            this.lsp = lsp;
            this.next = next;
            this.timeout = timeout;
            this.done = done;
        }

        /** Sends the next request, or finishes. */
        abstract void proceed();

        final void start() {
            do {
                handle = random.nextInt();
            } while (runs.putIfAbsent(handle, this) != null);
            proceed();
        }

        final void finish() {
            runs.remove(handle);
            done.accept(List.copyOf(probes));
        }

        final void send(int ttl, int flags, List<EchoTlv> more) {
            List<EchoTlv> tlvs =
                    Stream.concat(Stream.of(lsp.toStack()), more.stream()).toList();
            EchoHeader header = EchoHeader.request(
                    flags, handle, probes.size() + 1, time.wallClock().instant());
            List<Integer> stack = next.label().equals(Label.IMPLICIT_NULL)
                    ? List.of()
                    : List.of(LabelStackEntry.of(next.label().value(), 0, true, ttl));
            Optional<String> failure =
                    transmit(new RequestPacket(stack, lsp.sender().sender(), EchoPorts.UDP_PORT, header.with(tlvs)));
            counters.increment(failure.isPresent() ? EchoCounter.REQUESTS_NOT_SENT : EchoCounter.REQUESTS_SENT);
            problem = failure.map(cause -> "not sent: " + cause).orElse("no reply");
            time.timers().set(this, time.nowNs().getAsLong() + timeout.toNanos());
        }

        private Optional<String> transmit(RequestPacket packet) {
            Link link = network.link(next.hop().interfaceIndex()).orElse(null);
            MacAddress neighbor = network.resolve(next.hop()).orElse(null);
            if (link == null || neighbor == null) {
                return Optional.of("the MAC address of " + next.hop().address() + " is not known");
            }
            ByteBuf frame = packet.toFrame(neighbor, link.mac());
            if (frame.readableBytes() - Ethernet.HEADER_LENGTH > link.mtu()) {
                return Optional.of("larger than the MTU of " + link.name());
            }
            sentNs = time.nowNs().getAsLong();
            return ports.sendRequest(link.index(), frame) ? Optional.empty() : Optional.of(link.name() + " refused it");
        }

        @Override
        protected final void fire(long nowNs) {
            lastMapping = null;
            probes.add(new Probe(probes.size() + 1, Optional.empty(), problem));
            proceed();
        }

        final void answered(IpAddress from, EchoHeader header, List<EchoTlv> tlvs) throws MalformedEchoException {
            Duration roundTrip = Duration.ofNanos(time.nowNs().getAsLong() - sentNs);
            Optional<DownstreamMapping> mapping = Optional.empty();
            Optional<InterfaceAddress> arrival = Optional.empty();
            for (EchoTlv tlv : tlvs) {
                ByteBuf in = tlv.value().asByteBuf();
                if (tlv.type() == EchoTlv.DOWNSTREAM_DETAILED_MAPPING && mapping.isEmpty()) {
                    mapping = Optional.of(DownstreamMapping.read(tlv));
                } else if (tlv.type() == EchoTlv.INTERFACE_AND_LABEL_STACK && in.isReadable(4)) {
                    arrival = Optional.of(InterfaceAddress.read(in.readInt() >>> 24, in));
                }
            }
            counters.increment(EchoCounter.REPLIES_RECEIVED);
            time.timers().cancel(this);
            lastMapping = mapping.orElse(null);
            Probe.Answer answer = new Probe.Answer(
                    from,
                    header.returnCode(),
                    header.subcode(),
                    roundTrip,
                    arrival.map(InterfaceAddress::router),
                    arrival.map(InterfaceAddress::address),
                    mapping.map(m -> new Probe.Downstream(m.downstream().router(), m.labels(), m.mtu())));
            probes.add(new Probe(probes.size() + 1, Optional.of(answer), ""));
            proceed();
        }
    }
}
