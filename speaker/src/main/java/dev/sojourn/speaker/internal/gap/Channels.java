package dev.sojourn.speaker.internal.gap;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.gap.Advertisement;
import dev.sojourn.igp.internal.gap.GapChannel;
import dev.sojourn.igp.internal.gap.GapContext;
import dev.sojourn.igp.internal.gap.GapCounter;
import dev.sojourn.igp.internal.gap.GapFrame;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.engine.view.Side;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.config.RtmMode;
import dev.sojourn.speaker.internal.feature.Speaker;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a channel for each configured link and LSP, and a port on each interface that their frames may use. */
final class Channels implements Network.Listener, LspListener {
    private static final Logger LOG = LoggerFactory.getLogger(Channels.class);

    private final Speaker speaker;
    private final GapContext context;
    private final Map<String, GapChannel> onLinks = new TreeMap<>();
    private final Map<String, GapChannel> onLsps = new TreeMap<>();
    private final Map<Integer, FramePort> ports = new HashMap<>();
    private GapSettings settings;

    Channels(Speaker speaker, GapSettings settings, Counters<GapCounter> counters) {
        this.speaker = speaker;
        this.settings = settings;
        this.context = new GapContext(speaker.timers(), speaker::nowNs, InstantSource.system(), new Random(), counters);
    }

    GapSettings settings() {
        return settings;
    }

    Map<String, GapChannel> onLinks() {
        return onLinks;
    }

    Map<String, GapChannel> onLsps() {
        return onLsps;
    }

    void configure(GapSettings next) throws IOException {
        settings = next;
        closeAllBut(onLinks, next.interfaces().keySet());
        closeAllBut(onLsps, next.lsps().keySet());
        next.interfaces().keySet().forEach(this::updateLink);
        next.lsps().keySet().forEach(this::updateLsp);
        updatePorts();
    }

    /** Ends every channel: with a Flush, or in silence so that what the neighbours hold outlasts a restart. */
    void close(boolean flush) {
        if (!flush) {
            Stream.concat(onLinks.values().stream(), onLsps.values().stream())
                    .forEach(channel -> channel.update(channel.settings(), Optional.empty()));
        }
        speaker.network().removeListener(this);
        settings = new GapSettings(Map.of(), Map.of(), Optional.empty());
        closeAllBut(onLinks, Set.of());
        closeAllBut(onLsps, Set.of());
        ports.values().forEach(FramePort::close);
        ports.clear();
    }

    @Override
    public void linkChanged(Link link) {
        settings.interfaces().keySet().forEach(this::updateLink);
        try {
            updatePorts();
        } catch (IOException e) {
            LOG.warn("GAP cannot use an interface: {}", e.getMessage());
        }
    }

    @Override
    public void linkRemoved(Link link) {
        linkChanged(link);
    }

    @Override
    public boolean wantsPlainLsps() {
        return !settings.lsps().isEmpty();
    }

    @Override
    public void changed(LspView lsp) {
        updateLsp(lsp.name());
    }

    @Override
    public void removed(LspView lsp) {
        updateLsp(lsp.name());
    }

    private static void closeAllBut(Map<String, GapChannel> channels, Set<String> kept) {
        channels.forEach((name, channel) -> {
            if (!kept.contains(name)) {
                channel.close();
            }
        });
        channels.keySet().retainAll(kept);
    }

    private void updateLink(String name) {
        GapSettings.Channel chosen =
                Objects.requireNonNull(settings.interfaces().get(name));
        GapChannel channel = onLinks.computeIfAbsent(
                name,
                _ -> new GapChannel(
                        name,
                        chosen.protocol(),
                        context,
                        (message, to) -> speaker.network()
                                .link(name)
                                .map(link -> send(link, Optional.empty(), message, to))
                                .orElse(false)));
        channel.update(
                chosen.protocol(), speaker.network().link(name).filter(Link::up).map(link -> {
                    // RFC 7212 section 4.1 prefers an address of the interface.
                    Advertisement plain = Advertisement.from(link.addresses().stream()
                            .map(IpPrefix::address)
                            .filter(address -> !address.isLinkLocal())
                            .min(Comparator.naturalOrder())
                            .orElse(speaker.configuration().routerId()));
                    return withRtm(chosen.ethernet() ? plain.withEthernet(link.mac(), link.mtu()) : plain, name);
                }));
    }

    private void updateLsp(String name) {
        GapSettings.Channel chosen = settings.lsps().get(name);
        if (chosen != null) {
            GapChannel channel = onLsps.computeIfAbsent(
                    name,
                    _ -> new GapChannel(
                            "LSP " + name, chosen.protocol(), context, (message, _) -> sendOnLsps(name, message)));
            channel.update(
                    chosen.protocol(),
                    exits(name).stream()
                            .findFirst()
                            .map(exit -> withRtm(
                                    Advertisement.from(speaker.configuration().routerId()), exit.interfaceName())));
        }
    }

    private Advertisement withRtm(Advertisement advertisement, String interfaceName) {
        RtmMode mode = speaker.configuration()
                .interfaceNamed(interfaceName)
                .map(InterfaceConfig::rtm)
                .orElse(RtmMode.OFF);
        return settings.rtmApplication()
                .map(id -> advertisement.withRtm(id, mode.capability()))
                .orElse(advertisement);
    }

    /** Where the LSPs of this name leave that start here and keep a label to their end. */
    private List<Side> exits(String name) {
        return speaker.engine().lsps(name).stream()
                .filter(lsp -> lsp.role() == Role.INGRESS && lsp.isUp() && lsp.active())
                .filter(lsp -> lsp.labelOut().filter(label -> !label.isNull()).isPresent())
                .filter(lsp -> lsp.recordedRoute().stream()
                        .noneMatch(item -> item instanceof RecordedItem.RecordedLabel recorded
                                && recorded.label().isNull()))
                .map(lsp -> Objects.requireNonNull(lsp.out()))
                .toList();
    }

    private boolean sendOnLsps(String name, ByteBuf message) {
        boolean sent = false;
        for (Side exit : exits(name)) {
            Optional<Link> link = speaker.network().link(exit.neighbor().interfaceIndex());
            Optional<MacAddress> nextHop = speaker.network().resolve(exit.neighbor());
            if (link.isPresent() && nextHop.isPresent()) {
                sent |= send(link.get(), Optional.ofNullable(exit.label()), message, nextHop.get());
            }
        }
        return sent;
    }

    private boolean send(Link link, Optional<Label> label, ByteBuf message, MacAddress to) {
        FramePort port = ports.get(link.index());
        return port != null && port.send(new GapFrame(link.mac(), label, message).to(to));
    }

    /** An LSP may come and go by any interface. */
    private void updatePorts() throws IOException {
        Set<Integer> wanted = speaker.configuration().interfaces().stream()
                .map(InterfaceConfig::name)
                .filter(name ->
                        !settings.lsps().isEmpty() || settings.interfaces().containsKey(name))
                .flatMap(name -> speaker.network().link(name).stream())
                .map(Link::index)
                .collect(Collectors.toSet());
        for (int index : List.copyOf(ports.keySet())) {
            if (!wanted.contains(index)) {
                Objects.requireNonNull(ports.remove(index)).close();
            }
        }
        for (int index : wanted) {
            if (!ports.containsKey(index)) {
                ports.put(
                        index,
                        speaker.framePorts(speaker.loop())
                                .open(
                                        index,
                                        new FrameSelector.AssociatedChannel(),
                                        Timestamping.SOFTWARE,
                                        (bytes, _) -> GapFrame.read(bytes).ifPresent(frame -> received(index, frame))));
            }
        }
    }

    private void received(int interfaceIndex, GapFrame frame) {
        Optional<GapChannel> channel = frame.label().isEmpty()
                ? speaker.network().link(interfaceIndex).map(link -> onLinks.get(link.name()))
                : speaker.engine()
                        .lsp(frame.label().get())
                        .filter(lsp -> lsp.role() == Role.EGRESS)
                        .map(lsp -> onLsps.get(lsp.name()));
        channel.ifPresentOrElse(
                found -> found.receive(frame.message(), frame.source()),
                () -> context.counters().increment(GapCounter.NOT_ENABLED));
    }
}
