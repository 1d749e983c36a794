package dev.sojourn.speaker.internal.topology;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.speaker.internal.document.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The TE database as the API shows it. */
final class TopologyView {
    /** A broadcast network shows as a link for each pair of its routers, unless that would be thousands of them. */
    private static final int MAX_ROUTERS_PAIRED = 64;

    private TopologyView() {}

    static ObjectNode of(TeDatabase database) {
        Topology topology = database.topology();
        ObjectNode view = Json.object().put("router-id", topology.self().toString());
        ArrayNode sources = view.putArray("sources");
        database.statuses()
                .forEach((source, status) ->
                        sources.addObject().put("source", source.toString()).put("status", status));
        ArrayNode used = view.putArray("links");
        ArrayNode leftOut = view.putArray("left-out");
        Comparator<NodeId> routersFirst = Comparator.comparing(
                (NodeId node) -> node instanceof NodeId.Router(Ipv4Address id) ? id : null,
                Comparator.nullsLast(IpAddress::compareTo));
        for (NodeId node : topology.nodes().stream().sorted(routersFirst).toList()) {
            for (TopologyLink link : topology.linksFrom(node)) {
                if (!link.isUsable()) {
                    leftOut.add(link(link, link)
                            .put("status", Json.keyword(link.status()))
                            .put("reason", link.status().reason()));
                } else if (isPaired(topology, link.link().to())) {
                    topology.linksFrom(link.link().to()).stream()
                            .filter(off -> off.isUsable() && !off.link().to().equals(node))
                            .forEach(off -> used.add(link(link, off)
                                    .put("network", link.link().to().toString())));
                } else if (!isPaired(topology, node)) {
                    used.add(link(link, link));
                }
            }
        }
        return view;
    }

    private static boolean isPaired(Topology topology, NodeId node) {
        return node instanceof NodeId.Lan && topology.linksFrom(node).size() <= MAX_ROUTERS_PAIRED;
    }

    /** The two differ across a broadcast network: {@code first} leads onto it and {@code last} off it. */
    private static ObjectNode link(TopologyLink first, TopologyLink last) {
        LinkAttributes attributes = first.link().attributes();
        Map<String, @Nullable Object> link = new LinkedHashMap<>();
        link.put("from", first.link().from().toString());
        link.put("to", last.link().to().toString());
        end(link, "local", first.link().local());
        end(link, "remote", last.farEnd());
        link.put("te-metric", attributes.cost());
        link.put("igp-metric", attributes.igpMetric());
        link.put("maximum-bandwidth-bps", bits(attributes.maximum()));
        link.put("reservable-bandwidth-bps", bits(attributes.reservable()));
        link.put(
                "unreserved-bandwidth-bps",
                attributes.unreserved().isEmpty()
                        ? null
                        : attributes.unreserved().stream()
                                .map(Bandwidth::bitsPerSecond)
                                .toList());
        link.put(
                "admin-groups",
                attributes.adminGroups() == null ? null : Integer.toUnsignedLong(attributes.adminGroups()));
        link.put("delay-us", attributes.delayUs());
        link.put("delay-anomalous", attributes.delayAnomalous() ? Boolean.TRUE : null);
        link.put("delay-variation-us", attributes.delayVariationUs());
        link.put("rtm", attributes.rtm().modes());
        link.put("source", first.source().toString());
        link.put("area", first.link().area());
        link.values().removeIf(Objects::isNull);
        return (ObjectNode) Json.tree(link);
    }

    private static void end(Map<String, @Nullable Object> link, String side, LinkEnd end) {
        link.put(
                side + "-address", end.addresses().stream().sorted().findFirst().orElse(null));
        link.put(side + "-interface-id", end.interfaceId() == 0 ? null : Integer.toUnsignedLong(end.interfaceId()));
    }

    private static @Nullable Long bits(@Nullable Bandwidth bandwidth) {
        return bandwidth == null ? null : bandwidth.bitsPerSecond();
    }
}
