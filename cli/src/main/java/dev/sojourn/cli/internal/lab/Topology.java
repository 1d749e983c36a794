package dev.sojourn.cli.internal.lab;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a topology file describes.
 *
 * @param staticRoutes whether the lab routes every address by the fewest hops, as an IGP would
 */
public record Topology(
        String name, List<Node> nodes, List<Segment> links, boolean staticRoutes, Optional<Experiment> experiment) {

    /**
     * A host or, if it has a router ID, a router.
     *
     * @param setup shell commands, run once when the links stand
     * @param programs started in this order, each once the one before is ready
     * @param held the programs that are set up but not started
     */
    public record Node(
            String name,
            Optional<Ipv4Address> routerId,
            List<IpPrefix> loopbacks,
            List<String> setup,
            List<Program> programs,
            List<String> held) {}

    /**
     * One end of a link.
     *
     * @param queue the rate of a token-bucket queue on its way out
     * @param settings its keys in the router's configuration; absent where it does not run RSVP
     */
    public record Port(
            String node,
            String name,
            List<IpPrefix> addresses,
            Optional<Bandwidth> queue,
            Optional<Map<String, Object>> settings) {

        public Optional<IpAddress> addressLike(IpAddress like) {
            return addresses.stream()
                    .map(IpPrefix::address)
                    .filter(like::sameFamily)
                    .findFirst();
        }
    }

    /** A link: a veth pair, or a bridge where it has more than two ends. */
    public record Segment(String name, int mtu, List<Port> ends) {}

    /** A step from one node to its neighbour. */
    public record Hop(Port from, Port to) {}

    /** What {@code lab measure} measures: the clock error of {@code slave} behind the LSP pair named {@code lsp}. */
    public record Experiment(String master, String slave, String lsp, int loadPercent) {}

    public Node node(String nodeName) {
        return nodes.stream()
                .filter(node -> node.name().equals(nodeName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no node is named " + nodeName));
    }

    public List<Port> ports(String nodeName) {
        return ports(links, nodeName);
    }

    static List<Port> ports(List<Segment> links, String nodeName) {
        return links.stream()
                .flatMap(link -> link.ends().stream())
                .filter(port -> port.node().equals(nodeName))
                .toList();
    }

    /** The way with the fewest hops to each node in reach, nearest first. Only routers lead further. */
    public Map<String, List<Hop>> waysFrom(String start, Predicate<Hop> usable) {
        Map<String, List<Hop>> ways = new LinkedHashMap<>(Map.of(start, List.of()));
        Deque<Map.Entry<String, List<Hop>>> frontier = new ArrayDeque<>(ways.entrySet());
        while (!frontier.isEmpty()) {
            Map.Entry<String, List<Hop>> reached = frontier.removeFirst();
            hopsFrom(reached.getKey()).filter(usable).forEach(hop -> {
                String next = hop.to().node();
                List<Hop> way = Stream.concat(reached.getValue().stream(), Stream.of(hop))
                        .toList();
                if (ways.putIfAbsent(next, way) == null && node(next).routerId().isPresent()) {
                    frontier.addLast(Map.entry(next, way));
                }
            });
        }
        return ways;
    }

    private Stream<Hop> hopsFrom(String nodeName) {
        return links.stream()
                .flatMap(link -> link.ends().stream()
                        .filter(from -> from.node().equals(nodeName))
                        .flatMap(from -> link.ends().stream()
                                .filter(to -> !to.equals(from))
                                .map(to -> new Hop(from, to))));
    }
}
