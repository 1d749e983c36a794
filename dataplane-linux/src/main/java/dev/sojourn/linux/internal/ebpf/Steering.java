package dev.sojourn.linux.internal.ebpf;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.linux.internal.forward.Change;
import dev.sojourn.linux.internal.forward.OwnRoutes;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Routes prefixes into a veth pair without offloads, behind which the push program waits. The stack then has
 * fragmented, segmented and checksummed a packet before it gets its labels, which it could not do afterwards.
 */
final class Steering {
    static final String ENTRANCE = "sojourn0";
    static final String EXIT = "sojourn1";

    private static final int MTU = 0xFFFF;
    private static final int FLAGS = Abi.IFF_UP | Abi.IFF_NOARP;

    // Nobody has these. With a gateway, the neighbour table needs no entry for each destination.
    private static final IpAddress IPV4_GATEWAY = IpAddress.parse("169.254.0.46");
    private static final IpAddress IPV6_GATEWAY = IpAddress.parse("fe80::46");

    private final Netlink netlink;
    private final Filters filters;
    private final int program;
    private final OwnRoutes routes;
    private int entrance;

    Steering(Netlink netlink, Filters filters, int program) {
        this.netlink = netlink;
        this.filters = filters;
        this.program = program;
        routes = new OwnRoutes(netlink, Abi.AF_INET, Abi.AF_INET6);
    }

    /** Routes a prefix into the pair, which is made on first use, or stops doing so. */
    void apply(Push push, boolean install) {
        if (install && entrance == 0) {
            connect();
        }
        String failure = routes.apply(List.of(new Change(route(push), install))).getFirst();
        if (failure != null) {
            throw new KernelException(failure);
        }
    }

    /** Makes the kernel steer these prefixes and no others, and returns how many things had to be changed. */
    int restore(List<Push> pushes) {
        int exit = index(EXIT);
        boolean whole = entrance != 0 && exit != 0 && filters.programOn(exit).isPresent();
        int changed = entrance != 0 && !whole ? 1 : 0;
        entrance = 0;
        if (exit != 0 || !pushes.isEmpty()) {
            connect();
        }
        return changed + routes.replaceAll(pushes.stream().map(this::route).toList());
    }

    /** Deletes the pair, and with it the routes. */
    static void remove(Netlink netlink) {
        netlink.execute(Request.link(Rtnetlink.RTM_DELLINK, 0, 0, 0).string(Rtnetlink.IFLA_IFNAME, ENTRANCE));
    }

    private ForwardingEntry route(Push push) {
        IpAddress gateway = push.prefix().address() instanceof Ipv4Address ? IPV4_GATEWAY : IPV6_GATEWAY;
        int mtu = push.mtu() - push.labels().size() * LabelStackEntry.LENGTH;
        return new Push(push.prefix(), List.of(), new NextHop(entrance, gateway), mtu);
    }

    private void connect() {
        if (index(ENTRANCE) == 0) {
            create();
        }
        filters.attach(index(EXIT), EXIT, program);
        for (String name : List.of(EXIT, ENTRANCE)) {
            netlink.execute(Request.link(Rtnetlink.RTM_NEWLINK, 0, index(name), FLAGS))
                    .check("bring " + name + " up");
        }
        entrance = index(ENTRANCE);
    }

    private void create() {
        Consumer<Request> peer =
                end -> end.linkHeader(0, 0).string(Rtnetlink.IFLA_IFNAME, EXIT).u32(Rtnetlink.IFLA_MTU, MTU);
        netlink.execute(Request.link(Rtnetlink.RTM_NEWLINK, Request.INSERT, 0, 0)
                        .string(Rtnetlink.IFLA_IFNAME, ENTRANCE)
                        .u32(Rtnetlink.IFLA_MTU, MTU)
                        .nested(
                                Rtnetlink.IFLA_LINKINFO,
                                info -> info.string(Rtnetlink.IFLA_INFO_KIND, "veth")
                                        .nested(
                                                Rtnetlink.IFLA_INFO_DATA,
                                                data -> data.nested(Rtnetlink.VETH_INFO_PEER, peer))))
                .check("create the veth pair " + ENTRANCE);
        // Segmentation offload goes off with checksum offload.
        MemorySegment off = Message.memory(Structs.ETHTOOL_VALUE.byteSize());
        off.set(JAVA_INT, 0, Abi.ETHTOOL_STXCSUM);
        KernelException.check(
                Descriptor.interfaceControl(ENTRANCE, Abi.SIOCETHTOOL, off), "turn offloads off on " + ENTRANCE);
    }

    private int index(String name) {
        Request request = Request.link(Rtnetlink.RTM_GETLINK, 0, 0, 0).string(Rtnetlink.IFLA_IFNAME, name);
        return netlink.get(request, link -> Optional.of(link.u32(4))).orElse(0);
    }
}
