package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.engine.view.Side;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.RecordRoute;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the pictures of the {@code view} package. */
final class Views {
    private Views() {}

    static LspView of(Lsp lsp) {
        PathMessage path = lsp.path();
        FlowDescriptor flow =
                lsp.resv == null ? null : lsp.resv().flowDescriptors().getFirst();
        Tunnel tunnel = lsp.role == Role.INGRESS ? lsp.tunnel() : null;
        Demand demand = Demand.of(path);
        return new LspView(
                lsp.key,
                Lsp.nameIn(path),
                lsp.role,
                lsp.state(),
                tunnel == null || tunnel.isCurrent(lsp),
                tunnel instanceof ConfiguredTunnel configured ? configured.definition : null,
                side(lsp.upstream, lsp.labelIn),
                side(lsp.downstream, lsp.labelOut),
                path.tspec().bandwidth(),
                demand.setupPriority(),
                demand.holdPriority(),
                PathMtu.of(lsp, path, flow),
                path.explicitRoute().map(ExplicitRoute::hops).orElse(List.of()),
                path.recordRoute().map(RecordRoute::items).orElse(List.of()),
                flow == null
                        ? List.of()
                        : flow.recordRoute().map(RecordRoute::items).orElse(List.of()),
                pairing(lsp, path),
                tunnel == null ? lsp.lastError : tunnel.lastError,
                tunnel == null ? lsp.history : tunnel.history,
                extensionStates(lsp));
    }

    private static List<Object> extensionStates(Lsp lsp) {
        if (lsp.extensionStates == null) {
            return List.of();
        }
        List<Object> states = new ArrayList<>(lsp.extensionStates.length);
        for (Object state : lsp.extensionStates) {
            if (state != null) {
                states.add(state);
            }
        }
        return List.copyOf(states);
    }

    static InterfaceView of(Node node, InterfaceSettings settings) {
        Link link = node.environment.network().link(settings.name()).orElse(null);
        int index = link == null ? 0 : link.index();
        List<Adjacency> neighbors = node.table.adjacencies().stream()
                .filter(adjacency -> adjacency.neighbor.interfaceIndex() == index)
                .toList();
        return new InterfaceView(
                settings,
                link,
                node.admission.reserved(index),
                neighbors.stream()
                        .mapToInt(adjacency -> adjacency.incomingCount)
                        .sum(),
                neighbors.stream()
                        .mapToInt(adjacency -> adjacency.outgoingCount)
                        .sum());
    }

    private static @Nullable Side side(@Nullable Adjacency adjacency, int label) {
        return adjacency == null
                ? null
                : new Side(adjacency.via.name(), adjacency.neighbor, label == Lsp.NO_LABEL ? null : new Label(label));
    }

    private static LspView.@Nullable Pairing pairing(Lsp lsp, PathMessage path) {
        if (lsp.association == null) {
            return null;
        }
        Lsp partner = lsp.node.pairs.partner(lsp);
        return new LspView.Pairing(
                lsp.association, Pairs.isReverse(lsp.association, path), partner == null ? null : partner.key);
    }
}
