package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpPrefix;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens and closes ports so that they match the settings and the interfaces that exist. */
final class Wires {
    private final FramePorts ports;
    private final Network network;
    private final IntObjectMap<Wire> labelled = new IntObjectHashMap<>();
    private final Map<Key, Opened> open = new HashMap<>();

    /** A port is kept across a change of settings as long as this stays the same. */
    private record Key(int interfaceIndex, FrameSelector selector, Timestamping timestamping) {}

    private record Opened(Wire wire, FrameReceiver receiver) {}

    Wires(FramePorts ports, Network network) {
        this.ports = ports;
        this.network = network;
    }

    /** The port for RTM messages on an interface that has RTM on. */
    @Nullable
    Wire labelled(int interfaceIndex) {
        return labelled.get(interfaceIndex);
    }

    /**
     * Brings the ports into line, and gives each clock its own.
     *
     * @return why each port that is not open could not be opened
     */
    List<String> reconcile(
            Map<String, Timestamping> interfaces, List<Clock> clocks, LspInlet lspInlet, Supplier<ClockInlet> inlets) {
        List<String> problems = new ArrayList<>();
        Map<Key, Link> wanted = new HashMap<>();
        Map<Key, List<Clock>> clocksOf = new HashMap<>();
        interfaces.forEach((name, timestamping) -> network.link(name)
                .ifPresent(link ->
                        wanted.put(new Key(link.index(), new FrameSelector.AssociatedChannel(), timestamping), link)));
        clocks.stream()
                .collect(Collectors.groupingBy(clock -> clock.settings.port()))
                .forEach((name, sharing) -> network.link(name)
                        .ifPresentOrElse(
                                link -> {
                                    Key key = keyFor(link, sharing);
                                    wanted.put(key, link);
                                    clocksOf.put(key, sharing);
                                },
                                () -> problems.add(
                                        "timing port " + name + " does not exist; `ip link` lists the interfaces")));

        closeAllBut(wanted.keySet());
        wanted.forEach((key, link) -> {
            List<Clock> sharing = clocksOf.getOrDefault(key, List.of());
            try {
                Opened opened = ensureOpen(key, link, sharing.isEmpty() ? () -> lspInlet : inlets);
                if (opened.receiver() instanceof ClockInlet inlet) {
                    inlet.serve(opened.wire(), sharing);
                } else {
                    labelled.put(link.index(), opened.wire());
                }
            } catch (IOException e) {
                problems.add("cannot carry timing on " + link.name() + ": " + e.getMessage());
            }
        });
        return problems;
    }

    private static Key keyFor(Link link, List<Clock> sharing) {
        FrameSelector selector = new FrameSelector.Timing(
                diverted(sharing, ClockPort.Protocol.PTP), diverted(sharing, ClockPort.Protocol.NTP));
        return new Key(link.index(), selector, sharing.getFirst().settings.timestamping());
    }

    private static List<IpPrefix> diverted(List<Clock> sharing, ClockPort.Protocol protocol) {
        return sharing.stream()
                .filter(clock -> clock.settings.protocols().contains(protocol))
                .flatMap(clock -> clock.settings.destinations().stream())
                .distinct()
                .toList();
    }

    private Opened ensureOpen(Key key, Link link, Supplier<? extends FrameReceiver> receivers) throws IOException {
        Opened opened = open.get(key);
        if (opened == null) {
            FrameReceiver receiver = receivers.get();
            FramePort port = ports.open(link.index(), key.selector(), key.timestamping(), receiver);
            opened = new Opened(new Wire(port, link), receiver);
            open.put(key, opened);
        }
        opened.wire().link = link;
        return opened;
    }

    void closeAllBut(Set<?> keep) {
        labelled.clear();
        for (Key key : List.copyOf(open.keySet())) {
            if (!keep.contains(key)) {
                Objects.requireNonNull(open.remove(key)).wire().port.close();
            }
        }
    }

    List<TimingReport.PortState> report() {
        return open.values().stream()
                .map(Opened::wire)
                .map(wire -> new TimingReport.PortState(
                        wire.link.name(), wire.port.timestamping(), wire.port.timestampingReason()))
                .distinct()
                .sorted(Comparator.comparing(TimingReport.PortState::name))
                .toList();
    }
}
