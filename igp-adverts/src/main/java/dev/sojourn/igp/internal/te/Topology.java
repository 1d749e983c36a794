package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The network at one moment, from all sources. It never changes, so any thread may read it. */
public final class Topology {
    private final NodeId.Router self;
    private final Map<NodeId, Vertex> vertices = new LinkedHashMap<>();
    private final Map<IpAddress, Ipv4Address> owners = new HashMap<>();

    private static final class Vertex {
        final Map<NodeId, Adjacency> adjacencies = new LinkedHashMap<>();
        final Set<IpAddress> addresses = new HashSet<>();
        final List<TopologyLink> links = new ArrayList<>();
        boolean overloaded;
        boolean reachable;
    }

    Topology(Ipv4Address routerId, Map<Source, List<TeNode>> reports, List<LocalLink> localLinks) {
        self = new NodeId.Router(routerId);
        reports.forEach((source, nodes) -> nodes.forEach(node -> merge(source, node)));
        markReachable();
        vertices.forEach((from, vertex) -> vertex.adjacencies.forEach(
                (to, adjacency) -> vertex.links.addAll(adjacency.resolve(adjacency(to, from), vertex.reachable))));
        vertices.values().forEach(vertex -> vertex.adjacencies.clear());
        Vertex own = vertices.get(self);
        if (own != null) {
            own.links.replaceAll(link -> link.seenFrom(localLinks));
        }
        indexOwners();
    }

    /** The router from which it is seen. */
    public NodeId.Router self() {
        return self;
    }

    public Collection<NodeId> nodes() {
        return Collections.unmodifiableSet(vertices.keySet());
    }

    /** Every reported link, usable or not. */
    public List<TopologyLink> links() {
        return vertices.values().stream()
                .flatMap(vertex -> vertex.links.stream())
                .toList();
    }

    public List<TopologyLink> linksFrom(NodeId node) {
        Vertex vertex = vertices.get(node);
        return vertex == null ? List.of() : Collections.unmodifiableList(vertex.links);
    }

    public boolean isReachable(NodeId node) {
        Vertex vertex = vertices.get(node);
        return vertex != null && vertex.reachable;
    }

    public boolean isOverloaded(NodeId node) {
        Vertex vertex = vertices.get(node);
        return vertex != null && vertex.overloaded;
    }

    /** The ID of the router that has this address, unless it is unknown or several routers claim it. */
    public Optional<Ipv4Address> owner(IpAddress address) {
        return Optional.ofNullable(owners.get(address));
    }

    /** The link that leaves through the interface with this address. */
    public Optional<TopologyLink> linkAt(IpAddress localAddress) {
        return owner(localAddress).stream()
                .flatMap(router -> linksFrom(new NodeId.Router(router)).stream())
                .filter(link -> link.link().local().addresses().contains(localAddress))
                .findFirst();
    }

    /** Whether the router advertises RTM on any interface (RFC 8169 section 4.4). */
    public boolean advertisesRtm(Ipv4Address router) {
        return linksFrom(new NodeId.Router(router)).stream()
                .anyMatch(link -> link.link().attributes().rtm().isCapable());
    }

    private void merge(Source source, TeNode node) {
        Vertex vertex = vertices.computeIfAbsent(node.id(), _ -> new Vertex());
        vertex.overloaded |= node.overloaded();
        vertex.addresses.addAll(node.addresses());
        for (TeLink link : node.links()) {
            vertex.addresses.addAll(link.local().addresses());
            vertex.adjacencies.computeIfAbsent(link.to(), _ -> new Adjacency()).add(link, source);
        }
    }

    private @Nullable Adjacency adjacency(NodeId from, NodeId to) {
        Vertex vertex = vertices.get(from);
        return vertex == null ? null : vertex.adjacencies.get(to);
    }

    private void markReachable() {
        Deque<NodeId> waiting = new ArrayDeque<>(List.of(self));
        while (!waiting.isEmpty()) {
            NodeId node = waiting.remove();
            Vertex vertex = vertices.get(node);
            if (vertex == null || vertex.reachable) {
                continue;
            }
            vertex.reachable = true;
            vertex.adjacencies.forEach((to, adjacency) -> {
                if (!isReachable(to) && adjacency.isTwoWay(adjacency(to, node))) {
                    waiting.add(to);
                }
            });
        }
    }

    /** A renumbered router's old advertisement lingers, so the claim of a reachable router outranks it. */
    private void indexOwners() {
        owners.putAll(claims(false));
        owners.putAll(claims(true));
        owners.values().removeIf(Ipv4Address.ANY::equals);
    }

    /** Maps a contested address to 0.0.0.0. */
    private Map<IpAddress, Ipv4Address> claims(boolean reachable) {
        Map<IpAddress, Ipv4Address> claims = new HashMap<>();
        Map<IpAddress, Ipv4Address> routerIds = new HashMap<>();
        vertices.forEach((node, vertex) -> {
            if (vertex.reachable == reachable && node instanceof NodeId.Router(Ipv4Address id)) {
                routerIds.put(id, id);
                vertex.addresses.stream()
                        .filter(address -> !address.isLinkLocal())
                        .forEach(address -> claims.merge(address, id, (_, _) -> Ipv4Address.ANY));
            }
        });
        claims.putAll(routerIds);
        return claims;
    }
}
