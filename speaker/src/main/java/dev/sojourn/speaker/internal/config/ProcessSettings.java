package dev.sojourn.speaker.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.linux.internal.ForwarderKind;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The settings that hold for the life of the process; a reload that changes one is refused.
 *
 * @param controlGroup the group that may use the control socket besides root
 */
public record ProcessSettings(
        Ipv4Address routerId,
        Path controlSocket,
        Optional<String> controlGroup,
        Path stateDir,
        ForwarderKind forwarder,
        LabelRange labels) {

    /** {@code sun_path} holds 108 bytes, and the JDK's client keeps two of them. */
    private static final int MAX_SOCKET_PATH = 106;

    static ProcessSettings read(Section root, Path folder, Optional<Path> socketOverride) {
        Ipv4Address routerId = root.required("router-id", Types.IPV4);
        if (routerId.isUnspecified() || routerId.isMulticast()) {
            throw root.error("router-id", routerId + " cannot be a router's address; use the one on its loopback");
        }
        Path written = folder.resolve(root.get("control-socket", Types.PATH, Path.of("/run/sojourn/sojourn.sock")));
        Path socket = socketOverride.orElse(written).toAbsolutePath().normalize();
        if (socket.toString().getBytes(UTF_8).length > MAX_SOCKET_PATH) {
            throw root.error(
                    "control-socket", "a socket's path may have " + MAX_SOCKET_PATH + " bytes; choose a shorter one");
        }
        return new ProcessSettings(
                routerId,
                socket,
                root.optional("control-group", Types.TEXT),
                folder.resolve(root.get("state-dir", Types.PATH, Path.of("/var/lib/sojourn")))
                        .normalize(),
                root.get("forwarder", Types.keyword(ForwarderKind.class), ForwarderKind.AUTO),
                root.get(
                        "labels",
                        Types.literal(LabelRange::parse, "a rising range within 16-1048575, such as 100000-899999"),
                        EngineSettings.of(routerId, List.of()).labels()));
    }

    /** The keys whose values differ in {@code other}. */
    public List<String> differences(ProcessSettings other) {
        return Stream.of(
                        Map.entry("router-id", routerId.equals(other.routerId)),
                        Map.entry("control-socket", controlSocket.equals(other.controlSocket)),
                        Map.entry("control-group", controlGroup.equals(other.controlGroup)),
                        Map.entry("state-dir", stateDir.equals(other.stateDir)),
                        Map.entry("forwarder", forwarder == other.forwarder),
                        Map.entry("labels", labels.equals(other.labels)))
                .filter(same -> !same.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }
}
