package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Watch;
import io.netty.channel.IoEventLoop;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The network as rtnetlink tells it. Open and close it on the loop where its listeners are to be called. */
public final class NetlinkNetwork implements Network, AutoCloseable {
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Counters<KernelCounter> counters;
    private final Netlink netlink = new Netlink();
    private final Netlink notifications = new Netlink(
            Rtnetlink.RTNLGRP_LINK,
            Rtnetlink.RTNLGRP_NEIGH,
            Rtnetlink.RTNLGRP_IPV4_IFADDR,
            Rtnetlink.RTNLGRP_IPV6_IFADDR,
            Rtnetlink.RTNLGRP_IPV4_ROUTE,
            Rtnetlink.RTNLGRP_IPV6_ROUTE);
    private final RouteCache routes = new RouteCache(netlink);
    private final Neighbors neighbors =
            new Neighbors(netlink, (hop, mac) -> listeners.forEach(listener -> listener.neighborChanged(hop, mac)));
    private final Watch watch;
    private volatile Links links = Links.read(netlink);
    private boolean linksStale;
    private boolean routesStale;

    public NetlinkNetwork(IoEventLoop loop, Counters<KernelCounter> counters) {
        this.counters = counters;
        neighbors.reload();
        watch = Watch.start(loop, notifications.socket(), this::catchUp);
    }

    @Override
    public List<Link> links() {
        return links.all();
    }

    @Override
    public Optional<Link> link(int index) {
        return links.link(index);
    }

    @Override
    public Optional<Link> link(String name) {
        return links().stream().filter(link -> link.name().equals(name)).findFirst();
    }

    @Override
    public boolean isLocal(IpAddress address) {
        return links.addresses().contains(address);
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        return routes.route(destination);
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return neighbors.resolve(neighbor);
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    private void catchUp() {
        if (!notifications.poll(this::note)) {
            counters.increment(KernelCounter.NETLINK_OVERRUNS);
            linksStale = true;
            neighbors.reload();
        }
        // IPv4 routes vanish without a word when their link or address does.
        if (linksStale || routesStale) {
            routesStale = false;
            routes.forget();
            if (linksStale) {
                linksStale = false;
                reloadLinks();
            }
            listeners.forEach(Listener::routesChanged);
        }
    }

    private void note(Reply notification) {
        switch (notification.type()) {
            case Rtnetlink.RTM_NEWNEIGH, Rtnetlink.RTM_DELNEIGH -> neighbors.update(notification);
            case Rtnetlink.RTM_NEWROUTE, Rtnetlink.RTM_DELROUTE ->
                routesStale |= !RouteHeader.of(notification).isOwn();
            default -> linksStale = true;
        }
    }

    private void reloadLinks() {
        Links before = links;
        links = Links.read(netlink);
        for (Link link : before.all()) {
            if (link(link.index()).isEmpty()) {
                listeners.forEach(listener -> listener.linkRemoved(link));
            }
        }
        for (Link link : links()) {
            if (!before.link(link.index()).equals(Optional.of(link))) {
                listeners.forEach(listener -> listener.linkChanged(link));
            }
        }
    }

    @Override
    public void close() {
        watch.close();
        netlink.close();
    }
}
