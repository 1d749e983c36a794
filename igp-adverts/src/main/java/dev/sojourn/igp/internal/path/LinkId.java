package dev.sojourn.igp.internal.path;

import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TopologyLink;

/** Names one direction of a link in a way that lasts from one topology to the next. */
public record LinkId(NodeId from, NodeId to, LinkEnd local) {

    public static LinkId of(TopologyLink link) {
        return new LinkId(link.link().from(), link.link().to(), link.link().local());
    }

    boolean names(TeLink link) {
        return link.to().equals(to) && !link.local().contradicts(local);
    }
}
