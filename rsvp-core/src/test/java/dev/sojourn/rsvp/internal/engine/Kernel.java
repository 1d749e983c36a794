package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.internal.sim.SimForwarder;
import dev.sojourn.rsvp.internal.sim.SimNetwork;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The links, routes and forwarding table of a {@link Bench}, all under the test's control. */
final class Kernel extends SimForwarder {
    final SimNetwork network = new SimNetwork(this::route);

    /** While not null, installs wait here for the test to complete them. */
    List<Consumer<String>> held;

    private final Map<IpPrefix, NextHop> routes = new HashMap<>();

    void setLink(int index, String name, boolean up, int mtu, String... addresses) {
        network.put(new Link(
                index,
                name,
                up,
                mtu,
                MacAddress.ZERO,
                Stream.of(addresses).map(IpPrefix::parse).toList()));
    }

    void setRoute(String prefix, int index, String gateway) {
        routes.put(IpPrefix.parse(prefix), new NextHop(index, IpAddress.parse(gateway)));
        network.routesChanged();
    }

    void removeRoute(String prefix) {
        routes.remove(IpPrefix.parse(prefix));
        network.routesChanged();
    }

    @Override
    public void install(ForwardingEntry entry, Completion completion) {
        super.install(entry, held == null ? completion : _ -> held.add(completion::completed));
    }

    private Optional<NextHop> route(IpAddress destination) {
        return routes.keySet().stream()
                .filter(prefix -> prefix.contains(destination))
                .max(Comparator.comparing(IpPrefix::length))
                .map(routes::get);
    }
}
