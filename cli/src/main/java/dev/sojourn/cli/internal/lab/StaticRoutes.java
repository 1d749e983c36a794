package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.lab.Topology.Hop;
import dev.sojourn.cli.internal.lab.Topology.Port;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that an IGP would give a node: every subnet and loopback, by the fewest hops. */
public final class StaticRoutes {
    private StaticRoutes() {}

    /** The routes as lines for {@code ip -batch}. */
    public static List<String> of(Topology topology, String node) {
        Set<IpPrefix> routed = prefixes(topology, node).collect(Collectors.toCollection(HashSet::new));
        List<String> lines = new ArrayList<>();
        for (IpAddress family : List.of(Ipv4Address.ANY, Ipv6Address.ANY)) {
            topology.waysFrom(node, hop -> gateway(topology, hop, family).isPresent())
                    .forEach((target, way) -> prefixes(topology, target)
                            .filter(prefix -> prefix.address().sameFamily(family) && routed.add(prefix))
                            .forEach(prefix -> lines.add("route replace %s %s"
                                    .formatted(
                                            prefix,
                                            gateway(topology, way.getFirst(), family)
                                                    .orElseThrow()))));
        }
        return lines;
    }

    private static Stream<IpPrefix> prefixes(Topology topology, String node) {
        return Stream.concat(
                        topology.node(node).loopbacks().stream(),
                        topology.ports(node).stream().map(Port::addresses).flatMap(List::stream))
                .map(IpPrefix::network);
    }

    /** On an unnumbered link the neighbour answers ARP for its router ID. */
    private static Optional<String> gateway(Topology topology, Hop hop, IpAddress family) {
        String device = " dev " + hop.from().name();
        if (hop.to().addresses().isEmpty()) {
            return topology.node(hop.to().node())
                    .routerId()
                    .filter(family::sameFamily)
                    .map(id -> "via " + id + device + " onlink");
        }
        return hop.to().addressLike(family).map(address -> "via " + address + device);
    }
}
