package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.Ipv4Address;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, as the node that it leaves reports it.
 *
 * @param area the OSPF area, if it was learned in one
 */
public record TeLink(
        NodeId from,
        NodeId to,
        LinkEnd local,
        LinkEnd remote,
        LinkAttributes attributes,
        @Nullable Ipv4Address area) {

    public TeLink(NodeId from, NodeId to, LinkEnd local, LinkEnd remote, LinkAttributes attributes) {
        this(from, to, local, remote, attributes, null);
    }

    /** The link from a broadcast network to one of its routers, which costs nothing and limits nothing. */
    public static TeLink attachment(NodeId.Lan lan, NodeId router, @Nullable Ipv4Address area) {
        LinkAttributes free = LinkAttributes.builder().igpMetric(0).build();
        return new TeLink(lan, router, LinkEnd.UNKNOWN, LinkEnd.UNKNOWN, free, area);
    }

    /** This report with whatever another one of the same link adds. */
    public TeLink plus(TeLink other) {
        return new TeLink(
                from,
                to,
                local.plus(other.local),
                remote.plus(other.remote),
                attributes.orElse(other.attributes),
                area);
    }
}
