package dev.sojourn.speaker.internal.topology;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.path.LinkId;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way from one router to the next, which is one hop of an explicit route.
 *
 * @param first the link that leaves the one router
 * @param last the link that reaches the other: the same, unless a broadcast network lies between
 */
record Step(TopologyLink first, TopologyLink last) {

    static List<Step> along(List<TopologyLink> path) {
        List<Step> steps = new ArrayList<>();
        int start = 0;
        for (int end = 0; end < path.size(); end++) {
            if (!(path.get(end).link().to() instanceof NodeId.Lan)) {
                steps.add(new Step(path.get(start), path.get(end)));
                start = end + 1;
            }
        }
        return steps;
    }

    /** The steps of a route that was computed before, as far as the topology still has them. */
    static List<Step> trace(Topology topology, List<Hop> route, IpAddress destination) {
        List<Step> steps = new ArrayList<>();
        NodeId at = topology.self();
        for (Hop hop : route) {
            Optional<Step> next = leaving(topology, at)
                    .filter(step -> hop.equals(step.hop(destination)))
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            steps.add(next.get());
            at = next.get().to();
        }
        return steps;
    }

    private static Stream<Step> leaving(Topology topology, NodeId router) {
        return topology.linksFrom(router).stream()
                .flatMap(link -> link.link().to() instanceof NodeId.Lan lan
                        ? topology.linksFrom(lan).stream().map(off -> new Step(link, off))
                        : Stream.of(new Step(link, link)));
    }

    NodeId from() {
        return first.link().from();
    }

    NodeId to() {
        return last.link().to();
    }

    Stream<LinkId> links() {
        return Stream.of(LinkId.of(first), LinkId.of(last)).distinct();
    }

    /** The far interface's address; else the near end of an unnumbered link; else the far router's ID, if that fits. */
    @Nullable
    Hop hop(IpAddress destination) {
        Optional<IpAddress> address = last.farEnd().addressLike(destination);
        if (address.isPresent()) {
            return new Hop.Strict(address.get());
        }
        int interfaceId = first.link().local().interfaceId();
        if (interfaceId != 0 && from() instanceof NodeId.Router(Ipv4Address near)) {
            return new Hop.Unnumbered(near, interfaceId);
        }
        return to() instanceof NodeId.Router(Ipv4Address far) && far.sameFamily(destination)
                ? new Hop.Strict(far)
                : null;
    }
}
