package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.forward.LabelRoutes;
import dev.sojourn.linux.internal.netlink.Datagrams;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.testing.FuzzTarget;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A datagram from the kernel, each of whose messages is read as a link, an address, a neighbour and a route. */
class NetlinkFuzzTest extends FuzzTarget {
    private static final IpAddress GATEWAY = IpAddress.parse("10.0.1.2");

    @Override
    protected List<byte[]> seeds() {
        NextHop hop = new NextHop(2, GATEWAY);
        List<Label> labels = List.of(new Label(200), new Label(201));
        return Stream.of(
                        LabelRoutes.write(new ForwardingEntry.Swap(new Label(100), labels, hop)),
                        LabelRoutes.write(new ForwardingEntry.Pop(new Label(100))),
                        LabelRoutes.write(new ForwardingEntry.Push(IpPrefix.parse("10.9.0.0/16"), labels, hop, 1500)),
                        LabelRoutes.write(new ForwardingEntry.Push(IpPrefix.parse("2001:db8::/32"), labels, hop, 1500)),
                        Request.route(Rtnetlink.RTM_NEWROUTE, 0, RouteHeader.all(Abi.AF_INET))
                                .attribute(
                                        Rtnetlink.RTA_MULTIPATH,
                                        out -> out.putShort((short) 8)
                                                .putShort((short) 0)
                                                .putInt(2)),
                        Request.link(Rtnetlink.RTM_NEWLINK, 0, 2, Abi.IFF_UP)
                                .string(Rtnetlink.IFLA_IFNAME, "eth0")
                                .u32(Rtnetlink.IFLA_MTU, 1500)
                                .bytes(Rtnetlink.IFLA_ADDRESS, new byte[6]),
                        Request.addresses().bytes(Rtnetlink.IFA_LOCAL, GATEWAY.toBytes()),
                        Request.neighbor(Rtnetlink.RTM_NEWNEIGH, 0, Abi.AF_INET, 2, 0)
                                .bytes(Rtnetlink.NDA_DST, GATEWAY.toBytes())
                                .bytes(Rtnetlink.NDA_LLADDR, new byte[6]))
                .map(Datagrams::of)
                .toList();
    }

    @Override
    protected void feed(byte[] input) {
        for (Reply reply : Reply.split(ByteBuffer.wrap(input))) {
            Links.link(reply, Map.of());
            Links.address(reply);
            Neighbors.parse(reply);
            KernelRoute.of(reply).ifPresent(route -> route.toward(GATEWAY));
            LabelRoutes.read(reply);
        }
    }
}
