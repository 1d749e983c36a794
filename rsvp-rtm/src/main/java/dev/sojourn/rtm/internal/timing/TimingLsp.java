package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import org.jspecify.annotations.Nullable;

/**
 * What the timing path needs to know of an LSP in which this node takes part.
 *
 * @param mode that of the outgoing interface; at the egress, of the incoming one
 * @param labelIn null at the ingress
 * @param downstream null at the egress
 */
public record TimingLsp(
        TunnelId tunnel,
        RtmMode mode,
        @Nullable Label labelIn,
        @Nullable Downstream downstream) {
    /** The way to the next RTM node, at which {@code ttl} expires. */
    public record Downstream(NextHop nextHop, Label label, int ttl) {}
}
