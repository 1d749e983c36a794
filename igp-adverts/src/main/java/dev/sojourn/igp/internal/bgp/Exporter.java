package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the TE database into routes, as a BGP-LS Producer. It reads each source's own report and not the merged view,
 * so that nothing learned from a peer goes out again and keeps itself alive.
 */
final class Exporter {
    private final BgpSettings settings;
    private final TeDatabase database;
    private final Topology topology;
    private final List<LocalLink> interfaces;
    private final Set<LocalLink> covered = new HashSet<>();
    private final Map<Nlri, LinkStateAttribute> nodes = new LinkedHashMap<>();
    private final Map<Nlri, LinkStateAttribute> links = new LinkedHashMap<>();

    private Exporter(BgpSettings settings, TeDatabase database) {
        this.settings = settings;
        this.database = database;
        topology = database.topology();
        interfaces = database.localLinks();
    }

    /**
     * Nodes come before links.
     *
     * @param isisLevel which is also the Protocol-ID of what IS-IS reports
     */
    static Map<Nlri, LinkStateAttribute> routes(BgpSettings settings, TeDatabase database, int isisLevel) {
        Exporter exporter = new Exporter(settings, database);
        exporter.add(NodeDescriptor.OSPF, database.reportedBy(Source.OSPF));
        exporter.add(isisLevel, database.reportedBy(Source.ISIS));
        exporter.add(NodeDescriptor.STATIC, database.reportedBy(Source.STATIC));
        exporter.addDirect();
        Map<Nlri, LinkStateAttribute> routes = new LinkedHashMap<>(exporter.nodes);
        routes.putAll(exporter.links);
        return routes;
    }

    private void add(int protocol, List<TeNode> report) {
        Map<NodeId, TeNode> byId = new HashMap<>();
        report.forEach(node -> byId.putIfAbsent(node.id(), node));
        for (TeNode node : report) {
            // RFC 9552 section 5.9: what an unreachable node said may be long out of date.
            if (topology.isReachable(node.id())) {
                for (TeLink link : node.links()) {
                    TeNode far = byId.get(link.to());
                    if (far != null) {
                        addLink(protocol, node, far, link);
                    }
                }
            }
        }
    }

    /**
     * A router that runs no IGP here hears of its own links from a peer, and answers with what it knows of them at first
     * hand, such as RTM. Section 5.2 calls that Direct.
     */
    private void addDirect() {
        for (TeNode node : database.reportedBy(Source.BGP_LS)) {
            for (TeLink link : node.links()) {
                LocalLink local = interfaceOf(link);
                if (local != null && !covered.contains(local) && link.to() instanceof NodeId.Router far) {
                    TeLink bare = new TeLink(link.from(), far, link.local(), link.remote(), LinkAttributes.NONE);
                    addLink(NodeDescriptor.DIRECT, direct(topology.self()), direct(far), bare);
                }
            }
        }
    }

    private static TeNode direct(NodeId.Router router) {
        return new TeNode(router, IgpId.ospfRouter(router.id()), List.of(), false, List.of());
    }

    private void addLink(int protocol, TeNode near, TeNode far, TeLink link) {
        NodeDescriptor from = describe(protocol, link, near);
        nodes.computeIfAbsent(
                Nlri.node(from),
                _ -> new LinkStateAttribute(near.overloaded(), ids(near), List.of(), LinkAttributes.NONE));
        LinkAttributes attributes = link.attributes();
        LocalLink local = interfaceOf(link);
        if (local != null) {
            covered.add(local);
            if (!local.link().up()) {
                return;
            }
            attributes = attributes
                    .orElse(local.attributes())
                    .withRtm(local.attributes().rtm());
        }
        links.putIfAbsent(
                new Nlri(from, describe(protocol, link, far), LinkTlvs.BGP_LS.identify(link.local(), link.remote())),
                new LinkStateAttribute(false, ids(near), ids(far), attributes));
    }

    private @Nullable LocalLink interfaceOf(TeLink link) {
        return link.from().equals(topology.self())
                ? interfaces.stream()
                        .filter(local -> local.is(link.local()))
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private NodeDescriptor describe(int protocol, TeLink link, TeNode node) {
        return NodeDescriptor.of(protocol, settings.instanceId(), settings.localAs(), link.area(), node.igpId());
    }

    /** The TE router IDs (section 5.3.2.1). */
    private static List<IpAddress> ids(TeNode node) {
        List<IpAddress> ids = new ArrayList<>();
        if (node.id() instanceof NodeId.Router(Ipv4Address id)) {
            ids.add(id);
        }
        node.addresses().stream().filter(Ipv6Address.class::isInstance).forEach(ids::add);
        return ids;
    }
}
