package dev.sojourn.igp.internal.wire;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import org.jspecify.annotations.Nullable;

/** What a list of TLVs says of one direction of a link. */
public record LinkDescription(LinkEnd local, LinkEnd remote, LinkAttributes attributes) {

    /** This description, with its gaps filled from another one of the same link. */
    public LinkDescription plus(LinkDescription other) {
        return new LinkDescription(
                local.plus(other.local), remote.plus(other.remote), attributes.orElse(other.attributes));
    }

    public LinkDescription withIgpMetric(long metric) {
        return new LinkDescription(
                local,
                remote,
                LinkAttributes.builder().igpMetric(metric).build().orElse(attributes));
    }

    public TeLink between(NodeId from, NodeId to, @Nullable Ipv4Address area) {
        return new TeLink(from, to, local, remote, attributes, area);
    }
}
