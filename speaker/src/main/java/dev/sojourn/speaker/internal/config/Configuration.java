package dev.sojourn.speaker.internal.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Location;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.log.LogSettings;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A whole configuration file that has been found valid. Immutable. */
public final class Configuration {
    /** What SIGTERM does to the LSPs. */
    public enum Shutdown {
        /** Tells the neighbours, and removes everything from the kernel. */
        TEARDOWN,
        /** Says nothing and leaves the kernel forwarding, for the next run to take over. */
        GRACEFUL
    }

    private static final Type<InetSocketAddress> ADDRESS = Types.socketAddress(9746);
    private static final Type<Optional<InetSocketAddress>> PORT = Type.of(
            text -> Types.meansOff(text) ? Optional.empty() : Optional.of(ADDRESS.parse(text)),
            address -> address.map(ADDRESS::print).orElse("off"));

    private final ProcessSettings process;
    private final Map<InterfaceConfig, Location> interfaces = new LinkedHashMap<>();
    private final EngineSettings engine;
    private final Shutdown shutdown;
    private final LogSettings log;
    private final Optional<InetSocketAddress> prometheus;
    private final List<LspDefinition> lsps;
    private final Map<Schema<?>, Object> features = new IdentityHashMap<>();
    private final Map<String, Object> normalForm;

    private Configuration(Section root, Path folder, Optional<Path> socket, List<? extends Schema<?>> schemas) {
        process = ProcessSettings.read(root, folder, socket);
        Map<InterfaceConfig, Section> interfaceSections = readInterfaces(root);
        interfaceSections.forEach((link, section) -> interfaces.put(link, section.location("name")));
        engine = readEngine(root, process, interfaces.keySet());
        shutdown = root.get("shutdown", Types.keyword(Shutdown.class), Shutdown.TEARDOWN);
        log = LogSettings.read(root);
        prometheus = root.optional("prometheus", PORT).flatMap(address -> address);
        Map<LspDefinition, Section> lspSections = new LspReader(schemas).readAll(root);
        lspSections.forEach((lsp, section) -> {
            if (lsp.to().equals(process.routerId())) {
                throw section.error("to", "this is the router's own ID; name the far end");
            }
        });
        lsps = List.copyOf(lspSections.keySet());
        ConfigFile file = new ConfigFile(root, folder, process.routerId(), interfaceSections, lspSections);
        schemas.forEach(schema -> features.put(schema, schema.read(file)));
        normalForm = root.normalForm();
    }

    /**
     * Reads and checks a file, without looking at the machine that it is meant for.
     *
     * @param socket takes the place of the file's {@code control-socket}
     * @throws DocumentException for any mistake
     */
    public static Configuration read(Path file, Optional<Path> socket, List<? extends Schema<?>> schemas) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return Document.read(file, root -> new Configuration(root, folder, socket, schemas));
    }

    private static Map<InterfaceConfig, Section> readInterfaces(Section root) {
        Map<InterfaceConfig, Section> all = new LinkedHashMap<>();
        UniqueNames names = new UniqueNames();
        for (Section section : root.sections("interfaces", "name")) {
            InterfaceConfig link = InterfaceConfig.read(section);
            names.add(link.name(), section);
            all.put(link, section);
        }
        if (!root.has("interfaces")) {
            throw root.missing("interfaces");
        }
        return all;
    }

    private static EngineSettings readEngine(Section root, ProcessSettings process, Set<InterfaceConfig> interfaces) {
        EngineSettings usual = EngineSettings.of(
                process.routerId(),
                interfaces.stream().map(InterfaceConfig::rsvp).toList());
        Type<Integer> limit = Types.integer(1, Integer.MAX_VALUE);
        return new EngineSettings(
                usual.routerId(),
                process.labels(),
                root.get(
                        "refresh-interval",
                        Types.duration(Duration.ofMillis(10), Duration.ofDays(24)),
                        usual.refreshInterval()),
                usual.interfaces(),
                root.get("egress-label", Types.keyword(EgressLabel.class), usual.egressLabel()),
                root.get(
                        "switchover-delay",
                        Types.duration(Duration.ZERO, Duration.ofHours(1)),
                        usual.switchoverDelay()),
                root.get("max-lsps", limit, usual.maxLsps()),
                root.get("max-lsps-per-neighbor", limit, usual.maxLspsPerNeighbor()));
    }

    /** Refuses the configuration if it names an interface, other than the {@code excused}, that the kernel lacks. */
    public void requireInterfaces(Network network, Collection<String> excused) {
        interfaces.forEach((link, location) -> {
            if (!excused.contains(link.name()) && network.link(link.name()).isEmpty()) {
                String present = network.links().stream()
                        .map(Link::name)
                        .sorted()
                        .limit(12)
                        .collect(Collectors.joining(", "));
                throw location.error("there is no interface '%s' (the kernel has %s); create it, or correct the name"
                        .formatted(link.name(), present));
            }
        });
    }

    public ProcessSettings process() {
        return process;
    }

    public Ipv4Address routerId() {
        return process.routerId();
    }

    public List<InterfaceConfig> interfaces() {
        return List.copyOf(interfaces.keySet());
    }

    public Optional<InterfaceConfig> interfaceNamed(String name) {
        return interfaces.keySet().stream()
                .filter(link -> link.name().equals(name))
                .findAny();
    }

    public EngineSettings engine() {
        return engine;
    }

    public Shutdown shutdown() {
        return shutdown;
    }

    public LogSettings log() {
        return log;
    }

    /** Where the read-only port listens. */
    public Optional<InetSocketAddress> prometheus() {
        return prometheus;
    }

    /** The LSPs of the file; those added by command are not among them. */
    public List<LspDefinition> lsps() {
        return lsps;
    }

    /** What a feature read from this file. */
    @SuppressWarnings("unchecked") // Each value was returned by the schema that is its key.
    public <S> S settings(Schema<S> feature) {
        return (S) requireNonNull(features.get(feature), "not a registered feature");
    }

    /** The file in normal form: defaults filled in, one spelling for each value, no secrets. */
    public JsonNode toJson() {
        return Json.tree(normalForm);
    }
}
