package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Addresses;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Asks the kernel for the routes that are wanted, instead of mirroring a table that may hold a million. */
final class RouteCache {
    private static final int CAPACITY = 100_000;

    private final Netlink netlink;
    private final Map<IpAddress, Optional<NextHop>> answers = new ConcurrentHashMap<>();
    private final Map<Integer, List<KernelRoute>> tables = new HashMap<>();

    RouteCache(Netlink netlink) {
        this.netlink = netlink;
    }

    Optional<NextHop> route(IpAddress destination) {
        Optional<NextHop> known = answers.get(destination);
        return known != null ? known : ask(destination);
    }

    synchronized void forget() {
        answers.clear();
        tables.clear();
    }

    private synchronized Optional<NextHop> ask(IpAddress destination) {
        RouteHeader header = new RouteHeader(
                Addresses.family(destination), destination.length() * Byte.SIZE, 0, 0, 0, 0, Rtnetlink.RTM_F_FIB_MATCH);
        Request request =
                Request.route(Rtnetlink.RTM_GETROUTE, 0, header).bytes(Rtnetlink.RTA_DST, destination.toBytes());
        Optional<NextHop> answer = netlink.get(request, KernelRoute::of)
                .flatMap(route -> route.header().isOwn() ? beneathOwnRoutes(destination) : Optional.of(route))
                .flatMap(route -> route.toward(destination));
        if (answers.size() >= CAPACITY) {
            answers.clear();
        }
        answers.put(destination, answer);
        return answer;
    }

    // An LSP must not be signalled into itself because its destination is among the prefixes that it carries.
    private Optional<KernelRoute> beneathOwnRoutes(IpAddress destination) {
        return tables.computeIfAbsent(Addresses.family(destination), this::mainTable).stream()
                .filter(route -> route.prefix().contains(destination))
                .min(Comparator.<KernelRoute>comparingInt(
                                route -> -route.prefix().length())
                        .thenComparing(KernelRoute::metric, Integer::compareUnsigned));
    }

    private List<KernelRoute> mainTable(int family) {
        return netlink.dump(
                Request.route(Rtnetlink.RTM_GETROUTE, 0, RouteHeader.all(family)),
                reply -> KernelRoute.of(reply)
                        .filter(route -> route.header().table() == Rtnetlink.RT_TABLE_MAIN
                                && !route.header().isOwn()));
    }
}
