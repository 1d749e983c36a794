package dev.sojourn.igp.internal.path;

import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * One run of Dijkstra's algorithm.
 *
 * <p>A router measures residence only if both of the LSP's interfaces have RTM (RFC 8169 section 4.1), so the cost of
 * leaving it depends on how it was entered. Each vertex therefore has two states: entered through an interface with
 * RTM, or without. A path that passed through both states of a vertex would cost no less than its shortcut, so the
 * result has no loop.
 */
final class Search {
    /** A cost holds the count of nodes without RTM above the metric, so that comparing costs compares that first. */
    private static final int METRIC_BITS = 48;

    private static final long NODE_WITHOUT_RTM = 1L << METRIC_BITS;

    private final Graph graph;
    private final EdgeFilter filter;
    private final Constraints constraints;
    private final boolean endsNeedRtm;
    private final @Nullable Step[] best;
    private final PriorityQueue<Step> frontier = new PriorityQueue<>();

    /** A way to reach a state. Ties go to the way with fewer edges off the current path, and so to the shorter one. */
    private record Step(
            int vertex,
            boolean enteredWithRtm,
            long cost,
            int newEdges,
            int edge,
            @Nullable Step previous) implements Comparable<Step> {
        @Override
        public int compareTo(Step other) {
            return cost != other.cost ? Long.compareUnsigned(cost, other.cost) : newEdges - other.newEdges;
        }

        int state() {
            return 2 * vertex + (enteredWithRtm ? 1 : 0);
        }
    }

    Search(Graph graph, EdgeFilter filter, Constraints constraints, boolean endsNeedRtm) {
        this.graph = graph;
        this.filter = filter;
        this.constraints = constraints;
        this.endsNeedRtm = endsNeedRtm;
        best = new Step[2 * graph.size()];
    }

    Optional<PathResult.Found> run(int source, int target) {
        offer(new Step(source, true, 0, 0, Graph.ABSENT, null));
        for (Step step = frontier.poll(); step != null; step = frontier.poll()) {
            if (step.vertex() == target) {
                return Optional.of(found(step));
            }
            boolean transit = step.vertex() != source;
            if (isBest(step) && !(transit && graph.overloaded[step.vertex()])) {
                for (int edge = graph.firstEdge[step.vertex()]; edge < graph.firstEdge[step.vertex() + 1]; edge++) {
                    if (graph.edges[edge].to() != source && filter.admits(edge)) {
                        follow(step, edge, target);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private void follow(Step step, int index, int target) {
        Graph.Edge edge = graph.edges[index];
        long cost = step.cost() + (constraints.metric() == Constraints.Metric.TE ? edge.cost() : edge.delayUs());
        boolean entersWithRtm = true;
        if (constraints.rtm() != Constraints.Rtm.IGNORED) {
            entersWithRtm = graph.lan[edge.to()] || edge.far().rtm();
            boolean nearLacks = !graph.lan[edge.from()]
                    && !(step.enteredWithRtm() && edge.near().rtm());
            boolean egressLacks = edge.to() == target && !entersWithRtm;
            boolean endLacks = egressLacks || (nearLacks && step.previous() == null);
            if ((endLacks && endsNeedRtm)
                    || ((nearLacks || egressLacks) && constraints.rtm() == Constraints.Rtm.REQUIRED)) {
                return;
            }
            cost += (nearLacks ? NODE_WITHOUT_RTM : 0) + (egressLacks ? NODE_WITHOUT_RTM : 0);
        }
        offer(new Step(
                edge.to(), entersWithRtm, cost, step.newEdges() + (filter.isCurrent(index) ? 0 : 1), index, step));
    }

    private void offer(Step step) {
        Step known = best[step.state()];
        if (known == null || step.compareTo(known) < 0) {
            best[step.state()] = step;
            frontier.add(step);
        }
    }

    private boolean isBest(Step step) {
        Step known = best[step.state()];
        return known != null && step.compareTo(known) == 0;
    }

    private PathResult.Found found(Step last) {
        List<TopologyLink> links = new ArrayList<>();
        for (Step step = last; step != null && step.edge() != Graph.ABSENT; step = step.previous()) {
            links.add(graph.edges[step.edge()].link());
        }
        return new PathResult.Found(
                links.reversed(), last.cost() & (NODE_WITHOUT_RTM - 1), (int) (last.cost() >>> METRIC_BITS));
    }
}
