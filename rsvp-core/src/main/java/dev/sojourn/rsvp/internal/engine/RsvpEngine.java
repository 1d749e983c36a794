package dev.sojourn.rsvp.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.config.LspIdentity;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.ExtensionHost;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvConfMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An RSVP-TE speaker without sockets, threads or a clock. One thread makes every call, advances the timers, and hears
 * from the network and the forwarder.
 */
public final class RsvpEngine implements ExtensionHost {
    private static final LspIdentity ANY_IDENTITY = new LspIdentity(0, 0);

    private final Node node;

    public RsvpEngine(
            EngineSettings settings, Environment environment, EngineOutput output, List<Extension> extensions) {
        node = new Node(settings, environment, output, extensions);
        node.run(node.linkEvents::readInterfaces);
        environment.network().addListener(node.linkEvents);
        extensions.forEach(extension -> extension.attach(this));
    }

    public void addListener(LspListener listener) {
        node.listeners.add(listener);
    }

    public void setPathComputer(PathComputer pathComputer) {
        node.pathComputer = pathComputer;
        recompute();
    }

    // Commands.

    /**
     * Starts an LSP, and keeps it up until it is deleted.
     *
     * @throws IllegalArgumentException with a reason for the operator, if it conflicts with what there is
     */
    public void add(LspDefinition definition) {
        add(definition, ANY_IDENTITY);
    }

    /** Like {@link #add(LspDefinition)}, under the numbers that it had before a restart if they are still free. */
    public void add(LspDefinition definition, LspIdentity identity) {
        node.ingress.checkNew(definition);
        node.run(() -> node.ingress.add(definition, identity));
    }

    /**
     * Changes the LSP of the same name, by make-before-break where that is needed.
     *
     * @throws IllegalArgumentException with a reason for the operator
     */
    public void modify(LspDefinition definition) {
        checkArgument(node.ingress.get(definition.name()) != null, "no LSP named '%s' starts here", definition.name());
        node.ingress.check(definition);
        node.run(() -> node.ingress.modify(definition));
    }

    /** False if no LSP of this name was added. */
    public boolean delete(String name) {
        boolean known = node.ingress.get(name) != null;
        node.run(() -> node.ingress.delete(name, "Deleted"));
        return known;
    }

    /** Signals a new LSP on the best route, and moves the traffic to it. False if no LSP of this name was added. */
    public boolean reoptimize(String name) {
        ConfiguredTunnel tunnel = node.ingress.get(name);
        if (tunnel != null) {
            node.run(tunnel::reoptimize);
        }
        return tunnel != null;
    }

    /** Asks the path computer about every LSP again. Those whose route then differs move. */
    public void recompute() {
        node.run(node.ingress::recompute);
    }

    /**
     * Takes new settings. LSPs that they do not affect send nothing.
     *
     * @throws IllegalArgumentException if the router ID differs
     */
    public void reconfigure(EngineSettings settings) {
        EngineSettings before = node.settings;
        checkArgument(settings.routerId().equals(before.routerId()), "a new router ID needs a restart");
        node.run(() -> {
            node.settings = settings;
            node.labels
                    .pool()
                    .setRange(settings.labels().first(), settings.labels().last());
            node.linkEvents.readInterfaces();
            node.refreshInterval.followSettings();
            if (settings.egressLabel() != before.egressLabel()) {
                updateAll();
            }
        });
    }

    /**
     * Takes stock of what an earlier run left in the forwarder; called once, before anything is signalled. What no LSP
     * has reclaimed by the end of the recovery time is removed.
     *
     * @return whether there is forwarding state to recover
     */
    public boolean recover(Duration recoveryTime) {
        List<ForwardingEntry> entries = node.environment.forwarder().entries();
        if (!entries.isEmpty()) {
            node.run(() -> node.restart.begin(entries, recoveryTime));
        }
        return node.restart.isRecovering();
    }

    /** Tears every LSP down and stops listening to the network. For a graceful restart, just stop calling instead. */
    public void shutdown() {
        node.run(() -> {
            node.linkEvents.stop();
            node.restart.finish();
            node.ingress.names().forEach(name -> node.ingress.delete(name, "Shut down"));
            for (Lsp lsp : node.table.all()) {
                if (lsp.role != Role.INGRESS && !lsp.removed) {
                    node.teardown.fail(lsp, RsvpError.NO_ROUTE, "this node is shutting down");
                }
            }
        });
    }

    @Override
    public void update(LspKey key) {
        with(key, node.softState::recheckNow);
    }

    @Override
    public void updateAll() {
        node.run(() -> node.softState.recheckAll(node.table.all()));
    }

    // From the layer that talks to neighbours.

    /** Takes a message, from which the objects of RFC 2961 and INTEGRITY have been removed. */
    public void receive(Envelope envelope, SessionMessage message) {
        node.run(() -> dispatch(envelope, message));
    }

    private void dispatch(Envelope envelope, SessionMessage message) {
        RsvpInterface via = node.interfaces.get(envelope.interfaceIndex());
        if (via == null || !via.link().up()) {
            node.count(EngineCounter.NOT_AN_RSVP_INTERFACE);
            return;
        }
        if (message.find(RsvpHop.class).orElse(null) instanceof RsvpHop hop && !isNeighbor(via, hop.address())) {
            node.count(EngineCounter.BAD_HOP);
            return;
        }
        switch (message) {
            case PathMessage path -> node.paths.receive(via, envelope, path);
            case ResvMessage resv -> node.resvs.receive(via, resv);
            // No error is ever answered with another.
            case SessionMessage _ when message.refusal().isPresent() -> node.count(EngineCounter.UNUSABLE_MESSAGE);
            case PathErrMessage error -> node.errors.receive(via, envelope, error);
            case ResvErrMessage error -> node.errors.receive(via, error);
            case ResvConfMessage confirmation -> node.errors.receive(via, confirmation);
            case PathTearMessage tear -> node.teardown.receive(via, tear);
            case ResvTearMessage tear -> node.teardown.receive(via, tear);
        }
    }

    /** A link-local address may be this node's on one link and a neighbour's on another. */
    private boolean isNeighbor(RsvpInterface via, IpAddress address) {
        return !address.isUnspecified()
                && !address.isMulticast()
                && via.reaches(address)
                && (address.isLinkLocal() || !node.interfaces.isLocal(address));
    }

    /** Null if the engine does not hold the LSP. */
    public @Nullable LspHandle handle(LspKey key) {
        return node.table.get(key);
    }

    /** A summary refresh named a Path. False if there is no such state from this neighbour, which calls for a NACK. */
    public boolean pathRefreshed(LspHandle handle, NextHop from) {
        Lsp lsp = (Lsp) handle;
        if (lsp.removed || !lsp.comesFrom(from)) {
            return false;
        }
        node.run(lsp, same -> same.node.paths.refreshed(same));
        return true;
    }

    /** Likewise for a Resv. */
    public boolean resvRefreshed(LspHandle handle, NextHop from) {
        Lsp lsp = (Lsp) handle;
        if (lsp.removed
                || lsp.resv == null
                || !lsp.leavesBy(from.interfaceIndex())
                || !ResvReceiver.isFromNextHop(lsp, from.address())) {
            return false;
        }
        node.run(lsp, same -> same.node.resvs.refreshed(same));
        return true;
    }

    /** Sends a Path in full, as after a NACK. */
    public void resendPath(LspHandle handle) {
        with(handle.key(), lsp -> {
            if (lsp.downstream != null) {
                node.pathSender.resend(lsp, Send.AGAIN);
            }
        });
    }

    /** Sends a Resv in full, as after a NACK. */
    public void resendResv(LspHandle handle) {
        with(handle.key(), lsp -> node.resvSender.send(lsp, Send.AGAIN));
    }

    /** Hellos have begun, or have resumed with the same instance. */
    public void neighborUp(NextHop neighbor) {
        with(neighbor, node.restart::resume);
        node.run(node.ingress::retrySoon);
    }

    /** Hellos have stopped for good. Every LSP through the neighbour ends. */
    public void neighborDown(NextHop neighbor) {
        with(
                neighbor,
                adjacency -> node.linkEvents.lose(adjacency, "neighbour " + neighbor.address() + " is down", false));
    }

    /** Hellos have stopped, and the neighbour's restart time is running. Its LSPs are kept as they are. */
    public void neighborRestarting(NextHop neighbor) {
        with(neighbor, adjacency -> adjacency.frozen = true);
    }

    /** The neighbour is back with a new instance. A recovery time of zero says that it kept no forwarding state. */
    public void neighborRestarted(NextHop neighbor, Duration recoveryTime) {
        with(neighbor, adjacency -> {
            if (recoveryTime.isZero()) {
                node.linkEvents.lose(adjacency, "neighbour " + neighbor.address() + " restarted", false);
            } else {
                node.restart.help(adjacency, recoveryTime);
            }
        });
        node.run(node.ingress::retrySoon);
    }

    // Queries.

    public EngineSettings settings() {
        return node.settings;
    }

    /** The R in force, which lags behind a setting that has been raised. */
    public Duration refreshInterval() {
        return Duration.ofMillis(node.refreshInterval.ms());
    }

    public Counters<EngineCounter> counters() {
        return node.counters;
    }

    /** The LSP that carries, or is to carry, the traffic of one that was added here. */
    public Optional<LspView> ingress(String name) {
        return Optional.ofNullable(node.ingress.get(name))
                .map(tunnel -> Views.of(tunnel.current().lsp()));
    }

    /** The LSP that is defined to carry exactly this prefix. */
    public Optional<LspView> steering(IpPrefix prefix) {
        return node.ingress.steering(prefix).flatMap(this::ingress);
    }

    public Optional<LspView> lsp(LspKey key) {
        return Optional.ofNullable(node.table.get(key)).map(Views::of);
    }

    /** The LSP that was given a label of this node's range. */
    public Optional<LspView> lsp(Label in) {
        return Optional.ofNullable(node.labels.owner(in)).map(Views::of);
    }

    /** Every LSP of a name, in any role: active ones first, then by role. */
    public List<LspView> lsps(String name) {
        return node.table.named(name).stream()
                .map(Views::of)
                .sorted(Comparator.comparing((LspView lsp) -> !lsp.active())
                        .thenComparing(
                                lsp -> lsp.pairing() != null && lsp.pairing().reverse())
                        .thenComparing(LspView::role))
                .toList();
    }

    /** A copy of every key, in no order, so that a long list can be viewed a page at a time. */
    public List<LspKey> keys() {
        return node.table.all().stream().map(lsp -> lsp.key).toList();
    }

    public int size() {
        return node.table.size();
    }

    public int count(Role role, LspState state) {
        return node.table.count(role, state);
    }

    /** With those held for recovery after a restart. */
    public int labelsInUse() {
        return node.labels.pool().inUse();
    }

    public List<InterfaceView> interfaces() {
        return node.settings.interfaces().stream()
                .map(settings -> Views.of(node, settings))
                .toList();
    }

    /** The neighbours with which this node shares an LSP. */
    public List<NextHop> neighbors() {
        return node.table.adjacencies().stream()
                .map(adjacency -> adjacency.neighbor)
                .toList();
    }

    private void with(LspKey key, Consumer<Lsp> step) {
        node.run(() -> Optional.ofNullable(node.table.get(key)).ifPresent(step));
    }

    private void with(NextHop neighbor, Consumer<Adjacency> step) {
        node.run(() -> Optional.ofNullable(node.table.adjacency(neighbor)).ifPresent(step));
    }
}
