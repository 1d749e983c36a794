package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.netlink.Attributes;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import io.netty.buffer.Unpooled;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The links and their addresses at one moment. */
public record Links(List<Link> all, IntObjectMap<Optional<Link>> byIndex, Set<IpAddress> addresses) {
    private static final int LINK_HEADER = 16;
    private static final int ADDRESS_HEADER = 8;
    private static final int UP = Abi.IFF_UP | Abi.IFF_RUNNING | Abi.IFF_LOWER_UP;

    static Links read(Netlink netlink) {
        Map<Integer, List<IpPrefix>> subnets = new HashMap<>();
        for (Map.Entry<Integer, IpPrefix> each : netlink.dump(Request.addresses(), Links::address)) {
            subnets.computeIfAbsent(each.getKey(), index -> new ArrayList<>()).add(each.getValue());
        }
        List<Link> all = new ArrayList<>(
                netlink.dump(Request.link(Rtnetlink.RTM_GETLINK, 0, 0, 0), reply -> Optional.of(link(reply, subnets))));
        all.sort(Comparator.comparingInt(Link::index));
        IntObjectMap<Optional<Link>> byIndex = new IntObjectHashMap<>();
        Set<IpAddress> addresses = new HashSet<>();
        for (Link link : all) {
            byIndex.put(link.index(), Optional.of(link));
            link.addresses().forEach(subnet -> addresses.add(subnet.address()));
        }
        return new Links(List.copyOf(all), byIndex, addresses);
    }

    Optional<Link> link(int index) {
        return Objects.requireNonNullElse(byIndex.get(index), Optional.empty());
    }

    /** Whether a link's frames have an Ethernet header, as the loopback's do and a tunnel's do not. */
    public static boolean isEthernet(Link link) {
        return link.index() == Request.LOOPBACK || !link.mac().equals(MacAddress.ZERO);
    }

    /** An Ethernet address, or zero for any other kind. */
    static MacAddress mac(byte[] octets) {
        return octets.length == 6 ? MacAddress.read(Unpooled.wrappedBuffer(octets)) : MacAddress.ZERO;
    }

    // struct ifinfomsg: family, type, index, flags, change mask.
    static Link link(Reply reply, Map<Integer, List<IpPrefix>> subnets) {
        Attributes attributes = reply.attributes(LINK_HEADER);
        int index = reply.u32(4);
        return new Link(
                index,
                attributes.string(Rtnetlink.IFLA_IFNAME),
                (reply.u32(8) & UP) == UP,
                attributes.u32(Rtnetlink.IFLA_MTU),
                mac(attributes.bytes(Rtnetlink.IFLA_ADDRESS)),
                subnets.getOrDefault(index, List.of()));
    }

    // struct ifaddrmsg: family, prefix length, flags, scope, index. With a peer, IFA_ADDRESS is the peer's.
    static Optional<Map.Entry<Integer, IpPrefix>> address(Reply reply) {
        if ((reply.u8(2) & (Rtnetlink.IFA_F_TENTATIVE | Rtnetlink.IFA_F_DADFAILED)) != 0) {
            return Optional.empty();
        }
        Attributes attributes = reply.attributes(ADDRESS_HEADER);
        return Addresses.of(attributes.bytes(Rtnetlink.IFA_LOCAL))
                .or(() -> Addresses.of(attributes.bytes(Rtnetlink.IFA_ADDRESS)))
                .filter(address -> reply.u8(1) <= address.length() * Byte.SIZE)
                .map(address -> Map.entry(reply.u32(4), new IpPrefix(address, reply.u8(1))));
    }
}
