package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What signalling knows of the LSPs at this node. */
public interface LabelBindings {
    /** The LSP that has this label from the node's own range. */
    Optional<Binding> byLabel(Label in);

    Optional<Binding> byFec(RsvpFec fec);

    /**
     * An LSP that has its labels.
     *
     * @param in absent at the ingress
     * @param next absent at the egress
     */
    record Binding(
            RsvpFec fec, @Nullable Label in, @Nullable Next next) {}

    /** The downstream neighbour and the label that it gave. */
    record Next(NextHop hop, Label label) {}
}
