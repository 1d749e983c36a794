package dev.sojourn.cli.internal.lab;

import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sojourn.cli.internal.lab.Topology.Port;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A router's Sojourn daemon, with a configuration made from the topology. */
public final class SojournDaemon implements Program {
    public static final String NAME = "sojourn";

    private final Map<String, Object> configuration;

    private SojournDaemon(Map<String, Object> configuration) {
        this.configuration = configuration;
    }

    /** Later sources replace the top-level keys of earlier ones: the links, the lab's keys, a file, the node's keys. */
    static SojournDaemon read(
            Section node, Ipv4Address routerId, List<Port> ports, Map<String, Object> shared, Path folder) {
        List<Map<String, Object>> interfaces = new ArrayList<>();
        for (Port port : ports) {
            port.settings().ifPresent(settings -> {
                interfaces.add(new LinkedHashMap<>(Map.of("name", port.name())));
                interfaces.getLast().putAll(settings);
            });
        }
        Map<String, Object> configuration = new LinkedHashMap<>();
        configuration.put("router-id", routerId.toString());
        configuration.put("interfaces", interfaces);
        configuration.putAll(shared);
        node.optional("config-file", Types.PATH)
                .ifPresent(file -> configuration.putAll(Document.read(folder.resolve(file), Section::remainder)));
        node.section("config").ifPresent(own -> configuration.putAll(own.remainder()));
        return new SojournDaemon(configuration);
    }

    /** The command that started this JVM. */
    public static String launcher() {
        return System.getProperty("sojourn.launcher", NAME);
    }

    public static Path configurationFile(Site site) {
        return site.file("sojourn.yaml");
    }

    public static Path socket(Site site) {
        return site.file("sojourn.sock");
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void install(Site site) throws IOException {
        Map<String, Object> placed = new LinkedHashMap<>(configuration);
        placed.put("control-socket", socket(site).toString());
        placed.put("state-dir", site.file("state").toString());
        YAMLMapper.builder()
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .build()
                .writeValue(configurationFile(site).toFile(), placed);
    }

    @Override
    public List<String> command(Site site) {
        return List.of(launcher(), "daemon", "--config", configurationFile(site).toString());
    }

    /** The daemon opens its control socket last. */
    @Override
    public boolean isReady(Site site) {
        return Program.accepts(socket(site));
    }
}
