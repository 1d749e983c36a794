package dev.sojourn.dataplane.link;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.List;
import java.util.Optional;

/** This node's interfaces, routes and neighbour table. Queries answer from memory, on any thread. */
public interface Network {
    List<Link> links();

    default Optional<Link> link(int index) {
        return links().stream().filter(link -> link.index() == index).findAny();
    }

    default Optional<Link> link(String name) {
        return links().stream().filter(link -> link.name().equals(name)).findAny();
    }

    /** Whether any interface of this node, the loopback included, has this address. */
    boolean isLocal(IpAddress address);

    /** The next hop of the longest matching route; for a connected subnet, the destination itself. */
    Optional<NextHop> route(IpAddress destination);

    /** The neighbour's MAC address. If it is unknown, resolution starts, and listeners hear of the result. */
    Optional<MacAddress> resolve(NextHop neighbor);

    /** Listeners are called on the thread that owns signalling, after the change shows in the queries. */
    void addListener(Listener listener);

    void removeListener(Listener listener);

    /** Hears of changes. */
    interface Listener {
        /** A link appeared, or its state, MTU or addresses changed. */
        default void linkChanged(Link link) {}

        default void linkRemoved(Link link) {}

        default void routesChanged() {}

        default void neighborChanged(NextHop neighbor, MacAddress mac) {}
    }
}
