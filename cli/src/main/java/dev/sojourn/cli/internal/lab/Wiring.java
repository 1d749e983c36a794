package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.lab.Topology.Node;
import dev.sojourn.cli.internal.lab.Topology.Port;
import dev.sojourn.cli.internal.lab.Topology.Segment;
import dev.sojourn.dataplane.net.Bandwidth;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Makes a topology's namespaces, links, addresses and queues. No device is ever in the host's own namespace. */
final class Wiring {
    /** The namespace of the bridges. No node's name starts with an underscore. */
    private static final String SWITCH = "_switch";

    /** Above one frame, but small, so that frames leave a queue at its rate and not in clumps. */
    private static final int BURST_OCTETS = 4000;

    /** A queue holds this share of a second's traffic. */
    private static final int QUEUE_DIVISOR = 10;

    private final Topology topology;
    private final Lab lab;

    Wiring(Topology topology, Lab lab) {
        this.topology = topology;
        this.lab = lab;
    }

    void build() {
        topology.nodes()
                .forEach(node -> lab.addSite(node.name())
                        .sh(kernelSettings(node.routerId().isPresent())));
        if (topology.links().stream().anyMatch(link -> link.ends().size() > 2)) {
            lab.addSite(SWITCH);
        }
        topology.links().forEach(this::connect);
        topology.nodes().forEach(this::configure);
        topology.nodes().forEach(this::awaitCarrier);
        if (topology.staticRoutes()) {
            topology.nodes().forEach(node -> lab.site(node.name()).batch("ip", StaticRoutes.of(topology, node.name())));
        }
    }

    private static String kernelSettings(boolean router) {
        return """
                cd /proc/sys/net
                echo %1$d > ipv4/ip_forward
                for scope in all default; do
                  echo 0 > ipv4/conf/$scope/rp_filter
                  [ -d ipv6 ] || continue
                  echo 0 > ipv6/conf/$scope/disable_ipv6
                  echo 0 > ipv6/conf/$scope/accept_dad
                  echo 1 > ipv6/conf/$scope/keep_addr_on_down
                  echo %1$d > ipv6/conf/$scope/forwarding
                done
                """.formatted(router ? 1 : 0);
    }

    private void connect(Segment link) {
        if (link.ends().size() == 2) {
            Port first = link.ends().getFirst();
            lab.site(first.node())
                    .batch("ip", List.of(veth(first.name(), link.ends().getLast(), link.mtu())));
            return;
        }
        List<String> lines =
                new ArrayList<>(List.of("link add name %s up type bridge mcast_snooping 0".formatted(link.name())));
        for (int i = 0; i < link.ends().size(); i++) {
            String leg = link.name() + "p" + i;
            lines.add(veth(leg, link.ends().get(i), link.mtu()));
            lines.add("link set dev %s master %s up".formatted(leg, link.name()));
        }
        lab.site(SWITCH).batch("ip", lines);
    }

    private String veth(String name, Port peer, int mtu) {
        return "link add name %s mtu %d type veth peer name %s mtu %d netns %s"
                .formatted(name, mtu, peer.name(), mtu, lab.site(peer.node()).namespace());
    }

    private void configure(Node node) {
        List<String> addresses = new ArrayList<>(List.of("link set dev lo up"));
        List<String> queues = new ArrayList<>();
        node.loopbacks().forEach(address -> addresses.add("address add " + address + " dev lo"));
        for (Port port : topology.ports(node.name())) {
            port.addresses().forEach(address -> addresses.add("address add " + address + " dev " + port.name()));
            addresses.add("link set dev " + port.name() + " up");
            port.queue()
                    .map(Bandwidth::bitsPerSecond)
                    .ifPresent(rate -> queues.add("qdisc add dev %s root tbf rate %d burst %d limit %d"
                            .formatted(port.name(), rate, BURST_OCTETS, BURST_OCTETS + rate / 8 / QUEUE_DIVISOR)));
        }
        Site site = lab.site(node.name());
        site.batch("ip", addresses);
        site.batch("tc", queues);
    }

    /** The kernel may take a second to notice a carrier, and drops what is sent until then. */
    private void awaitCarrier(Node node) {
        String namespace = lab.site(node.name()).namespace();
        for (Port port : topology.ports(node.name())) {
            BooleanSupplier up = () -> Shell.run("ip", "-netns", namespace, "link", "show", "dev", port.name())
                    .checked()
                    .contains("state UP");
            if (!Poll.until(Duration.ofSeconds(30), up)) {
                throw CommandException.failed(port.name() + " in node " + node.name() + " did not come up");
            }
        }
    }
}
