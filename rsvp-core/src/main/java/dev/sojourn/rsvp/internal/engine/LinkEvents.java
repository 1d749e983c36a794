package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Acts on changes in links, addresses and routes, and on the loss of a neighbour. */
final class LinkEvents implements Network.Listener {
    /** Routes change in bursts, often as a removal and then an addition. */
    private static final long ROUTE_SETTLING_NS = 20_000_000;

    private final Node node;
    private final TimerQueue.Timer routesSettled;

    LinkEvents(Node node) {
        this.node = node;
        routesSettled = node.timer(this::followRoutes);
    }

    @Override
    public void linkChanged(Link link) {
        node.run(this::readInterfaces);
    }

    @Override
    public void linkRemoved(Link link) {
        node.run(this::readInterfaces);
    }

    @Override
    public void routesChanged() {
        if (!routesSettled.isSet()) {
            node.timers().set(routesSettled, node.now() + ROUTE_SETTLING_NS);
        }
    }

    void stop() {
        node.environment.network().removeListener(this);
        node.timers().cancel(routesSettled);
    }

    void readInterfaces() {
        Set<Integer> changed = node.interfaces.update(node.settings.interfaces());
        List<Adjacency> affected = node.table.adjacencies().stream()
                .filter(adjacency -> changed.contains(adjacency.neighbor.interfaceIndex()))
                .toList();
        for (Adjacency adjacency : affected) {
            RsvpInterface via = node.interfaces.get(adjacency.neighbor.interfaceIndex());
            if (via != null && via.reaches(adjacency.neighbor.address())) {
                adjacency.via = via;
                node.softState.recheckAll(adjacency.incoming());
                node.softState.recheckAll(adjacency.outgoing());
            } else {
                lose(adjacency, adjacency.via.name() + (via == null ? " no longer runs RSVP" : " went down"), true);
            }
        }
        for (int index : changed) {
            RsvpInterface via = node.interfaces.get(index);
            if (via == null) {
                node.admission.forget(index);
            } else {
                node.admission.resize(via);
            }
        }
        node.ingress.retrySoon();
    }

    /**
     * Ends what runs through a neighbour.
     *
     * @param linkLost whether the kernel knows of it too, so that routing may already have another way
     */
    void lose(Adjacency adjacency, String reason, boolean linkLost) {
        // First those that come in: the end of a forward LSP is also the end of the reverse LSP that goes out.
        for (Lsp lsp : adjacency.incoming()) {
            if (!lsp.removed) {
                node.count(EngineCounter.NEIGHBOR_LOST);
                node.teardown.remove(lsp, reason);
            }
        }
        for (Lsp lsp : adjacency.outgoing()) {
            if (lsp.removed || lsp.downstream != adjacency) {
                continue;
            }
            node.count(EngineCounter.NEIGHBOR_LOST);
            if (linkLost && lsp.role == Role.TRANSIT && isRoutedElsewhere(lsp)) {
                node.softState.recheckNow(lsp);
            } else {
                node.teardown.failOutgoing(lsp, RsvpError.NO_ROUTE, reason);
            }
        }
    }

    private boolean isRoutedElsewhere(Lsp lsp) {
        return lsp.routedToward != null
                && node.environment
                        .network()
                        .route(lsp.routedToward)
                        .filter(via -> !lsp.leavesBy(via.interfaceIndex()))
                        .isPresent();
    }

    private void followRoutes() {
        node.table.routed().forEach((routed, lsps) -> {
            if (!node.environment.network().route(routed.toward()).equals(Optional.of(routed.nextHop()))) {
                node.softState.recheckAll(lsps);
            }
        });
        node.ingress.retrySoon();
    }
}
