package dev.sojourn.igp.internal.path;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Topology;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Computes paths from this router over one topology. */
public final class PathFinder {
    private final Topology topology;
    private final Graph graph;

    /** Takes time linear in the topology's size; keep the result for as long as the topology stands. */
    public PathFinder(Topology topology) {
        this.topology = topology;
        graph = new Graph(topology);
    }

    public Topology topology() {
        return topology;
    }

    public boolean isUsable(LinkId link) {
        return graph.edgesNamed(link).findAny().isPresent();
    }

    /** The best path to the router that has the address {@code to}. */
    public PathResult find(IpAddress to, Constraints constraints, CurrentPath current) {
        NodeId.Router egress = topology.owner(to).map(NodeId.Router::new).orElse(null);
        if (egress == null) {
            return new PathResult.None(to + " is not in the TE database");
        }
        if (egress.equals(topology.self())) {
            return new PathResult.None(to + " is this router");
        }
        if (!topology.isReachable(egress)) {
            return new PathResult.None("no chain of links that both ends report leads to " + to);
        }
        Optional<PathResult.Found> found = search(egress, constraints, current);
        return found.isPresent()
                ? found.get()
                : new PathResult.None("no path to " + to + obstacle(egress, constraints, current));
    }

    /** Nothing is measured unless the ingress and the egress take part, so they count for more than any other node. */
    private Optional<PathResult.Found> search(NodeId egress, Constraints constraints, CurrentPath current) {
        EdgeFilter filter = new EdgeFilter(topology, graph, constraints, current);
        int source = graph.vertex(topology.self());
        int target = graph.vertex(egress);
        Optional<PathResult.Found> found = new Search(graph, filter, constraints, true).run(source, target);
        return found.isEmpty() && constraints.rtm() == Constraints.Rtm.PREFERRED
                ? new Search(graph, filter, constraints, false).run(source, target)
                : found;
    }

    /** Adds the constraints one at a time, and names the one with which the last path goes. */
    private String obstacle(NodeId egress, Constraints wanted, CurrentPath current) {
        Map<Constraints, String> stages = new LinkedHashMap<>();
        Constraints stage = Constraints.NONE.withBidirectional(wanted.bidirectional());
        stages.put(stage, " over usable links and routers that take transit traffic");
        stage = stage.withExcluded(wanted.excluded());
        stages.putIfAbsent(stage, " avoids the excluded hops");
        stage = stage.withAffinities(wanted.affinities());
        stages.putIfAbsent(stage, " meets the affinities");
        stage = stage.withBandwidth(wanted.bandwidth(), wanted.priority());
        stages.putIfAbsent(stage, " has " + wanted.bandwidth() + " free at priority " + wanted.priority());
        stage = stage.withMetric(wanted.metric());
        stages.putIfAbsent(stage, " advertises a delay on every link");
        stage = stage.withRtm(wanted.rtm());
        stages.putIfAbsent(stage, " has RTM at every node");
        return stages.entrySet().stream()
                .filter(each -> search(egress, each.getKey(), current).isEmpty())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(" avoids the links that have just failed");
    }
}
