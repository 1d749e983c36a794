package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Decides what the extended LSP says. It names the router as its only neighbour and no prefix, so no shortest path can
 * end here or lead through here (RFC 5311 sections 4.2.3 and 5).
 */
final class Advertisement {
    /** MaxLinkMetric - 1, as section 4.2.3 recommends. */
    private static final int METRIC_TO_ROUTER = 0xFF_FFFE;

    private static final LinkDescription BLANK =
            new LinkDescription(LinkEnd.UNKNOWN, LinkEnd.UNKNOWN, LinkAttributes.NONE);

    /**
     * By interface name. An entry outlasts the router's own word for the link, so that RTM does not come and go while
     * the router restarts. That is safe, since TLV 23 alone makes no link (section 4.5).
     */
    private Map<String, Neighbor> links = Map.of();

    private List<String> routerAreas = List.of();

    /** Pairs each interface with the neighbour that the router reports on it. */
    void update(List<LocalLink> interfaces, SourceId router, Map<SourceId, LspContents> sources) {
        Map<String, Neighbor> updated = new TreeMap<>();
        for (LocalLink local : interfaces) {
            Neighbor known = neighborOn(local, router, sources)
                    .orElse(links.get(local.link().name()));
            if (known != null && local.link().up()) {
                LinkDescription link = known.link();
                boolean named = local.is(link.local());
                LinkDescription described = new LinkDescription(
                        named ? link.local() : endOf(local),
                        named ? link.remote() : LinkEnd.UNKNOWN,
                        local.attributes());
                updated.put(local.link().name(), new Neighbor(0, known.id(), known.metric(), described));
            }
        }
        links = updated;
        LspContents original = sources.get(router);
        if (original != null) {
            routerAreas = original.areas();
        }
    }

    List<String> interfaces() {
        return List.copyOf(links.keySet());
    }

    List<Tlv> tlvs(IsisSettings settings) {
        List<Tlv> tlvs = new ArrayList<>();
        tlvs.add(TlvType.areaAddress(area(settings.net())));
        tlvs.add(TlvType.protocolsSupported());
        tlvs.add(new Tlv(
                TlvType.IS_ALIAS, settings.router().write(Unpooled.buffer()).writeByte(0)));
        tlvs.add(new Neighbor(0, SourceId.of(settings.router()), METRIC_TO_ROUTER, BLANK)
                .toTlv(TlvType.IS_REACHABILITY));
        links.values().forEach(link -> tlvs.add(link.toTlv(TlvType.IS_NEIGHBOR_ATTRIBUTE)));
        return tlvs;
    }

    /** Section 4.2.4: the area must be one of the router's. Level 2 has an adjacency even if ours is not. */
    private String area(Net net) {
        return routerAreas.isEmpty() || routerAreas.contains(net.area()) ? net.area() : routerAreas.getFirst();
    }

    private static Optional<Neighbor> neighborOn(LocalLink local, SourceId router, Map<SourceId, LspContents> sources) {
        List<Neighbor> reported =
                sources.getOrDefault(router, LspContents.EMPTY).adjacencies();
        return reported.stream()
                .filter(neighbor -> local.is(neighbor.link().local()))
                .findFirst()
                .or(() -> bySubnet(local, reported, router, sources));
    }

    /**
     * A router may leave out a link's addresses; FRR does after some starts. The neighbour is then the only one that
     * advertises the interface's subnet too.
     */
    private static Optional<Neighbor> bySubnet(
            LocalLink local, List<Neighbor> reported, SourceId router, Map<SourceId, LspContents> sources) {
        List<IpPrefix> subnets =
                local.link().addresses().stream().map(IpPrefix::network).toList();
        List<Neighbor> candidates = reported.stream()
                .filter(neighbor -> neighbor.link().local().equals(LinkEnd.UNKNOWN))
                .filter(neighbor -> systemsBehind(neighbor.id(), sources)
                        .filter(system -> !system.equals(router))
                        .map(system -> sources.getOrDefault(system, LspContents.EMPTY))
                        .anyMatch(contents -> !Collections.disjoint(contents.prefixes(), subnets)))
                .toList();
        boolean unique = candidates.stream().map(Neighbor::id).distinct().count() == 1;
        return unique ? Optional.of(candidates.getFirst()) : Optional.empty();
    }

    private static Stream<SourceId> systemsBehind(SourceId neighbor, Map<SourceId, LspContents> sources) {
        return neighbor.isLan()
                ? sources.getOrDefault(neighbor, LspContents.EMPTY).adjacencies().stream()
                        .map(Neighbor::id)
                : Stream.of(neighbor);
    }

    private static LinkEnd endOf(LocalLink local) {
        return new LinkEnd(
                local.link().addresses().stream().map(IpPrefix::address).toList(),
                local.link().index());
    }
}
