package dev.sojourn.igp.internal.isis;

import com.google.common.collect.Iterables;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the link-state database into nodes and links, folding extended LSPs into the router that they speak for. */
final class TopologyReader {
    /** Joining entries is quadratic in this, and a peer chooses it. */
    private static final int MAX_PARALLEL_LINKS = 64;

    private final Map<SourceId, LspContents> sources;
    private final IsisSettings settings;
    private final Ipv4Address routerId;

    TopologyReader(Map<SourceId, LspContents> sources, IsisSettings settings, Ipv4Address routerId) {
        this.sources = sources;
        this.settings = settings;
        this.routerId = routerId;
    }

    List<TeNode> nodes() {
        List<TeNode> nodes = new ArrayList<>();
        sources.forEach((source, contents) -> {
            if (!isVirtual(source)) {
                NodeId id = nodeId(source);
                List<TeLink> links = links(source, contents).stream()
                        .map(neighbor -> id instanceof NodeId.Lan lan
                                ? TeLink.attachment(lan, nodeId(neighbor.id()), null)
                                : neighbor.link()
                                        .withIgpMetric(neighbor.metric())
                                        .between(id, nodeId(neighbor.id()), null))
                        .toList();
                nodes.add(new TeNode(
                        id, source.igpId(), contents.addresses(), !source.isLan() && contents.overloaded(), links));
            }
        });
        return nodes;
    }

    /** Attributes are added in the order of precedence of RFC 5311 section 6.4. */
    private List<Neighbor> links(SourceId source, LspContents original) {
        Map<SourceId, List<Neighbor>> links = new LinkedHashMap<>();
        for (Neighbor entry : original.adjacencies()) {
            if (!isVirtual(entry.id())) {
                add(links.computeIfAbsent(entry.id(), _ -> new ArrayList<>()), entry);
            }
        }
        Stream.concat(Stream.of(original), extensions(source, original))
                .flatMap(contents -> contents.attributes().stream())
                .forEach(entry -> describe(links.getOrDefault(entry.id(), List.of()), entry));
        return links.values().stream().flatMap(List::stream).toList();
    }

    /**
     * The extended LSP sets that count: both sides name each other, so that no system speaks for another unasked
     * (section 4.3), and the router is not overloaded (section 6.3).
     */
    private Stream<LspContents> extensions(SourceId source, LspContents original) {
        if (original.overloaded()) {
            return Stream.empty();
        }
        return original.adjacencies().stream()
                .map(Neighbor::id)
                .distinct()
                .sorted(Comparator.comparingLong(id -> id.system().bits()))
                .map(this::contents)
                .filter(contents -> source.system().equals(contents.alias()) && contents.isAdjacentTo(source));
    }

    /** Entries of one topology are parallel links unless their addresses agree; another topology repeats them. */
    private static void add(List<Neighbor> parallel, Neighbor entry) {
        int at = indexOfMatch(parallel, entry);
        if (at < 0 && parallel.size() == 1 && parallel.getFirst().topology() != entry.topology()) {
            at = indexOfCandidate(parallel, entry);
        }
        if (at >= 0) {
            parallel.set(at, parallel.get(at).plus(entry));
        } else if (parallel.size() < MAX_PARALLEL_LINKS) {
            parallel.add(entry);
        }
    }

    private static void describe(List<Neighbor> parallel, Neighbor entry) {
        int match = indexOfMatch(parallel, entry);
        int at = match >= 0 ? match : indexOfCandidate(parallel, entry);
        if (at >= 0) {
            parallel.set(at, parallel.get(at).plus(entry));
        }
    }

    private static int indexOfMatch(List<Neighbor> parallel, Neighbor entry) {
        return Iterables.indexOf(
                parallel, known -> known.link().local().matches(entry.link().local()));
    }

    /** The only link there is, or else one that has no name yet and can take the entry's. */
    private static int indexOfCandidate(List<Neighbor> parallel, Neighbor entry) {
        LinkEnd end = entry.link().local();
        if (parallel.size() == 1) {
            return parallel.getFirst().link().local().contradicts(end) ? -1 : 0;
        }
        return end.equals(LinkEnd.UNKNOWN)
                ? -1
                : Iterables.indexOf(parallel, known -> known.link().local().equals(LinkEnd.UNKNOWN));
    }

    private boolean isVirtual(SourceId source) {
        return source.system().equals(settings.system()) || contents(source).alias() != null;
    }

    private LspContents contents(SourceId source) {
        return sources.getOrDefault(source, LspContents.EMPTY);
    }

    private NodeId nodeId(SourceId source) {
        if (source.isLan()) {
            return new NodeId.Lan(source.igpId());
        }
        Ipv4Address advertised = contents(source).routerId();
        if (advertised != null && !advertised.isUnspecified()) {
            return new NodeId.Router(advertised);
        }
        return source.system().equals(settings.router())
                ? new NodeId.Router(routerId)
                : new NodeId.Anonymous(source.igpId());
    }
}
