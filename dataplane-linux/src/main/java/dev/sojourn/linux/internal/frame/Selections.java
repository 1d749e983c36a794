package dev.sojourn.linux.internal.frame;

import static dev.sojourn.linux.internal.sys.ClassicFilter.ACCEPT;
import static dev.sojourn.linux.internal.sys.ClassicFilter.NEXT;
import static dev.sojourn.linux.internal.sys.ClassicFilter.REJECT;

import com.google.common.collect.Iterables;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.linux.internal.network.Rules;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.ClassicFilter;
import java.util.List;
import java.util.stream.Stream;

/** What each {@link FrameSelector} asks of the kernel. */
final class Selections {
    static final List<Rules.Ports> PTP_PORTS = List.of(new Rules.Ports(false, 319, 320));
    static final List<Rules.Ports> NTP_PORTS =
            List.of(new Rules.Ports(false, 123, 123), new Rules.Ports(true, 123, 123));

    /** The groups of PTP (IEEE 1588 annexes C and D) and NTP, which a snooping switch sends only where they are joined. */
    static final List<IpAddress> TIMING_GROUPS = Stream.of(
                    "224.0.1.129", "224.0.1.1", "ff0e::181", "ff05::181", "ff05::101")
            .map(IpAddress::parse)
            .toList();

    private static final int PAYLOAD = Ethernet.HEADER_LENGTH;
    private static final int DEEPEST_STACK = 4;
    private static final int BOTTOM = LabelStackEntry.of(0, 0, true, 0);
    private static final int LABEL_BITS = LabelStackEntry.of(Label.MAX_VALUE, 0, false, 0);
    private static final int LOOPBACK_NET = 127;

    private Selections() {}

    /**
     * The protocol to bind to. A socket for all protocols sees a frame before tc does, and with its VLAN tag; one for
     * MPLS sees only what the eBPF forwarder passes on.
     */
    static int protocol(FrameSelector selector) {
        return switch (selector) {
            case FrameSelector.AssociatedChannel _ -> Abi.ETH_P_MPLS_UC;
            case FrameSelector.EchoRequest _, FrameSelector.Timing _ -> Abi.ETH_P_ALL;
            case FrameSelector.Llc _ -> Abi.ETH_P_802_2;
        };
    }

    static ClassicFilter filter(FrameSelector selector) {
        return switch (selector) {
            case FrameSelector.AssociatedChannel _ -> associatedChannel();
            case FrameSelector.EchoRequest _ -> echoRequest();
            case FrameSelector.Timing _ -> timing();
            case FrameSelector.Llc _ -> forThisHost(ACCEPT);
        };
    }

    private static ClassicFilter forThisHost(String then) {
        return new ClassicFilter().packetType().ifEqual(Abi.PACKET_OTHERHOST, REJECT, then);
    }

    private static ClassicFilter associatedChannel() {
        ClassicFilter filter = forThisHost(NEXT);
        for (int depth = 0; depth < DEEPEST_STACK; depth++) {
            filter.word(PAYLOAD + depth * LabelStackEntry.LENGTH)
                    .mask(LABEL_BITS | BOTTOM)
                    .ifEqual(LabelStackEntry.of(Label.GAL.value(), 0, true, 0), ACCEPT, NEXT)
                    .ifAny(BOTTOM, REJECT, NEXT);
        }
        return filter;
    }

    private static ClassicFilter echoRequest() {
        ClassicFilter filter = forThisHost(NEXT)
                .half(Ethernet.TYPE_OFFSET)
                .ifEqual(Ethernet.IPV4, "under 0", NEXT)
                .ifEqual(Ethernet.IPV6, "under 0", NEXT)
                .ifEqual(Ethernet.MPLS, NEXT, REJECT)
                .word(PAYLOAD)
                .ifAny(BOTTOM, "under 1", NEXT)
                .word(PAYLOAD + LabelStackEntry.LENGTH)
                .ifAny(BOTTOM, "under 2", REJECT);
        for (int labels = 0; labels <= 2; labels++) {
            int ip = PAYLOAD + labels * LabelStackEntry.LENGTH;
            String ipv6 = "ipv6 under " + labels;
            filter.place("under " + labels).octet(ip).mask(0xF0).ifEqual(0x40, NEXT, ipv6);
            filter.octet(ip + 16).ifEqual(LOOPBACK_NET, ACCEPT, REJECT);
            filter.place(ipv6).ifEqual(0x60, NEXT, REJECT);
            filter.word(ip + 24).ifEqual(0, NEXT, REJECT).word(ip + 28).ifEqual(0, NEXT, REJECT);
            filter.word(ip + 32).ifEqual(0xFFFF, NEXT, REJECT).octet(ip + 36).ifEqual(LOOPBACK_NET, ACCEPT, REJECT);
        }
        return filter;
    }

    // The kernel has taken the outer VLAN tag off by now, so a tag that is still there is the inner of two.
    private static ClassicFilter timing() {
        ClassicFilter filter = new ClassicFilter();
        timing(filter, PAYLOAD, "tagged");
        filter.place("tagged").ifEqual(Ethernet.VLAN, NEXT, REJECT);
        timing(filter, PAYLOAD + Ethernet.VLAN_TAG_LENGTH, REJECT);
        return filter;
    }

    private static void timing(ClassicFilter filter, int ip, String otherwise) {
        String ipv4 = "ipv4 at " + ip;
        String udp = "udp at " + ip;
        filter.half(ip - 2).ifEqual(Ethernet.PTP, ACCEPT, NEXT).ifEqual(Ethernet.IPV4, ipv4, NEXT);
        filter.ifEqual(Ethernet.IPV6, NEXT, otherwise).index(40).octet(ip + 6).ifEqual(Abi.IPPROTO_UDP, udp, REJECT);
        filter.place(ipv4).octet(ip + 9).ifEqual(Abi.IPPROTO_UDP, NEXT, REJECT);
        filter.half(ip + 6).ifAny(0x3FFF, REJECT, NEXT).indexByIpv4Header(ip); // No fragments.
        filter.place(udp);
        for (Rules.Ports ports : Iterables.concat(PTP_PORTS, NTP_PORTS)) {
            filter.indexedHalf(ip + (ports.source() ? 0 : 2));
            for (int port = ports.first(); port <= ports.last(); port++) {
                filter.ifEqual(port, ACCEPT, NEXT);
            }
        }
        filter.ifEqual(0, REJECT, REJECT);
    }
}
