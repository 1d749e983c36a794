package dev.sojourn.igp.internal.path;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.BitSet;

/** Which edges a path may use: the pruning step of CSPF, done as the search meets each edge. */
final class EdgeFilter {
    private final Graph graph;
    private final Constraints constraints;
    private final BitSet bannedEdges = new BitSet();
    private final BitSet bannedVertices = new BitSet();
    private final BitSet currentEdges = new BitSet();
    private final float bytesPerSecond;
    private final float heldBytesPerSecond;

    EdgeFilter(Topology topology, Graph graph, Constraints constraints, CurrentPath current) {
        this.graph = graph;
        this.constraints = constraints;
        bytesPerSecond = constraints.bandwidth().bytesPerSecond();
        heldBytesPerSecond = current.held().bytesPerSecond();
        current.links().forEach(link -> graph.edgesNamed(link).forEach(currentEdges::set));
        constraints.avoided().forEach(link -> graph.edgesNamed(link).forEach(bannedEdges::set));
        constraints.excluded().forEach(address -> exclude(topology, address));
    }

    private void exclude(Topology topology, IpAddress address) {
        Ipv4Address owner = topology.owner(address).orElse(null);
        if (owner == null) {
            return;
        }
        // An unnumbered link borrows the router's ID, which still stands for the whole router.
        TopologyLink link =
                owner.equals(address) ? null : topology.linkAt(address).orElse(null);
        if (link == null) {
            bannedVertices.set(graph.vertex(new NodeId.Router(owner)));
            return;
        }
        graph.edgesNamed(LinkId.of(link)).forEach(bannedEdges::set);
        TeLink reverse = link.reverse();
        if (reverse != null) {
            graph.edgesNamed(new LinkId(reverse.from(), reverse.to(), reverse.local()))
                    .forEach(bannedEdges::set);
        }
    }

    boolean isCurrent(int edge) {
        return currentEdges.get(edge);
    }

    boolean admits(int index) {
        Graph.Edge edge = graph.edges[index];
        if (bannedEdges.get(index) || bannedVertices.get(edge.to())) {
            return false;
        }
        if (constraints.metric() == Constraints.Metric.DELAY && edge.delayUs() == Graph.ABSENT) {
            return false;
        }
        float needed = isCurrent(index) ? bytesPerSecond - heldBytesPerSecond : bytesPerSecond;
        return admits(edge.near(), needed) && (!constraints.bidirectional() || admits(edge.far(), needed));
    }

    /** Bandwidths are compared as the floats that carry them, or a link of 10G could fall short of 10G. */
    private boolean admits(Graph.Side side, float needed) {
        if (side.unconstrained()) {
            return true;
        }
        Bandwidth available = needed > 0 ? side.attributes().available(constraints.priority()) : null;
        return (available == null || available.bytesPerSecond() >= needed)
                && constraints.affinities().admit(side.groups());
    }
}
