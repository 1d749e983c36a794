package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.List;

/**
 * All that one source knows of one node.
 *
 * @param igpId the node's name in the protocol that it was learned from
 * @param addresses further addresses of a router, such as loopbacks and an IPv6 TE router ID
 * @param overloaded whether paths may only start or end here
 * @param links those that leave it
 */
public record TeNode(NodeId id, IgpId igpId, List<IpAddress> addresses, boolean overloaded, List<TeLink> links) {
    public TeNode {
        addresses = List.copyOf(addresses);
        links = List.copyOf(links);
        for (TeLink link : links) {
            if (!link.from().equals(id)) {
                throw new IllegalArgumentException(id + " cannot report a link that leaves " + link.from());
            }
        }
    }
}
