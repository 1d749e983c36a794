package dev.sojourn.speaker.internal.rtm;

import com.google.common.collect.Maps;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rtm.internal.signal.RtmPolicy;
import dev.sojourn.rtm.internal.signal.RtmSetEncoding;
import dev.sojourn.rtm.internal.timing.ClockPort;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingSettings;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the configuration says of RTM: one part for signalling, one for the timing path. */
public record RtmSettings(RtmPolicy policy, TimingSettings timing, Set<String> hardwareStamped) {
    private static final Type<Stamps> STAMPS = Types.keyword(Stamps.class);

    private enum Domain {
        SIGNALLED,
        UNIFORM
    }

    /** The sources of stamps that an operator can name. */
    private enum Stamps {
        AUTO(Timestamping.AUTO),
        HARDWARE(Timestamping.HARDWARE),
        SOFTWARE(Timestamping.SOFTWARE);

        private final Timestamping source;

        Stamps(Timestamping source) {
            this.source = source;
        }
    }

    static RtmSettings read(ConfigFile file) {
        Map<String, RtmMode> modes = new HashMap<>();
        Map<String, Stamps> stamps = new HashMap<>();
        file.interfaces().forEach((link, section) -> {
            stamps.put(link.name(), section.get("timestamps", STAMPS, Stamps.AUTO));
            switch (link.rtm()) {
                case TWO_STEP -> modes.put(link.name(), RtmMode.TWO_STEP);
                case ONE_STEP -> modes.put(link.name(), RtmMode.ONE_STEP);
                case OFF -> {
                    // It has no mode.
                }
            }
        });
        Map<String, Timestamping> measuring = new HashMap<>();
        modes.keySet().forEach(name -> measuring.put(name, Objects.requireNonNull(stamps.get(name)).source));

        Section root = file.root();
        List<ClockPort> clocks = new ArrayList<>();
        for (Section entry : root.sections("timing")) {
            ClockPort clock = readClock(entry, modes, stamps);
            check(clock, entry, clocks, file);
            clocks.add(clock);
        }
        RtmPolicy policy = new RtmPolicy(
                modes,
                root.get("rtm-domain", Types.keyword(Domain.class), Domain.SIGNALLED) == Domain.UNIFORM,
                root.get("rtm-set-encoding", Types.keyword(RtmSetEncoding.class), RtmSetEncoding.RFC_5420));
        Set<String> hardware =
                new HashSet<>(Maps.filterValues(stamps, Stamps.HARDWARE::equals).keySet());
        clocks.stream()
                .filter(clock -> clock.timestamping() == Timestamping.HARDWARE)
                .forEach(clock -> hardware.add(clock.port()));
        return new RtmSettings(policy, new TimingSettings(measuring, clocks), Set.copyOf(hardware));
    }

    private static ClockPort readClock(Section entry, Map<String, RtmMode> modes, Map<String, Stamps> stamps) {
        String port = entry.required("port", InterfaceConfig.NAME);
        String lsp = entry.required("lsp", Types.TEXT);
        IpAddress peer = entry.required("peer", Types.ADDRESS);
        List<ClockPort.Protocol> protocols = entry.list("protocols", Types.keyword(ClockPort.Protocol.class));
        List<IpPrefix> destinations = entry.list("destinations", Types.PREFIX);
        return new ClockPort(
                port,
                lsp,
                peer,
                modes.get(port),
                entry.get("timestamps", STAMPS, stamps.getOrDefault(port, Stamps.AUTO)).source,
                protocols.isEmpty() ? EnumSet.allOf(ClockPort.Protocol.class) : EnumSet.copyOf(protocols),
                entry.get("authenticated", Types.BOOLEAN, false),
                Set.copyOf(entry.list("domains", Types.integer(0, 255))),
                destinations.isEmpty()
                        ? ClockPort.ANYWHERE
                        : destinations.stream().map(IpPrefix::network).toList(),
                entry.get("traffic-class", Types.integer(0, 7), 0));
    }

    private static void check(ClockPort clock, Section entry, List<ClockPort> earlier, ConfigFile file) {
        if (clock.peer().equals(file.routerId())) {
            throw entry.error("peer", "this is the router's own ID; name the router at the other end of the LSP");
        }
        for (ClockPort other : earlier) {
            if (other.lsp().equals(clock.lsp()) && other.peer().equals(clock.peer())) {
                throw entry.error(
                        "lsp", "this pair is already joined to " + other.port() + "; give each port its own pair");
            }
            if (other.port().equals(clock.port()) && other.timestamping() != clock.timestamping()) {
                throw entry.error(
                        "timestamps", "another entry for " + clock.port() + " says otherwise; make them agree");
            }
        }
    }
}
