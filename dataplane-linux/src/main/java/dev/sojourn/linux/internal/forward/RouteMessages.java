package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Pop;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Swap;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.linux.internal.netlink.Attributes;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.network.KernelRoute;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Forwarding entries as rtnetlink routes, and back: a push is an IP route, a swap or pop an MPLS route. */
final class RouteMessages {
    /** The kernel cuts a route's MTU to this. */
    static final int LARGEST_MTU = 65_520;

    private static final int LABEL_BITS = 20;

    // The best that IPv6 allows. IPv4 routes have metric 0, and are put before others of that metric.
    private static final int IPV6_METRIC = 1;
    private static final long IPV4_MAPPED = 0xFFFFL << 32;

    private RouteMessages() {}

    /** Adds a route; {@code replace} says that Sojourn has one with this key, which no other's route is mistaken for. */
    static Request add(ForwardingEntry entry, boolean replace) {
        boolean prepend = entry instanceof Push push && push.prefix().address() instanceof Ipv4Address;
        int flags = replace ? Request.UPSERT : prepend ? Rtnetlink.NLM_F_CREATE : Request.INSERT;
        Request request = keyed(Rtnetlink.RTM_NEWROUTE, flags, entry);
        return switch (entry) {
            case Push push -> push(request, push);
            case Swap swap -> {
                if (!swap.labels().isEmpty()) {
                    request.bytes(Rtnetlink.RTA_NEWDST, stack(swap.labels()));
                }
                yield via(request, swap.nextHop().address())
                        .u32(Rtnetlink.RTA_OIF, swap.nextHop().interfaceIndex());
            }
            case Pop _ -> request.u32(Rtnetlink.RTA_OIF, Request.LOOPBACK);
        };
    }

    static Request delete(ForwardingEntry entry) {
        return keyed(Rtnetlink.RTM_DELROUTE, 0, entry);
    }

    /** Deletes a pushing route that cannot exist. The kernel first looks for the module, and says if it is missing. */
    static Request pushProbe() {
        return Request.route(Rtnetlink.RTM_DELROUTE, 0, RouteHeader.own(Abi.AF_INET, Integer.SIZE, 0))
                .bytes(Rtnetlink.RTA_DST, Ipv4Address.ANY.toBytes())
                .u32(Rtnetlink.RTA_PRIORITY, -1)
                .u16(Rtnetlink.RTA_ENCAP_TYPE, Rtnetlink.LWTUNNEL_ENCAP_MPLS);
    }

    /** The entry that a route stands for, if it is one of Sojourn's. */
    static Optional<ForwardingEntry> parse(Reply reply) {
        RouteHeader header = RouteHeader.of(reply);
        if (!header.isOwn() || header.table() != Rtnetlink.RT_TABLE_MAIN) {
            return Optional.empty();
        }
        Attributes attributes = reply.attributes(RouteHeader.SIZE);
        IpAddress gateway = KernelRoute.gateway(attributes);
        NextHop hop = gateway == null ? null : new NextHop(attributes.u32(Rtnetlink.RTA_OIF), unmapped(gateway));
        if (header.family() == Abi.AF_MPLS) {
            List<Label> out = labels(attributes.bytes(Rtnetlink.RTA_NEWDST));
            return label(reply).map(in -> hop == null ? new Pop(in) : new Swap(in, out, hop));
        }
        List<Label> out = labels(attributes.nested(Rtnetlink.RTA_ENCAP).bytes(Rtnetlink.MPLS_IPTUNNEL_DST));
        int mtu = attributes.nested(Rtnetlink.RTA_METRICS).u32(Rtnetlink.RTAX_MTU);
        return hop == null
                ? Optional.empty()
                : KernelRoute.of(reply).map(route -> new Push(route.prefix(), out, hop, mtu));
    }

    /** The incoming label of an MPLS route. */
    static Optional<Label> label(Reply route) {
        return labels(route.attributes(RouteHeader.SIZE).bytes(Rtnetlink.RTA_DST)).stream()
                .findFirst();
    }

    private static Request keyed(int type, int flags, ForwardingEntry entry) {
        if (entry instanceof Push push) {
            IpAddress address = push.prefix().network().address();
            RouteHeader header =
                    RouteHeader.own(Addresses.family(address), push.prefix().length(), Rtnetlink.RTNH_F_ONLINK);
            return Request.route(type, flags, header)
                    .bytes(Rtnetlink.RTA_DST, address.toBytes())
                    .u32(Rtnetlink.RTA_PRIORITY, address instanceof Ipv4Address ? 0 : IPV6_METRIC);
        }
        return Request.route(type, flags, RouteHeader.own(Abi.AF_MPLS, LABEL_BITS, 0))
                .bytes(Rtnetlink.RTA_DST, stack(List.of((Label) Change.key(entry))));
    }

    private static Request push(Request request, Push push) {
        boolean ipv6 = push.prefix().address() instanceof Ipv6Address;
        IpAddress gateway = push.nextHop().address();
        if (gateway.sameFamily(push.prefix().address())) {
            request.bytes(Rtnetlink.RTA_GATEWAY, gateway.toBytes());
        } else if (gateway instanceof Ipv4Address(int bits)) {
            // The kernel's way to IPv6 over an IPv4 LSP (RFC 4798).
            request.bytes(
                    Rtnetlink.RTA_GATEWAY, new Ipv6Address(0, IPV4_MAPPED | Integer.toUnsignedLong(bits)).toBytes());
        } else {
            via(request, gateway);
        }
        if (!push.labels().isEmpty()) {
            request.u16(Rtnetlink.RTA_ENCAP_TYPE, Rtnetlink.LWTUNNEL_ENCAP_MPLS)
                    .nested(
                            Rtnetlink.RTA_ENCAP,
                            encap -> encap.bytes(Rtnetlink.MPLS_IPTUNNEL_DST, stack(push.labels())));
        }
        // The kernel takes the labels off this MTU by itself. IPv6 heeds it in forwarding only if it is locked.
        return request.u32(Rtnetlink.RTA_OIF, push.nextHop().interfaceIndex())
                .nested(
                        Rtnetlink.RTA_METRICS,
                        metrics -> metrics.u32(Rtnetlink.RTAX_MTU, push.mtu())
                                .u32(Rtnetlink.RTAX_LOCK, ipv6 ? 1 << Rtnetlink.RTAX_MTU : 0));
    }

    private static Request via(Request request, IpAddress gateway) {
        return request.attribute(
                Rtnetlink.RTA_VIA,
                out -> out.putShort((short) Addresses.family(gateway)).put(gateway.toBytes()));
    }

    private static IpAddress unmapped(IpAddress address) {
        return address instanceof Ipv6Address(long high, long low) && high == 0 && low >>> 32 == IPV4_MAPPED >>> 32
                ? new Ipv4Address((int) low)
                : address;
    }

    private static byte[] stack(List<Label> labels) {
        ByteBuffer out = ByteBuffer.allocate(labels.size() * LabelStackEntry.LENGTH);
        for (int i = 0; i < labels.size(); i++) {
            out.putInt(LabelStackEntry.of(labels.get(i).value(), 0, i == labels.size() - 1, 0));
        }
        return out.array();
    }

    private static List<Label> labels(byte[] stack) {
        List<Label> labels = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(stack); in.remaining() >= LabelStackEntry.LENGTH; ) {
            labels.add(new Label(LabelStackEntry.label(in.getInt())));
        }
        return labels;
    }
}
