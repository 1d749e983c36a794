package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Sojourn's policy-routing rules. Each set is put in by a factory and taken out by {@link #close}. */
public final class Rules implements AutoCloseable {
    // Straight after the local table, so that packets for this node's own addresses still arrive.
    private static final int FIRST = 46;

    // After the main and default tables.
    private static final int LAST = 32_800;

    /** UDP ports from {@code first} to {@code last}, as a packet's source or as its destination. */
    public record Ports(boolean source, int first, int last) {}

    private final List<Request> undo = new ArrayList<>();

    private Rules() {}

    /**
     * Delivers a protocol's packets to this node when no route matches. Without a route the kernel drops a packet
     * before it looks at the Router Alert option. The table has the protocol's number.
     */
    public static Rules deliverUnroutable(int family, int protocol) {
        Rules rules = new Rules();
        // IPv6 turns a unicast route to the loopback into a refusal. IPv4 also looks up each packet's source, and
        // would drop the packet if it found a local route there.
        int type = family == Abi.AF_INET ? Rtnetlink.RTN_UNICAST : Rtnetlink.RTN_LOCAL;
        RouteHeader local =
                new RouteHeader(family, 0, protocol, RouteHeader.OWN_PROTOCOL, Rtnetlink.RT_SCOPE_LINK, type, 0);
        try (Netlink netlink = new Netlink()) {
            netlink.execute(Request.link(Rtnetlink.RTM_NEWLINK, 0, Request.LOOPBACK, Abi.IFF_UP))
                    .check("bring the loopback interface up");
            // EACCES says that IPv6 is turned off, as it is in most containers. A missing privilege is EPERM.
            netlink.execute(Request.route(Rtnetlink.RTM_NEWROUTE, Request.UPSERT, local)
                            .u32(Rtnetlink.RTA_OIF, Request.LOOPBACK))
                    .check("add a route to table " + protocol, Errno.EACCES);
            rules.undo.add(Request.route(Rtnetlink.RTM_DELROUTE, 0, local));
            RouteHeader header = new RouteHeader(family, 0, protocol, 0, 0, Rtnetlink.FR_ACT_TO_TBL, 0);
            rules.add(netlink, header, LAST, rule -> rule.u8(Rtnetlink.FRA_IP_PROTO, protocol));
        }
        return rules;
    }

    /** Keeps UDP packets that arrive on an interface for these prefixes and ports out of IP forwarding. */
    public static Rules divert(String interfaceName, List<IpPrefix> prefixes, List<Ports> ports) {
        Rules rules = new Rules();
        try (Netlink netlink = new Netlink()) {
            for (IpPrefix prefix : prefixes) {
                RouteHeader header = new RouteHeader(
                        Addresses.family(prefix.address()), prefix.length(), 0, 0, 0, Rtnetlink.FR_ACT_BLACKHOLE, 0);
                for (Ports range : ports) {
                    rules.add(netlink, header, FIRST, rule -> match(rule, interfaceName, prefix, range));
                }
            }
        } catch (KernelException e) {
            rules.close();
            throw e;
        }
        return rules;
    }

    /** Removes the diversions of a daemon that was killed, which would otherwise go on swallowing packets. */
    public static void removeOldDiversions() {
        try (Netlink netlink = new Netlink()) {
            for (int family : new int[] {Abi.AF_INET, Abi.AF_INET6}) {
                Request any = rule(Rtnetlink.RTM_DELRULE, 0, RouteHeader.all(family), FIRST);
                boolean found = true;
                while (found) {
                    found = netlink.execute(any).isDone();
                }
            }
        }
    }

    private static void match(Request rule, String interfaceName, IpPrefix prefix, Ports ports) {
        if (prefix.length() > 0) {
            rule.bytes(Rtnetlink.FRA_DST, prefix.network().address().toBytes());
        }
        rule.string(Rtnetlink.FRA_IIFNAME, interfaceName)
                .u8(Rtnetlink.FRA_IP_PROTO, Abi.IPPROTO_UDP)
                .attribute(
                        ports.source() ? Rtnetlink.FRA_SPORT_RANGE : Rtnetlink.FRA_DPORT_RANGE,
                        out -> out.putShort((short) ports.first()).putShort((short) ports.last()));
    }

    private void add(Netlink netlink, RouteHeader header, int priority, Consumer<Request> match) {
        // Each holder of a diversion has a copy of its own, so that closing one port leaves another's in force.
        Request add = rule(
                Rtnetlink.RTM_NEWRULE, priority == LAST ? Request.INSERT : Rtnetlink.NLM_F_CREATE, header, priority);
        Request delete = rule(Rtnetlink.RTM_DELRULE, 0, header, priority);
        match.accept(add);
        match.accept(delete);
        netlink.execute(add).check("add a routing rule", Errno.EEXIST);
        undo.add(delete);
    }

    private static Request rule(int type, int flags, RouteHeader header, int priority) {
        return Request.route(type, flags, header)
                .u32(Rtnetlink.FRA_PRIORITY, priority)
                .u8(Rtnetlink.FRA_PROTOCOL, RouteHeader.OWN_PROTOCOL);
    }

    @Override
    public void close() {
        try (Netlink netlink = new Netlink()) {
            netlink.execute(undo);
            undo.clear();
        }
    }
}
