package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.linux.internal.netlink.Attributes;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An IP route as rtnetlink reports it.
 *
 * @param interfaceIndex of its first live next hop; 0 if it has none
 */
public record KernelRoute(
        RouteHeader header,
        IpPrefix prefix,
        int metric,
        int interfaceIndex,
        @Nullable IpAddress gateway) {
    private static final int NEXT_HOP_HEADER = 8;

    public static Optional<KernelRoute> of(Reply reply) {
        RouteHeader header = RouteHeader.of(reply);
        Attributes attributes = reply.attributes(RouteHeader.SIZE);
        IpAddress any = header.family() == Abi.AF_INET ? Ipv4Address.ANY : Ipv6Address.ANY;
        IpAddress destination =
                Addresses.of(attributes.bytes(Rtnetlink.RTA_DST)).orElse(any);
        boolean ip = header.family() == Abi.AF_INET || header.family() == Abi.AF_INET6;
        if (!ip || header.prefixLength() > destination.length() * Byte.SIZE) {
            return Optional.empty();
        }
        IpPrefix prefix = new IpPrefix(destination, header.prefixLength());
        int metric = attributes.u32(Rtnetlink.RTA_PRIORITY);

        // Each of several paths is a struct rtnexthop: length, flags, weight, interface, attributes.
        ByteBuffer paths = attributes.value(Rtnetlink.RTA_MULTIPATH);
        for (int at = 0; at + NEXT_HOP_HEADER <= paths.limit(); at += Math.max(NEXT_HOP_HEADER, paths.getChar(at))) {
            if ((paths.get(at + 2) & (Rtnetlink.RTNH_F_DEAD | Rtnetlink.RTNH_F_LINKDOWN)) == 0) {
                Attributes path = Attributes.of(paths, at + NEXT_HOP_HEADER, at + paths.getChar(at));
                return Optional.of(new KernelRoute(header, prefix, metric, paths.getInt(at + 4), gateway(path)));
            }
        }
        return Optional.of(
                new KernelRoute(header, prefix, metric, attributes.u32(Rtnetlink.RTA_OIF), gateway(attributes)));
    }

    /** A route's gateway, in its own family or, behind two octets that name it, in another. */
    public static @Nullable IpAddress gateway(Attributes route) {
        byte[] via = route.bytes(Rtnetlink.RTA_VIA);
        return Addresses.of(
                        via.length > 2 ? Arrays.copyOfRange(via, 2, via.length) : route.bytes(Rtnetlink.RTA_GATEWAY))
                .orElse(null);
    }

    Optional<NextHop> toward(IpAddress destination) {
        return header.type() == Rtnetlink.RTN_UNICAST && interfaceIndex != 0
                ? Optional.of(new NextHop(interfaceIndex, gateway == null ? destination : gateway))
                : Optional.empty();
    }
}
