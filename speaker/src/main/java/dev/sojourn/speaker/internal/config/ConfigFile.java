package dev.sojourn.speaker.internal.config;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.document.Section;
import java.nio.file.Path;
import java.util.Map;

/**
 * The configuration file, once the daemon's own keys have been read.
 *
 * @param folder where the file is; a relative path in it starts from there
 * @param interfaces each interface in the order written, with its section
 * @param lsps each LSP in the order written, with its section
 */
public record ConfigFile(
        Section root,
        Path folder,
        Ipv4Address routerId,
        Map<InterfaceConfig, Section> interfaces,
        Map<LspDefinition, Section> lsps) {}
