package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.lab.Topology.Port;
import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A linuxptp clock that measures but never steers. Namespaces share the host's clock, so the true offset between two
 * of these is zero, and any offset that a slave sees is error.
 */
public final class Ptp4l implements Program {
    public static final String NAME = "ptp4l";

    private static final Map<String, String> DEFAULTS = Map.of(
            "network_transport", "L2",
            "logSyncInterval", "-4",
            "logMinDelayReqInterval", "-4",
            "logAnnounceInterval", "-2",
            "announceReceiptTimeout", "6",
            // A stamp comes only when the frame has left a congested queue.
            "tx_timestamp_timeout", "1000",
            "fault_reset_interval", "ASAP",
            "use_syslog", "0",
            "verbose", "1");

    private final List<String> ports;
    private final Map<String, String> options;
    private final List<IpAddress> unicastMasters;

    public Ptp4l(List<String> ports, Map<String, String> options, List<IpAddress> unicastMasters) {
        this.ports = List.copyOf(ports);
        this.options = Map.copyOf(options);
        this.unicastMasters = List.copyOf(unicastMasters);
    }

    static Ptp4l read(Section clock, List<Port> ports) {
        List<String> named = clock.list("ports", TopologyFile.INTERFACE);
        Map<String, String> options = new HashMap<>();
        clock.section("options")
                .ifPresent(given -> given.keys()
                        .forEach(key -> options.put(
                                TopologyFile.checked(given, key, TopologyFile.NAME), given.required(key, Types.TEXT))));
        return new Ptp4l(
                named.isEmpty() ? ports.stream().map(Port::name).toList() : named,
                options,
                clock.list("unicast-masters", Types.ADDRESS));
    }

    /** The same clock, sending each of its samples to a Unix datagram socket. */
    public Ptp4l reportingTo(Path monitor) {
        Map<String, String> extended = new HashMap<>(options);
        extended.put("slave_event_monitor", monitor.toString());
        return new Ptp4l(ports, extended, unicastMasters);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void install(Site site) throws IOException {
        Map<String, String> all = new TreeMap<>(DEFAULTS);
        all.putAll(options);
        all.put("free_running", "1");
        all.put("time_stamping", "software");
        all.put("uds_address", site.file("ptp4l.sock").toString());
        List<String> lines = new ArrayList<>(List.of("[global]"));
        all.forEach((key, value) -> lines.add(key + " " + PlainText.of(value)));
        if (!unicastMasters.isEmpty()) {
            lines.addAll(List.of("[unicast_master_table]", "table_id 1", "logQueryInterval 0"));
            unicastMasters.forEach(master -> lines.add((master instanceof Ipv4Address ? "UDPv4 " : "UDPv6 ") + master));
        }
        for (String port : ports) {
            lines.add("[" + port + "]");
            if (!unicastMasters.isEmpty()) {
                lines.add("unicast_master_table 1");
            }
        }
        Files.write(site.file("ptp4l.conf"), lines);
    }

    @Override
    public List<String> command(Site site) {
        return List.of(NAME, "-f", site.file("ptp4l.conf").toString());
    }

    @Override
    public boolean isReady(Site site) {
        return site.log(NAME).contains("INIT_COMPLETE");
    }
}
