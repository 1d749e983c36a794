package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/** Stands in for an IGP that converges at once, on the fewest hops. */
final class Routing {
    private final Map<IpAddress, SimNode> owners = new HashMap<>();
    private final Map<SimNode, Map<SimNode, SimLink>> treesByDestination = new HashMap<>();

    void assign(IpAddress address, SimNode owner) {
        owners.put(address, owner);
    }

    Optional<SimNode> owner(IpAddress address) {
        return Optional.ofNullable(owners.get(address));
    }

    void forget() {
        treesByDestination.clear();
    }

    Optional<NextHop> route(SimNode from, IpAddress destination) {
        return owner(destination)
                .map(to -> treesByDestination.computeIfAbsent(to, Routing::tree).get(from))
                .map(link ->
                        new NextHop(link.interfaceIndex(from), link.farEnd(from).addressLike(destination)));
    }

    private static Map<SimNode, SimLink> tree(SimNode root) {
        Map<SimNode, SimLink> toward = new HashMap<>();
        Queue<SimNode> frontier = new ArrayDeque<>(List.of(root));
        while (!frontier.isEmpty()) {
            SimNode near = frontier.remove();
            for (SimLink link : near.links()) {
                SimNode far = link.peerOf(near);
                if (link.isUp() && !far.equals(root) && toward.putIfAbsent(far, link) == null) {
                    frontier.add(far);
                }
            }
        }
        return toward;
    }
}
