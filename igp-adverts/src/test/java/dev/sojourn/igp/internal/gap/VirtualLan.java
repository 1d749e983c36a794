package dev.sojourn.igp.internal.gap;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Channels on one shared link, in virtual time. */
final class VirtualLan {
    static final ChannelSettings DEFAULTS = settings(GapSecurity.OFF);
    static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    /** A message as it crossed the link. */
    record Sent(long atNs, Station from, MacAddress to, ByteBuf bytes) {
        GapMessage message() {
            try {
                return GapMessage.read(bytes.slice());
            } catch (MalformedGapException e) {
                throw new AssertionError(e);
            }
        }
    }

    final TimerQueue timers = new TimerQueue();
    private final Random random = new Random(1);
    private final List<Station> stations = new ArrayList<>();
    private final List<Sent> record = new ArrayList<>();
    private long nowNs;
    private int nextId;

    /** One node's channel. */
    final class Station {
        final Counters<GapCounter> counters = new Counters<>(GapCounter.class);
        final MacAddress mac;
        final Advertisement advertisement;
        final GapChannel channel;
        Duration clockError = Duration.ZERO;

        private Station(int number, ChannelSettings settings) {
            mac = new MacAddress(0x0200_0000_0000L + number);
            advertisement =
                    Advertisement.from(new Ipv4Address(0xc000_0200 + number)).withEthernet(mac, 1500);
            GapContext context = new GapContext(
                    timers, () -> nowNs, () -> START.plusNanos(nowNs).plus(clockError), random, counters);
            channel = new GapChannel("eth0", settings, context, (bytes, to) -> carry(new Sent(nowNs, this, to, bytes)));
            channel.update(settings, Optional.of(advertisement));
        }

        /** Ends it without a word. */
        void kill() {
            stations.remove(this);
        }

        List<Sent> sent() {
            return record.stream().filter(sent -> sent.from() == this).toList();
        }

        /** Hands it a message from a station that exists only in the test. */
        void hear(int sender, Element... elements) {
            GapMessage message = new GapMessage(++nextId, NtpTime.of(START.plusNanos(nowNs)), List.of(elements));
            channel.receive(GapMessageTest.encode(message), new MacAddress(sender));
        }

        /** The TLVs that it holds, of all neighbours and applications. */
        List<GapTlv> holds() {
            return channel.neighbors().stream()
                    .flatMap(neighbor -> neighbor.applications().stream())
                    .flatMap(application -> application.tlvs().stream())
                    .toList();
        }
    }

    static ChannelSettings settings(GapSecurity security) {
        return new ChannelSettings(true, true, 30, List.of(), 0, security);
    }

    Station add(int number, ChannelSettings settings) {
        stations.add(new Station(number, settings));
        return stations.getLast();
    }

    void runFor(double seconds) {
        long endNs = nowNs + (long) (seconds * 1e9);
        while (timers.nextDeadlineNs() <= endNs) {
            nowNs = timers.nextDeadlineNs();
            timers.advance(nowNs);
        }
        nowNs = endNs;
    }

    private boolean carry(Sent sent) {
        if (stations.contains(sent.from())) {
            record.add(sent);
            timers.set(
                    TimerQueue.Timer.of(() -> stations.stream()
                            .filter(to -> to != sent.from()
                                    && (sent.to().equals(GapFrame.DISCOVERY)
                                            || sent.to().equals(to.mac)))
                            .forEach(to -> to.channel.receive(sent.bytes(), sent.from().mac))),
                    nowNs + 1000);
        }
        return true;
    }
}
