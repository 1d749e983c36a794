package dev.sojourn.speaker.internal.topology;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.config.RtmMode;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A topology written by hand, for a network without an IGP or for what its IGP does not advertise. */
final class TopologyFile {
    private final Map<NodeId.Router, Section> routers = new LinkedHashMap<>();
    private final Map<Direction, TeLink> links = new LinkedHashMap<>();

    private record Direction(NodeId from, NodeId to, LinkEnd local) {
        Direction(TeLink link) {
            this(link.from(), link.to(), link.local());
        }
    }

    private TopologyFile() {}

    /** Throws {@link DocumentException} for any mistake. */
    static List<TeNode> read(Path file) {
        return Document.read(file, root -> new TopologyFile().read(root));
    }

    private List<TeNode> read(Section root) {
        // An export that failed leaves an empty file, which must not pass for a network without links.
        if (!root.has("routers") && !root.has("links")) {
            throw root.missing("links");
        }
        for (Section section : root.sections("routers")) {
            if (routers.put(new NodeId.Router(section.required("id", Types.IPV4)), section) != null) {
                throw section.error("id", "this router is listed twice; keep one entry");
            }
        }
        List<TeLink> twoWay = new ArrayList<>();
        for (Section section : root.sections("links")) {
            TeLink link = link(section);
            if (links.put(new Direction(link), link) != null) {
                throw section.error("from", "this link is listed twice; give parallel links each a local-address");
            }
            if (!section.get("one-way", Types.BOOLEAN, false)) {
                twoWay.add(link);
            }
        }
        Map<NodeId, List<TeLink>> byRouter = new LinkedHashMap<>();
        routers.keySet().forEach(router -> byRouter.put(router, new ArrayList<>()));
        links.values()
                .forEach(link -> byRouter.computeIfAbsent(link.from(), _ -> new ArrayList<>())
                        .add(link));
        for (TeLink link : twoWay) {
            List<TeLink> back = byRouter.computeIfAbsent(link.to(), _ -> new ArrayList<>());
            if (back.stream().noneMatch(other -> isWayBack(other, link) && links.containsKey(new Direction(other)))) {
                back.add(new TeLink(link.to(), link.from(), link.remote(), link.local(), link.attributes()));
            }
        }
        return byRouter.entrySet().stream()
                .map(each -> node((NodeId.Router) each.getKey(), each.getValue()))
                .toList();
    }

    private static boolean isWayBack(TeLink back, TeLink link) {
        return back.to().equals(link.from())
                && !back.local().contradicts(link.remote())
                && !back.remote().contradicts(link.local());
    }

    private TeNode node(NodeId.Router router, List<TeLink> leaving) {
        Section section = routers.get(router);
        return new TeNode(
                router,
                IgpId.ospfRouter(router.id()),
                section == null ? List.of() : section.list("addresses", Types.ADDRESS),
                section != null && section.get("overloaded", Types.BOOLEAN, false),
                leaving);
    }

    private static TeLink link(Section section) {
        Ipv4Address from = section.required("from", Types.IPV4);
        Ipv4Address to = section.required("to", Types.IPV4);
        if (from.equals(to)) {
            throw section.error("to", "a link joins two different routers");
        }
        LinkAttributes attributes = LinkValues.of(
                section.get("rtm", Types.keyword(RtmMode.class), RtmMode.OFF),
                section.optional("te-metric", InterfaceConfig.TE_METRIC),
                section.optional("bandwidth", Types.BANDWIDTH),
                section.optional("admin-groups", InterfaceConfig.WORD),
                section.optional("delay", InterfaceConfig.DELAY),
                section.optional("delay-variation", InterfaceConfig.DELAY));
        return new TeLink(
                new NodeId.Router(from),
                new NodeId.Router(to),
                end(section, "local"),
                end(section, "remote"),
                attributes);
    }

    private static LinkEnd end(Section section, String side) {
        return new LinkEnd(
                section.list(side + "-address", Types.ADDRESS),
                section.optional(side + "-interface-id", InterfaceConfig.WORD).orElse(0));
    }
}
