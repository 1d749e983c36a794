package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rtm.internal.message.PayloadType;
import dev.sojourn.rtm.internal.message.TimingPacket;
import dev.sojourn.rtm.internal.message.UdpPacket;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A {@link ClockPort} at work: which packets it carries, its open port, and the tunnels that it is joined to. */
final class Clock {
    private static final int IPV4_MAPPED_LENGTH = 96;
    private static final long IPV4_MAPPED = 0xFFFFL << 32;

    final ClockPort settings;

    @Nullable
    Wire wire;

    @Nullable
    Tunnel outbound;

    @Nullable
    Tunnel inbound;

    private final BitSet domains = new BitSet();
    private final Destination[] destinations;
    private final boolean ptp;
    private final boolean ntp;

    /** A prefix in the form in which {@link UdpPacket} gives addresses. */
    private record Destination(boolean ipv6, long high, long low, int length) {
        static Destination of(IpPrefix prefix) {
            return switch (prefix.address()) {
                case Ipv4Address(int bits) ->
                    new Destination(
                            false, 0, IPV4_MAPPED | Integer.toUnsignedLong(bits), IPV4_MAPPED_LENGTH + prefix.length());
                case Ipv6Address(long high, long low) -> new Destination(true, high, low, prefix.length());
            };
        }

        boolean contains(UdpPacket packet) {
            int common = high != packet.destinationHigh()
                    ? Long.numberOfLeadingZeros(high ^ packet.destinationHigh())
                    : Long.SIZE + Long.numberOfLeadingZeros(low ^ packet.destinationLow());
            return ipv6 == packet.isIpv6() && common >= length;
        }
    }

    Clock(ClockPort settings) {
        this.settings = settings;
        settings.domains().forEach(domains::set);
        destinations = settings.destinations().stream().map(Destination::of).toArray(Destination[]::new);
        ptp = settings.protocols().contains(ClockPort.Protocol.PTP);
        ntp = settings.protocols().contains(ClockPort.Protocol.NTP);
    }

    /** Whether the packet's protocol and domain are among those to be carried. */
    boolean carries(TimingPacket packet) {
        return packet.type() == PayloadType.NTP ? ntp : ptp && (domains.isEmpty() || domains.get(packet.domain()));
    }

    /** The length of the longest prefix that holds the packet's destination, or -1 if none does. */
    int match(UdpPacket packet) {
        int longest = -1;
        for (Destination destination : destinations) {
            if (destination.contains(packet)) {
                longest = Math.max(longest, destination.length());
            }
        }
        return longest;
    }
}
