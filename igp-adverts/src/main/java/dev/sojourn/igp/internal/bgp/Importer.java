package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns learned routes into nodes and links, as a BGP-LS Consumer. */
final class Importer {
    /**
     * A link without a BGP-LS Attribute has most likely lost it to an error (RFC 9552 section 8.2.2). It is still there,
     * but with no metric and no limits it would draw every LSP, so it gets the worst metric instead.
     */
    private static final LinkAttributes LAST_RESORT =
            LinkAttributes.builder().igpMetric(0xFF_FFFF).build();

    private final Map<NodeDescriptor, Node> nodes = new LinkedHashMap<>();

    /** A node as the routes build it up. A link's attribute can name its ends too, so no Node NLRI is needed. */
    private static final class Node {
        final IgpId igpId;
        final Set<IpAddress> ids = new LinkedHashSet<>();
        final List<TeLink> links = new ArrayList<>();
        boolean overloaded;

        Node(IgpId igpId) {
            this.igpId = igpId;
        }

        /** The length of the IGP Router-ID tells what it names (RFC 9552 section 5.2.1.4). */
        NodeId id() {
            if (igpId.length() > 6) {
                return new NodeId.Lan(igpId);
            }
            for (IpAddress id : ids) {
                if (id instanceof Ipv4Address routerId) {
                    return new NodeId.Router(routerId);
                }
            }
            return igpId.length() == Integer.BYTES
                    ? new NodeId.Router(new Ipv4Address((int) igpId.bits()))
                    : new NodeId.Anonymous(igpId);
        }
    }

    private Importer() {}

    static List<TeNode> nodes(Map<Nlri, LinkStateAttribute> routes) {
        Importer importer = new Importer();
        routes.forEach(importer::name);
        routes.forEach(importer::link);
        return importer.nodes.values().stream()
                .map(node -> new TeNode(node.id(), node.igpId, List.copyOf(node.ids), node.overloaded, node.links))
                .toList();
    }

    private void name(Nlri nlri, LinkStateAttribute attribute) {
        Node near = node(nlri.local());
        if (near != null) {
            near.ids.addAll(attribute.localIds());
            near.overloaded |= nlri.remote() == null && attribute.overloaded();
        }
        Node far = node(nlri.remote());
        if (far != null) {
            far.ids.addAll(attribute.remoteIds());
        }
    }

    private void link(Nlri nlri, LinkStateAttribute attribute) {
        Node near = node(nlri.local());
        Node far = node(nlri.remote());
        if (near == null || far == null) {
            return;
        }
        Ipv4Address area = nlri.local().area();
        // An NLRI with a bad descriptor was discarded on arrival.
        LinkDescription ends = LinkTlvs.BGP_LS.read(nlri.descriptors(), _ -> {});
        LinkAttributes attributes = attribute.equals(LinkStateAttribute.NONE) ? LAST_RESORT : attribute.link();
        near.links.add(
                near.id() instanceof NodeId.Lan lan
                        ? TeLink.attachment(lan, far.id(), area)
                        : new TeLink(near.id(), far.id(), ends.local(), ends.remote(), attributes, area));
    }

    private @Nullable Node node(@Nullable NodeDescriptor descriptor) {
        IgpId igpId = descriptor == null ? null : descriptor.igpId();
        return igpId == null ? null : nodes.computeIfAbsent(descriptor, _ -> new Node(igpId));
    }
}
