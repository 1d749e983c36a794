package dev.sojourn.igp.internal.path;

import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The usable links of a topology in arrays, so that a search neither hashes nor chases pointers. */
final class Graph {
    static final int ABSENT = -1;

    /** The edges that leave vertex v are those from {@code firstEdge[v]} up to {@code firstEdge[v + 1]}. */
    final int[] firstEdge;

    final boolean[] lan;
    final boolean[] overloaded;
    final Edge[] edges;

    private final Map<NodeId, Integer> vertices = new HashMap<>();

    /** What the interface at one end of an edge offers. A broadcast network has no interface and no limits. */
    record Side(boolean unconstrained, boolean rtm, int groups, LinkAttributes attributes) {
        static Side of(TeLink link) {
            LinkAttributes attributes = link.attributes();
            return new Side(
                    link.from() instanceof NodeId.Lan,
                    attributes.rtm().isCapable(),
                    Objects.requireNonNullElse(attributes.adminGroups(), 0),
                    attributes);
        }
    }

    /** One direction of a link. Its delay is {@link #ABSENT} where none is advertised. */
    record Edge(int from, int to, long cost, int delayUs, Side near, Side far, TopologyLink link) {}

    Graph(Topology topology) {
        topology.nodes().forEach(node -> vertices.put(node, vertices.size()));
        firstEdge = new int[vertices.size() + 1];
        lan = new boolean[vertices.size()];
        overloaded = new boolean[vertices.size()];
        List<Edge> found = new ArrayList<>();
        for (NodeId node : topology.nodes()) {
            int from = vertex(node);
            lan[from] = node instanceof NodeId.Lan;
            overloaded[from] = topology.isOverloaded(node);
            for (TopologyLink link : topology.linksFrom(node)) {
                TeLink reverse = link.reverse();
                if (link.isUsable() && reverse != null) {
                    LinkAttributes attributes = link.link().attributes();
                    int delayUs = lan[from] ? 0 : Objects.requireNonNullElse(attributes.delayUs(), ABSENT);
                    found.add(new Edge(
                            from,
                            vertex(reverse.from()),
                            attributes.cost(),
                            delayUs,
                            Side.of(link.link()),
                            Side.of(reverse),
                            link));
                }
            }
            firstEdge[from + 1] = found.size();
        }
        edges = found.toArray(Edge[]::new);
    }

    int size() {
        return lan.length;
    }

    int vertex(NodeId node) {
        return vertices.getOrDefault(node, ABSENT);
    }

    IntStream edgesFrom(NodeId node) {
        int vertex = vertex(node);
        return vertex == ABSENT ? IntStream.empty() : IntStream.range(firstEdge[vertex], firstEdge[vertex + 1]);
    }

    IntStream edgesNamed(LinkId id) {
        return edgesFrom(id.from()).filter(edge -> id.names(edges[edge].link().link()));
    }
}
