package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Draws topologies for tests. Router n is 192.0.2.n; on the k-th link drawn it has the address 10.0.k.n. */
public final class Sketch {
    private final Map<NodeId, List<TeLink>> links = new LinkedHashMap<>();
    private final Set<NodeId> overloaded = new HashSet<>();
    private int subnet;

    public static Ipv4Address id(int router) {
        return Ipv4Address.parse("192.0.2." + router);
    }

    public static NodeId.Router router(int router) {
        return new NodeId.Router(id(router));
    }

    public static Ipv4Address address(int link, int router) {
        return Ipv4Address.parse("10.0." + link + "." + router);
    }

    public static LinkAttributes.Builder cost(long metric) {
        return LinkAttributes.builder().teMetric(metric);
    }

    public static LinkAttributes.Builder rtm(long metric) {
        return cost(metric).rtm(RtmCapability.TWO_STEP);
    }

    /** One of router 1's interfaces, on the k-th link. */
    public static LocalLink local(int link, boolean up, LinkAttributes.Builder attributes) {
        List<IpPrefix> addresses = List.of(new IpPrefix(address(link, 1), 24));
        return new LocalLink(
                new Link(100 + link, "eth" + link, up, 1500, MacAddress.parse("02:00:00:00:00:01"), addresses),
                attributes.build());
    }

    public Sketch link(int a, int b, LinkAttributes.Builder both) {
        return link(a, b, both, both);
    }

    public Sketch link(int a, int b, LinkAttributes.Builder atA, LinkAttributes.Builder atB) {
        oneWay(a, b, atA);
        return add(b, router(a), atB);
    }

    public Sketch oneWay(int from, int to, LinkAttributes.Builder attributes) {
        subnet++;
        return add(from, router(to), attributes);
    }

    public Sketch lan(Map<Integer, LinkAttributes.Builder> routers) {
        subnet++;
        NodeId.Lan lan = new NodeId.Lan(IgpId.ospfNetwork(id(1), address(subnet, 1)));
        new TreeMap<>(routers).forEach((router, attributes) -> {
            add(router, lan, attributes);
            links.computeIfAbsent(lan, _ -> new ArrayList<>()).add(TeLink.attachment(lan, router(router), null));
        });
        return this;
    }

    public Sketch overload(int router) {
        overloaded.add(router(router));
        return this;
    }

    private Sketch add(int from, NodeId to, LinkAttributes.Builder attributes) {
        links.computeIfAbsent(router(from), _ -> new ArrayList<>())
                .add(new TeLink(
                        router(from), to, LinkEnd.of(address(subnet, from)), LinkEnd.UNKNOWN, attributes.build()));
        return this;
    }

    public List<TeNode> nodes() {
        return links.entrySet().stream()
                .map(node -> new TeNode(
                        node.getKey(),
                        IgpId.ospfRouter(id(0)),
                        List.of(),
                        overloaded.contains(node.getKey()),
                        node.getValue()))
                .toList();
    }

    /** As router 1 sees it. */
    public TeDatabase database() {
        TeDatabase database = new TeDatabase(id(1));
        database.replace(Source.STATIC, nodes());
        return database;
    }
}
