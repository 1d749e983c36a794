package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The links, routes and forwarding table of a {@link Bench}, all under the test's control. */
final class Kernel implements Network, Forwarder {
    final Map<Object, ForwardingEntry> table = new LinkedHashMap<>();

    /** While not null, installs wait here for the test to complete them. */
    List<Consumer<String>> held;

    private final Map<Integer, Link> links = new TreeMap<>();
    private final Map<IpPrefix, NextHop> routes = new HashMap<>();
    private final List<Listener> listeners = new ArrayList<>();

    void setLink(int index, String name, boolean up, int mtu, String... addresses) {
        Link link = new Link(
                index,
                name,
                up,
                mtu,
                MacAddress.ZERO,
                Stream.of(addresses).map(IpPrefix::parse).toList());
        links.put(index, link);
        List.copyOf(listeners).forEach(listener -> listener.linkChanged(link));
    }

    void setRoute(String prefix, int index, String gateway) {
        routes.put(IpPrefix.parse(prefix), new NextHop(index, IpAddress.parse(gateway)));
        listeners.forEach(Listener::routesChanged);
    }

    void removeRoute(String prefix) {
        routes.remove(IpPrefix.parse(prefix));
        listeners.forEach(Listener::routesChanged);
    }

    void forgetListeners() {
        listeners.clear();
    }

    @Override
    public List<Link> links() {
        return List.copyOf(links.values());
    }

    @Override
    public boolean isLocal(IpAddress address) {
        return links().stream()
                .flatMap(link -> link.addresses().stream())
                .anyMatch(own -> own.address().equals(address));
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        return links().stream()
                .filter(link -> link.up() && link.isOnLink(destination))
                .map(link -> new NextHop(link.index(), destination))
                .findFirst()
                .or(() -> routes.keySet().stream()
                        .filter(prefix -> prefix.contains(destination))
                        .max(Comparator.comparing(IpPrefix::length))
                        .map(routes::get));
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return Optional.of(MacAddress.ZERO);
    }

    @Override
    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    @Override
    public String name() {
        return "test";
    }

    @Override
    public void install(ForwardingEntry entry, Completion completion) {
        table.put(key(entry), entry);
        if (held == null) {
            completion.completed(null);
        } else {
            held.add(completion::completed);
        }
    }

    @Override
    public void remove(ForwardingEntry entry, Completion completion) {
        table.remove(key(entry));
        completion.completed(null);
    }

    @Override
    public List<ForwardingEntry> entries() {
        return List.copyOf(table.values());
    }

    @Override
    public Optional<Traffic> traffic(ForwardingEntry entry) {
        return Optional.empty();
    }

    @Override
    public void dismantle() {
        table.clear();
    }

    @Override
    public void close() {
        // The table outlives the engine.
    }

    private static Object key(ForwardingEntry entry) {
        return switch (entry) {
            case ForwardingEntry.Push push -> push.prefix();
            case ForwardingEntry.Swap swap -> swap.in();
            case ForwardingEntry.Pop pop -> pop.in();
        };
    }
}
