package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The LSPs in which this node takes part, joined into pairs and, at the edges, to their clock ports. */
final class Lanes {
    private final Ledger ledger;
    private final Map<Object, Lane> byKey = new HashMap<>();
    private final IntObjectMap<Lane> byLabel = new IntObjectHashMap<>();
    private final Map<TunnelId, Tunnel> tunnels = new HashMap<>();
    private final Map<Pair, Clock> clocks = new HashMap<>();

    private record Pair(String name, IpAddress peer) {}

    Lanes(Ledger ledger) {
        this.ledger = ledger;
    }

    @Nullable
    Lane withLabel(int label) {
        return byLabel.get(label);
    }

    @Nullable
    Lane newest(TunnelId id) {
        Tunnel tunnel = tunnels.get(id);
        return tunnel == null ? null : tunnel.newest;
    }

    Collection<Tunnel> tunnels() {
        return tunnels.values();
    }

    void put(Object key, TimingLsp lsp) {
        Lane lane = byKey.get(key);
        if (lane != null
                && !(lane.tunnel.id.equals(lsp.tunnel()) && Objects.equals(lane.lsp.labelIn(), lsp.labelIn()))) {
            remove(key);
            lane = null;
        }
        if (lane == null) {
            lane = new Lane(tunnel(lsp.tunnel()), lsp);
            lane.tunnel.add(lane);
            byKey.put(key, lane);
        }
        // An LSP that changes keeps its lane, and with it the messages that wait.
        lane.lsp = lsp;
        Label label = lsp.labelIn();
        if (label != null) {
            byLabel.put(label.value(), lane);
        }
        join(lane);
    }

    void remove(Object key) {
        Lane lane = byKey.remove(key);
        if (lane == null) {
            return;
        }
        lane.removed = true;
        Label label = lane.lsp.labelIn();
        if (label != null && byLabel.get(label.value()) == lane) {
            byLabel.remove(label.value());
        }
        Tunnel tunnel = lane.tunnel;
        tunnel.remove(lane);
        if (tunnel.newest == null) {
            tunnels.remove(tunnel.id);
            ledger.forget(tunnel);
            if (tunnel.opposite != null) {
                tunnel.opposite.opposite = null;
            }
        }
    }

    void setClocks(List<Clock> replacements) {
        clocks.clear();
        replacements.forEach(clock -> clocks.put(new Pair(clock.settings.lsp(), clock.settings.peer()), clock));
        byKey.values().forEach(this::join);
    }

    private Tunnel tunnel(TunnelId id) {
        Tunnel tunnel = tunnels.get(id);
        if (tunnel == null) {
            tunnel = new Tunnel(id);
            tunnel.opposite = tunnels.get(id.opposite());
            if (tunnel.opposite != null) {
                tunnel.opposite.opposite = tunnel;
            }
            tunnels.put(id, tunnel);
        }
        return tunnel;
    }

    private void join(Lane lane) {
        TunnelId id = lane.tunnel.id;
        if (lane.isEgress()) {
            lane.clock = clocks.get(new Pair(id.name(), id.from()));
            if (lane.clock != null) {
                lane.clock.inbound = lane.tunnel;
            }
        } else if (lane.isIngress()) {
            Clock clock = clocks.get(new Pair(id.name(), id.to()));
            if (clock != null) {
                clock.outbound = lane.tunnel;
            }
        }
    }
}
