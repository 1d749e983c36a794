package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a packet sent into an LSP goes.
 *
 * @param nodes the nodes that it reaches, the ingress first
 * @param links the links between them
 * @param fault why it did not reach the egress, if it did not
 */
public record Trace(List<SimNode> nodes, List<SimLink> links, Optional<String> fault) {
    private static final int MAX_TTL = 255;

    public boolean delivered() {
        return fault.isEmpty();
    }

    /** Such as {@code A B C}. */
    @Override
    public String toString() {
        return nodes.stream().map(SimNode::name).collect(Collectors.joining(" "))
                + fault.map(why -> ": " + why).orElse("");
    }

    static Trace follow(SimNode ingress, LspView lsp) {
        List<SimNode> nodes = new ArrayList<>(List.of(ingress));
        List<SimLink> links = new ArrayList<>();
        String fault = walk(lsp, nodes, links);
        return new Trace(List.copyOf(nodes), List.copyOf(links), Optional.ofNullable(fault));
    }

    private static @Nullable String walk(LspView lsp, List<SimNode> nodes, List<SimLink> links) {
        if (lsp.out() == null || lsp.out().label() == null) {
            return "the ingress has no label";
        }
        NextHop hop = lsp.out().neighbor();
        Label label = lsp.out().label();
        while (links.size() < MAX_TTL) {
            SimLink link = nodes.getLast()
                    .link(hop.interfaceIndex())
                    .filter(SimLink::isUp)
                    .orElse(null);
            if (link == null) {
                return "the next link is down";
            }
            SimNode node = link.peerOf(nodes.getLast());
            links.add(link);
            nodes.add(node);
            ForwardingEntry entry = node.forwarder().lookup(label).orElse(null);
            if (entry instanceof ForwardingEntry.Swap swap) {
                hop = swap.nextHop();
                label = swap.labels().isEmpty()
                        ? Label.IMPLICIT_NULL
                        : swap.labels().getFirst();
            } else if (entry == null && !label.isNull()) {
                return "no entry for label " + label;
            } else {
                return node.network().isLocal(lsp.key().to()) ? null : "the labels end before the egress";
            }
        }
        return "the labels loop";
    }
}
