package dev.sojourn.cli.internal.lab;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.io.Resources;
import dev.sojourn.cli.internal.lab.Topology.Experiment;
import dev.sojourn.cli.internal.lab.Topology.Node;
import dev.sojourn.cli.internal.lab.Topology.Port;
import dev.sojourn.cli.internal.lab.Topology.Segment;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a topology file. docs/lab.md describes the format. */
public final class TopologyFile {
    /** Names become parts of paths and of {@code ip} commands, so they are kept plain. */
    static final Type<String> NAME = word(32);

    static final Type<String> INTERFACE = word(15);

    private static final Type<String> NODE = word(12);

    private final Section root;
    private final Path folder;
    private final Map<String, Section> nodes = new LinkedHashMap<>();
    private final Set<String> interfaces = new HashSet<>();
    private final Set<Ipv4Address> routerIds = new HashSet<>();

    private TopologyFile(Section root, Path folder) {
        this.root = root;
        this.folder = folder;
    }

    public static Topology read(Path file) {
        return Document.read(file, root -> new TopologyFile(root, file.resolveSibling("")).topology());
    }

    /** Reads text whose file names are relative to {@code folder}. */
    public static Topology parse(String source, String text, Path folder) {
        return Document.parse(source, text, root -> new TopologyFile(root, folder).topology());
    }

    /** Figure 6 of RFC 8169, as in examples/figure6.yaml. */
    public static Topology figure6() throws IOException {
        String name = "figure6.yaml";
        return parse(name, Resources.toString(Resources.getResource(name), StandardCharsets.UTF_8), Path.of(""));
    }

    private Topology topology() {
        String name = root.get("name", NAME, "lab");
        for (Section node : root.sections("nodes", "name")) {
            String nodeName = node.required("name", NODE);
            if (nodes.keySet().stream().anyMatch(nodeName::equalsIgnoreCase)) {
                throw node.error("name", "another node is named " + nodeName);
            }
            nodes.put(nodeName, node);
        }
        if (nodes.isEmpty()) {
            throw root.missing("nodes");
        }
        List<Segment> links = new ArrayList<>();
        root.sections("links").forEach(link -> links.add(segment(link, "lan" + links.size())));
        Map<String, Object> shared =
                root.section("config").map(Section::remainder).orElse(Map.of());
        return new Topology(
                name,
                nodes.entrySet().stream()
                        .map(node -> node(node.getValue(), Topology.ports(links, node.getKey()), shared))
                        .toList(),
                links,
                root.get("static-routes", Types.BOOLEAN, true),
                root.section("measure").map(this::experiment));
    }

    private Node node(Section node, List<Port> ports, Map<String, Object> shared) {
        Optional<Ipv4Address> routerId = node.optional("router-id", Types.IPV4);
        if (routerId.isPresent() && !routerIds.add(routerId.get())) {
            throw node.error("router-id", "another node has " + routerId.get());
        }
        List<Program> programs = new ArrayList<>();
        node.section("frr").ifPresent(frr -> programs.addAll(FrrDaemon.read(frr, folder)));
        if (routerId.isPresent() && node.get("sojourn", Types.BOOLEAN, true)) {
            programs.add(SojournDaemon.read(node, routerId.get(), ports, shared, folder));
        }
        node.section("ptp4l").ifPresent(clock -> programs.add(Ptp4l.read(clock, ports)));
        node.section("run").ifPresent(run -> run.keys().forEach(key -> programs.add(shellProgram(run, key, programs))));
        return new Node(
                node.required("name", NODE),
                routerId,
                Stream.concat(routerId.stream().map(IpPrefix::host), node.list("addresses", Types.PREFIX).stream())
                        .toList(),
                node.list("setup", Types.TEXT),
                programs,
                held(node, programs));
    }

    private static List<String> held(Section node, List<Program> programs) {
        List<String> names = programs.stream().map(Program::name).toList();
        List<String> held = node.list("hold", NAME);
        for (String name : held) {
            if (!names.contains(name)) {
                throw node.error("hold", "the node has no program named " + name + "; it has " + names);
            }
        }
        return held;
    }

    private static Program shellProgram(Section run, String name, List<Program> others) {
        if (others.stream().map(Program::name).anyMatch(name::equals)) {
            throw run.error(name, "the node has a program of this name already; choose another");
        }
        return Program.of(checked(run, name, NAME), List.of("sh", "-c", run.required(name, Types.TEXT)));
    }

    private Segment segment(Section link, String bridge) {
        List<IpPrefix> subnets = link.list("subnet", Types.PREFIX).stream()
                .map(IpPrefix::network)
                .toList();
        Section ends = link.section("ends").orElseThrow(() -> link.missing("ends"));
        List<String> members =
                ends.keys().stream().map(key -> nodeNamed(ends, key, key)).toList();
        if (members.size() < 2) {
            throw link.error("ends", "a link needs at least two ends");
        }
        boolean joinsRouters = members.stream().filter(this::isRouter).count() > 1;
        List<Port> ports = new ArrayList<>();
        for (String member : members) {
            int position = ports.size();
            Section end = ends.section(member).orElseThrow();
            String usual = members.size() > 2
                    ? bridge
                    : "to-" + members.get(1 - position).toLowerCase(Locale.ROOT);
            String name = end.get("interface", INTERFACE, usual);
            if (!interfaces.add(member + " " + name)) {
                throw ends.error(member, "it has two interfaces named " + name + "; name one with 'interface'");
            }
            Optional<Bandwidth> queue = end.optional("queue", Types.BANDWIDTH);
            boolean rsvp = isRouter(member) && end.get("rsvp", Types.BOOLEAN, joinsRouters);
            List<IpPrefix> addresses = subnets.stream()
                    .map(subnet -> host(link, subnet, position + 1))
                    .toList();
            ports.add(new Port(member, name, addresses, queue, rsvp ? Optional.of(end.remainder()) : Optional.empty()));
        }
        return new Segment(bridge, link.get("mtu", Types.integer(576, 65_535), 1500), ports);
    }

    private static IpPrefix host(Section link, IpPrefix subnet, int number) {
        IpAddress address = switch (subnet.address()) {
            case Ipv4Address(int bits) -> new Ipv4Address(bits + number);
            case Ipv6Address(long high, long low) -> new Ipv6Address(high, low + number);
        };
        // The last address of an IPv4 subnet is its broadcast address.
        IpAddress needed = address instanceof Ipv4Address(int bits) ? new Ipv4Address(bits + 1) : address;
        if (!subnet.contains(needed)) {
            throw link.error("subnet", subnet + " is too small for the link's ends");
        }
        return new IpPrefix(address, subnet.length());
    }

    private Experiment experiment(Section measure) {
        return new Experiment(
                nodeNamed(measure, "master", measure.required("master", NODE)),
                nodeNamed(measure, "slave", measure.required("slave", NODE)),
                measure.required("lsp", Types.TEXT),
                measure.get("load-percent", Types.integer(1, 95), 60));
    }

    private String nodeNamed(Section section, String key, String name) {
        return nodes.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> section.error(key, "no such node; there are " + String.join(", ", nodes.keySet())));
    }

    private boolean isRouter(String name) {
        return Objects.requireNonNull(nodes.get(name)).has("router-id");
    }

    /** A key that the user chose, once it is known to be of the given form. */
    static String checked(Section section, String key, Type<String> form) {
        try {
            return form.parse(key);
        } catch (IllegalArgumentException e) {
            throw section.error(key, String.valueOf(e.getMessage()));
        }
    }

    private static Type<String> word(int maxLength) {
        return Type.of(text -> {
            checkArgument(
                    text.matches("[A-Za-z0-9][\\w.-]*") && text.length() <= maxLength,
                    "use at most %s letters, digits, dots, dashes and underscores",
                    maxLength);
            return text;
        });
    }
}
