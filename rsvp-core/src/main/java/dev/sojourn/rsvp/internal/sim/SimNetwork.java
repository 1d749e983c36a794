package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A simulated router's interfaces, and the routes that an IGP would have given it. */
public final class SimNetwork implements Network {
    private final Map<Integer, Link> links = new TreeMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final Function<IpAddress, Optional<NextHop>> routes;

    public SimNetwork(Function<IpAddress, Optional<NextHop>> routes) {
        this.routes = routes;
    }

    public void put(Link link) {
        links.put(link.index(), link);
        List.copyOf(listeners).forEach(listener -> listener.linkChanged(link));
    }

    public void routesChanged() {
        List.copyOf(listeners).forEach(Listener::routesChanged);
    }

    /** A process that dies takes its subscriptions with it. */
    public void dropListeners() {
        listeners.clear();
    }

    @Override
    public List<Link> links() {
        return List.copyOf(links.values());
    }

    @Override
    public Optional<Link> link(int index) {
        return Optional.ofNullable(links.get(index));
    }

    @Override
    public boolean isLocal(IpAddress address) {
        for (Link link : links.values()) {
            for (IpPrefix own : link.addresses()) {
                if (own.address().equals(address)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        for (Link link : links.values()) {
            if (link.up() && link.isOnLink(destination)) {
                return Optional.of(new NextHop(link.index(), destination));
            }
        }
        return routes.apply(destination);
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return link(neighbor.interfaceIndex())
                .map(link -> new MacAddress(link.mac().bits() ^ 1));
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }
}
