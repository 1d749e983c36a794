package dev.sojourn.rsvp.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.config.LspIdentity;
import dev.sojourn.rsvp.internal.engine.resource.NumberPool;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tunnels that start at this node: their names, their IDs, and the pace at which they are signalled. */
final class Ingress {
    /** The most first Paths that may be unanswered at once, so that no neighbour is overrun. */
    private static final int WINDOW = 128;

    /** The most attempts in one go, each of which may compute a path. */
    private static final int BATCH = 64;

    private static final long BATCH_GAP_NS = 1_000_000;
    private static final int MAX_ID = 0xFFFF;

    private final Node node;
    private final Map<String, ConfiguredTunnel> byName = new LinkedHashMap<>();
    private final Map<IpPrefix, String> steered = new HashMap<>();
    private final NumberPool tunnelIds = new NumberPool(1, MAX_ID);

    /** One pool for all tunnels: some routers tell LSPs apart by sender and LSP ID alone. */
    private final NumberPool lspIds = new NumberPool(1, MAX_ID);

    private final Deque<Tunnel> queue = new ArrayDeque<>();
    private final Set<Tunnel> unanswered = new HashSet<>();
    private final Set<Retry> backingOff = new LinkedHashSet<>();
    private final TimerQueue.Timer nextBatch;
    private boolean draining;

    Ingress(Node node) {
        this.node = node;
        nextBatch = node.timer(this::drain);
    }

    @Nullable
    ConfiguredTunnel get(String name) {
        return byName.get(name);
    }

    Optional<String> steering(IpPrefix prefix) {
        return Optional.ofNullable(steered.get(prefix.network()));
    }

    List<String> names() {
        return List.copyOf(byName.keySet());
    }

    void checkNew(LspDefinition definition) {
        checkArgument(!byName.containsKey(definition.name()), "an LSP named '%s' exists already", definition.name());
        checkArgument(
                node.table.size() < node.settings.maxLsps(),
                "this node holds %s LSPs, which is its limit",
                node.settings.maxLsps());
        checkArgument(
                !tunnelIds.isEmpty() && !lspIds.isEmpty(),
                "at most 65535 LSPs can start at one node; delete one first");
        check(definition);
    }

    void check(LspDefinition definition) {
        checkArgument(
                !node.interfaces.isLocal(definition.to()),
                "%s is an address of this node; an LSP must end at another",
                definition.to());
        for (IpPrefix prefix : definition.prefixes()) {
            String owner = steered.getOrDefault(prefix, definition.name());
            checkArgument(owner.equals(definition.name()), "%s is steered into LSP '%s' already", prefix, owner);
        }
    }

    void add(LspDefinition definition, LspIdentity wanted) {
        ConfiguredTunnel tunnel = new ConfiguredTunnel(node, definition, take(tunnelIds, wanted.tunnelId()));
        byName.put(definition.name(), tunnel);
        definition.prefixes().forEach(prefix -> steered.put(prefix, definition.name()));
        tunnel.open(wanted.lspId());
    }

    void modify(LspDefinition definition) {
        ConfiguredTunnel tunnel = byName.get(definition.name());
        if (tunnel == null || tunnel.definition.equals(definition)) {
            return;
        }
        if (!tunnel.definition.to().equals(definition.to())) {
            // Another egress is another session, with nothing to share.
            delete(definition.name(), "Its destination changed");
            add(definition, new LspIdentity(0, 0));
            return;
        }
        tunnel.definition.prefixes().forEach(steered::remove);
        definition.prefixes().forEach(prefix -> steered.put(prefix, definition.name()));
        tunnel.modify(definition);
    }

    void delete(String name, String reason) {
        ConfiguredTunnel tunnel = byName.remove(name);
        if (tunnel != null) {
            tunnel.close(reason);
            tunnel.definition.prefixes().forEach(steered::remove);
            tunnelIds.release(tunnel.tunnelId);
        }
    }

    int takeLspId(int preferred) {
        return take(lspIds, preferred);
    }

    void releaseLspId(int lspId) {
        lspIds.release(lspId);
    }

    private static int take(NumberPool pool, int preferred) {
        return preferred > 0 && preferred <= MAX_ID && pool.claim(preferred) ? preferred : pool.take();
    }

    void recompute() {
        byName.values().forEach(this::request);
    }

    void retrySoon() {
        backingOff.forEach(Retry::soon);
    }

    /** Has a tunnel make an attempt when its turn comes. */
    void request(Tunnel tunnel) {
        if (!tunnel.queued) {
            tunnel.queued = true;
            queue.add(tunnel);
        }
        wake();
    }

    void awaitAnswer(Tunnel tunnel) {
        unanswered.add(tunnel);
    }

    /** A tunnel's Path has been answered, or has waited long enough. */
    void answered(Tunnel tunnel) {
        if (unanswered.remove(tunnel)) {
            wake();
        }
    }

    void waiting(Retry retry) {
        backingOff.add(retry);
    }

    void notWaiting(Retry retry) {
        backingOff.remove(retry);
    }

    private void wake() {
        if (!draining && !nextBatch.isSet() && canGoOn()) {
            draining = true;
            node.run(this::drain);
        }
    }

    private boolean canGoOn() {
        return !queue.isEmpty() && unanswered.size() < WINDOW;
    }

    private void drain() {
        draining = true;
        try {
            for (int done = 0; done < BATCH && canGoOn(); done++) {
                Tunnel tunnel = queue.remove();
                tunnel.queued = false;
                if (!tunnel.closed) {
                    tunnel.attempt();
                }
            }
        } finally {
            draining = false;
        }
        if (canGoOn()) {
            node.timers().set(nextBatch, node.now() + BATCH_GAP_NS);
        }
    }
}
