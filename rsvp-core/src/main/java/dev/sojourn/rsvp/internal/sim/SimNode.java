package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.config.LspIdentity;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.rsvp.object.Octets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A router: a kernel, with interfaces and a forwarding table, and an RSVP process that can die and start again. The process
 * first starts when it is needed, so a node can be set up until then.
 */
public final class SimNode {
    private static final int LOOPBACK_INDEX = 1;

    private final Simulation simulation;
    private final String name;
    private final Ipv4Address routerId;
    private final SimNetwork network;
    private final SimForwarder forwarder = new SimForwarder();
    private final Map<Integer, SimLink> links = new TreeMap<>();
    private final List<Function<SimNode, ? extends Extension>> extensionFactories = new ArrayList<>();
    private final List<Consumer<RsvpEngine>> startActions = new ArrayList<>();
    private final Map<LspDefinition, Optional<LspIdentity>> savedLsps = new LinkedHashMap<>();
    private EngineSettings settings;
    private NeighborConfig neighborConfig = NeighborConfig.DEFAULT;
    private @Nullable SimProcess process;
    private int runs;
    private boolean forwardingSurvived;

    SimNode(Simulation simulation, String name, Ipv4Address routerId) {
        this.simulation = simulation;
        this.name = name;
        this.routerId = routerId;
        settings = EngineSettings.of(routerId, List.of());
        network = new SimNetwork(destination -> simulation.route(this, destination));
        List<IpPrefix> addresses = List.of(IpPrefix.host(routerId), IpPrefix.host(routerIpv6()));
        network.put(new Link(LOOPBACK_INDEX, "lo", true, 65_536, MacAddress.ZERO, addresses));
    }

    public String name() {
        return name;
    }

    public Ipv4Address routerId() {
        return routerId;
    }

    /** The IPv6 address of its loopback. */
    public Ipv6Address routerIpv6() {
        return new Ipv6Address(0x2001_0db8_ffff_0000L, routerId.bits() & 0xffff);
    }

    public Network network() {
        return network;
    }

    public SimForwarder forwarder() {
        return forwarder;
    }

    public List<SimLink> links() {
        return List.copyOf(links.values());
    }

    /** The first link to a neighbour. */
    public SimLink linkTo(SimNode neighbor) {
        return links.values().stream()
                .filter(link -> link.peerOf(this).equals(neighbor))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " has no link to " + neighbor));
    }

    /** The link on an interface. */
    public Optional<SimLink> link(int interfaceIndex) {
        return Optional.ofNullable(links.get(interfaceIndex));
    }

    /** Changes the engine's settings; in a running process, as a reload does. */
    public SimNode configure(UnaryOperator<EngineSettings> change) {
        settings = change.apply(settings);
        return reload();
    }

    public SimNode configureInterface(SimLink link, UnaryOperator<InterfaceSettings> change) {
        String interfaceName = link.interfaceName(this);
        return configure(all -> all.withInterfaces(all.interfaces().stream()
                .map(one -> one.name().equals(interfaceName) ? change.apply(one) : one)
                .toList()));
    }

    public SimNode configureNeighbors(UnaryOperator<NeighborConfig> change) {
        neighborConfig = change.apply(neighborConfig);
        return reload();
    }

    /** Gives each process that starts from now on an extension. */
    public SimNode extend(Function<SimNode, ? extends Extension> factory) {
        extensionFactories.add(factory);
        return this;
    }

    /** Acts on the engine of each process that starts from now on, before it has LSPs: to add a listener, say. */
    public SimNode onStart(Consumer<RsvpEngine> action) {
        startActions.add(action);
        return this;
    }

    public RsvpNode rsvp() {
        return process().node();
    }

    public RsvpEngine engine() {
        return rsvp().engine();
    }

    /** The running process's extension of this class. */
    public <T extends Extension> T extension(Class<T> type) {
        return process().extensions().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    /** The running process's timers. */
    public TimerQueue timers() {
        return process().timers();
    }

    /** The LSP of this name, in any role; of several, the one that starts here. */
    public LspView lsp(String lspName) {
        return engine().ingress(lspName)
                .or(() -> engine().lsps(lspName).stream().findFirst())
                .orElseThrow(() -> new IllegalStateException(name + " has no LSP named " + lspName));
    }

    public List<LspView> lsps() {
        RsvpEngine engine = engine();
        return engine.keys().stream().flatMap(key -> engine.lsp(key).stream()).toList();
    }

    /** Whether an LSP of this name starts here and is up. */
    public boolean isUp(String lspName) {
        return isRunning() && engine().ingress(lspName).filter(LspView::isUp).isPresent();
    }

    public boolean isRunning() {
        return process != null || runs == 0;
    }

    /** As {@code kill -9}: the forwarding table stays, and so do the LSPs that were saved. */
    public void crash() {
        savedLsps.clear();
        for (LspView lsp : lsps()) {
            if (lsp.definition() != null && lsp.active()) {
                savedLsps.put(
                        lsp.definition(),
                        lsp.isUp()
                                ? Optional.of(new LspIdentity(
                                        lsp.key().tunnelId(), lsp.key().lspId()))
                                : Optional.empty());
            }
        }
        process().kill();
        process = null;
        forwardingSurvived = true;
        network.dropListeners();
    }

    /** As a power cut: the forwarding table goes too. */
    public void powerOff() {
        crash();
        forwarder.dismantle();
        forwardingSurvived = false;
    }

    /** Starts the process, which signals the LSPs that it had. */
    public void start() {
        if (process != null) {
            return;
        }
        List<Extension> extensions = extensionFactories.stream()
                .<Extension>map(factory -> factory.apply(this))
                .toList();
        process = new SimProcess(
                simulation, this, runs++, extensions, host -> new RsvpNode(host, settings, neighborConfig, extensions));
        RsvpEngine engine = engine();
        startActions.forEach(action -> action.accept(engine));
        if (forwardingSurvived) {
            rsvp().forwardingSurvived();
        }
        rsvp().start();
        savedLsps.forEach((lsp, identity) -> identity.ifPresent(known -> engine.add(lsp, known)));
        savedLsps.forEach((lsp, identity) -> {
            if (identity.isEmpty()) {
                engine.add(lsp);
            }
        });
    }

    @Override
    public String toString() {
        return name;
    }

    SimNetwork simNetwork() {
        return network;
    }

    SimLink.End newEnd(SimNode peer, MacAddress mac, List<IpPrefix> addresses) {
        long parallel = links.values().stream()
                .filter(link -> link.peerOf(this).equals(peer))
                .count();
        String interfaceName = "to-" + peer.name + (parallel == 0 ? "" : "-" + (parallel + 1));
        return new SimLink.End(this, LOOPBACK_INDEX + 1 + links.size(), interfaceName, mac, addresses);
    }

    void plugIn(SimLink link, InterfaceSettings interfaceSettings) {
        links.put(link.interfaceIndex(this), link);
        configure(all -> all.withInterfaces(Stream.concat(all.interfaces().stream(), Stream.of(interfaceSettings))
                .toList()));
    }

    void receive(Envelope envelope, Octets bytes) {
        if (isRunning()) {
            rsvp().receive(envelope, bytes.asByteBuf());
        }
    }

    private SimProcess process() {
        if (runs == 0) {
            start();
        }
        if (process == null) {
            throw new IllegalStateException(name + " is not running");
        }
        return process;
    }

    private SimNode reload() {
        if (process != null) {
            process.node().reconfigure(settings, neighborConfig);
        }
        return this;
    }
}
