package dev.sojourn.igp.internal.ospf;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.ExtendedLinkLsa;
import dev.sojourn.igp.internal.ospf.lsa.LinkKey;
import dev.sojourn.igp.internal.ospf.lsa.LinkTlv;
import dev.sojourn.igp.internal.ospf.lsa.NetworkLsa;
import dev.sojourn.igp.internal.ospf.lsa.RouterLsa;
import dev.sojourn.igp.internal.ospf.lsa.TeLsa;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns LSAs into TE nodes. Router and network LSAs say which links exist; TE and Extended Link LSAs only add to what
 * is known of those, so one that outlives its adjacency does no harm.
 */
final class TopologyReader {
    private static final Ipv4Address HOST_MASK = new Ipv4Address(-1);

    private final Map<Ipv4Address, Ipv4Address> teRouterIds = new HashMap<>();
    private final ListMultimap<Scoped, Lsa> networks = ArrayListMultimap.create();
    private final ListMultimap<Scoped, LinkTlv> teLinks = ArrayListMultimap.create();
    private final ListMultimap<Scoped, Lsa> extendedLinks = ArrayListMultimap.create();
    private final Set<IpAddress> interfaceAddresses = new HashSet<>();

    /** A router ID or a designated router's address, within one area. */
    private record Scoped(Ipv4Address area, Ipv4Address id) {}

    private TopologyReader() {}

    /**
     * Gives a node for each router LSA and each network LSA.
     *
     * @param lsas with those of a router in the order of their Link State IDs
     * @param ospfRouterId ospfd's name for this router
     * @param self our name for it
     */
    static List<TeNode> read(List<Lsa> lsas, Ipv4Address ospfRouterId, Ipv4Address self) {
        TopologyReader reader = new TopologyReader();
        reader.teRouterIds.put(ospfRouterId, self);
        lsas.forEach(reader::index);
        List<TeNode> nodes = new ArrayList<>();
        for (Lsa lsa : lsas) {
            if (lsa.body() instanceof RouterLsa router && lsa.header().id().equals(lsa.router())) {
                nodes.add(reader.router(lsa, router));
            } else if (lsa.body() instanceof NetworkLsa network) {
                nodes.add(reader.network(lsa, network));
            }
        }
        return nodes;
    }

    private void index(Lsa lsa) {
        Scoped router = new Scoped(lsa.area(), lsa.router());
        switch (lsa.body()) {
            case RouterLsa(List<RouterLsa.Entry> entries) ->
                entries.stream()
                        .map(RouterLsa.Entry::key)
                        .filter(LinkKey::joinsRouters)
                        .forEach(key -> interfaceAddresses.add(key.data()));
            case NetworkLsa _ ->
                networks.put(new Scoped(lsa.area(), lsa.header().id()), lsa);
            case ExtendedLinkLsa _ -> extendedLinks.put(router, lsa);
            case TeLsa te -> {
                teLinks.putAll(router, te.links());
                if (te.routerAddress() != null) {
                    teRouterIds.putIfAbsent(lsa.router(), te.routerAddress());
                }
            }
        }
    }

    private NodeId.Router node(Ipv4Address ospfRouterId) {
        return new NodeId.Router(teRouterIds.getOrDefault(ospfRouterId, ospfRouterId));
    }

    private TeNode network(Lsa lsa, NetworkLsa network) {
        NodeId.Lan lan =
                new NodeId.Lan(IgpId.ospfNetwork(lsa.router(), lsa.header().id()));
        List<TeLink> links = network.routers().stream()
                .distinct()
                .map(router -> TeLink.attachment(lan, node(router), lsa.area()))
                .toList();
        return new TeNode(lan, lan.id(), List.of(), false, links);
    }

    private TeNode router(Lsa lsa, RouterLsa router) {
        List<IpAddress> addresses = new ArrayList<>(List.of(lsa.router()));
        List<TeLink> links = new ArrayList<>();
        for (RouterLsa.Entry entry : router.links()) {
            LinkKey key = entry.key();
            if (key.joinsRouters()) {
                links.add(link(lsa, entry));
            } else if (isLoopback(key)) {
                addresses.add(key.id());
            }
        }
        return new TeNode(node(lsa.router()), IgpId.ospfRouter(lsa.router()), addresses, false, links);
    }

    /** A host route may also name the neighbour's end of a point-to-point link (RFC 2328 section 12.4.1.1). */
    private boolean isLoopback(LinkKey key) {
        return key.type() == LinkKey.STUB && key.data().equals(HOST_MASK) && !interfaceAddresses.contains(key.id());
    }

    private TeLink link(Lsa lsa, RouterLsa.Entry entry) {
        LinkKey key = entry.key();
        Scoped router = new Scoped(lsa.area(), lsa.router());
        NodeId from = node(lsa.router());
        NodeId to = key.type() == LinkKey.TRANSIT ? lan(lsa, key.id()) : node(key.id());
        LinkAttributes plain = LinkAttributes.builder()
                .igpMetric(entry.metric())
                .rtm(rtm(router, key))
                .build();
        LinkEnd local = key.localEnd();
        for (LinkTlv te : teLinks.get(router)) {
            if (te.type() == key.type()
                    && te.id().equals(key.id())
                    && !te.local().contradicts(local)) {
                LinkAttributes attributes = plain.orElse(te.attributes());
                if (local.addresses().isEmpty()) {
                    // FRR gives the address that an unnumbered interface borrows, which does not tell it from others.
                    return new TeLink(
                            from, to, local, LinkEnd.unnumbered(te.remote().interfaceId()), attributes, lsa.area());
                }
                LinkEnd remote = key.type() == LinkKey.TRANSIT ? LinkEnd.UNKNOWN : te.remote();
                return new TeLink(from, to, local.plus(te.local()), remote, attributes, lsa.area());
            }
        }
        return new TeLink(from, to, local, LinkEnd.UNKNOWN, plain, lsa.area());
    }

    /** A designated router that has changed its ID leaves a second network LSA behind; prefer one that lists us. */
    private NodeId.Lan lan(Lsa router, Ipv4Address address) {
        Ipv4Address designatedRouter = networks.get(new Scoped(router.area(), address)).stream()
                .max(Comparator.comparing((Lsa lsa) -> lsa.body() instanceof NetworkLsa network
                                && network.routers().contains(router.router()))
                        .thenComparingInt(lsa -> -lsa.header().ageSeconds()))
                .map(Lsa::router)
                .orElse(Ipv4Address.ANY);
        return new NodeId.Lan(IgpId.ospfNetwork(designatedRouter, address));
    }

    /**
     * The lowest opaque ID speaks for a link (RFC 7684 section 3.1). That holds for each opaque type by itself: where
     * ospfd keeps type 8 for segment routing, its LSA says nothing of RTM and the private-use one does.
     */
    private RtmCapability rtm(Scoped router, LinkKey key) {
        int decidedType = 0;
        for (Lsa lsa : extendedLinks.get(router)) {
            if (lsa.body() instanceof ExtendedLinkLsa(LinkKey link, RtmCapability rtm)
                    && link.equals(key)
                    && lsa.header().opaqueType() != decidedType) {
                if (rtm.isCapable()) {
                    return rtm;
                }
                decidedType = lsa.header().opaqueType();
            }
        }
        return RtmCapability.NONE;
    }
}
