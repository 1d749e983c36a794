package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rtm.internal.message.RtmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node's timing path. It belongs to the thread of its {@link FramePorts}, and only the methods that say so may be
 * called from another.
 *
 * <p>Changes to LSPs are queued, and applied before the next frame is looked at. An LSP is therefore in place by the
 * time its Resv has gone upstream, without signalling ever waiting for this thread or waking it.
 */
public final class TimingNode implements LspSink, AutoCloseable {
    /** How often {@link #tick} is to be called. */
    public static final Duration TICK = Duration.ofMillis(100);

    private static final int SPREAD_WINDOW_TICKS = 100;
    private static final int FRAME_CAPACITY = 2048;

    private final FramePorts ports;
    private final Queue<Runnable> changes = new ConcurrentLinkedQueue<>();
    private final ByteBuf frame = Unpooled.buffer(FRAME_CAPACITY);
    private final Ledger ledger = new Ledger();
    private final Lanes lanes = new Lanes(ledger);
    private final Wires wires;
    private final Neighbors neighbors;
    private final Probes probes;
    private final Relay relay;
    private final LspInlet lspInlet;
    private TimingSettings settings = TimingSettings.NONE;
    private List<Clock> clocks = List.of();
    private long ticks;
    private volatile Map<TunnelId, Duration> spreads = Map.of();

    public TimingNode(FramePorts ports, Network network, ProbeListener probeListener) {
        this.ports = ports;
        wires = new Wires(ports, network);
        neighbors = new Neighbors(network);
        Outlet toLsp = new LspOutlet(wires, neighbors, ledger, frame);
        probes = new Probes(toLsp, probeListener);
        relay = new Relay(ports, ledger, toLsp, new ClockOutlet(neighbors, ledger, probes, frame));
        lspInlet = new LspInlet(this::catchUp, lanes, relay, ledger);
    }

    /**
     * Opens the ports that the settings call for and closes the rest.
     *
     * @return the cause and the remedy for each port that could not be opened
     */
    public List<String> configure(TimingSettings newSettings) {
        settings = newSettings;
        clocks = settings.clockPorts().stream().map(Clock::new).toList();
        lanes.setClocks(clocks);
        return linksChanged();
    }

    /** Follows interfaces that came, went or changed. The result is that of {@link #configure}. */
    public List<String> linksChanged() {
        neighbors.invalidate();
        clocks.forEach(clock -> clock.wire = null);
        return wires.reconcile(
                settings.interfaces(), clocks, lspInlet, () -> new ClockInlet(this::catchUp, relay, neighbors, ledger));
    }

    /** Says that a route has changed. Any thread may call it. */
    public void routesChanged() {
        changes.add(neighbors::invalidate);
    }

    /** Any thread may call it. */
    @Override
    public void put(Object key, TimingLsp lsp) {
        changes.add(() -> lanes.put(key, lsp));
    }

    /** Any thread may call it. */
    @Override
    public void remove(Object key) {
        changes.add(() -> lanes.remove(key));
    }

    private void catchUp() {
        for (Runnable change = changes.poll(); change != null; change = changes.poll()) {
            change.run();
        }
    }

    /** Marks the passing of {@link #TICK}. Counting ticks keeps the limits on waiting clear of clock steps. */
    public void tick() {
        catchUp();
        relay.tick();
        if (++ticks % SPREAD_WINDOW_TICKS == 0) {
            spreads = ledger.closeWindow();
        }
    }

    /** Sends a probe. Returns false if no such tunnel starts here with RTM. */
    public boolean probe(TunnelId tunnel, Probe probe) {
        return originate(tunnel, probes.probe(probe));
    }

    /** Sends a message without a payload, which only the egress reports on. The result is that of {@link #probe}. */
    public boolean probeWithoutPayload(TunnelId tunnel) {
        return originate(tunnel, probes.withoutPayload());
    }

    private boolean originate(TunnelId tunnel, RtmMessage message) {
        catchUp();
        Lane lane = lanes.newest(tunnel);
        if (lane == null || !lane.isIngress()) {
            return false;
        }
        relay.accept(lane, message, ports.nowNs());
        return true;
    }

    /** For each tunnel in use, its longest residence here less its shortest, in the last ten seconds. Any thread. */
    public Map<TunnelId, Duration> spreads() {
        return spreads;
    }

    /** The drops of the whole node. Any thread may read them. */
    public Counters<RtmCounter> counters() {
        return ledger.counters;
    }

    /** The residence times of the whole node. Any thread may read them. */
    public ResidenceBuckets residences() {
        return ledger.buckets;
    }

    /** The open ports. */
    public List<TimingReport.PortState> ports() {
        return wires.report();
    }

    /** The ports, and the tunnels that the filter accepts. */
    public TimingReport report(Predicate<TunnelId> filter) {
        catchUp();
        return new TimingReport(
                ports(),
                clocks.stream()
                        .map(clock -> new TimingReport.ClockState(
                                clock.settings, clock.wire != null, isUp(clock.outbound), isUp(clock.inbound)))
                        .toList(),
                lanes.tunnels().stream()
                        .filter(tunnel -> filter.test(tunnel.id))
                        .map(TimingNode::report)
                        .toList(),
                relay.waiting());
    }

    private static boolean isUp(@Nullable Tunnel tunnel) {
        return tunnel != null && tunnel.newest != null;
    }

    private static TimingReport.TunnelState report(Tunnel tunnel) {
        Lane lane = Objects.requireNonNull(tunnel.newest);
        boolean paired = tunnel.opposite != null;
        Statistics statistics = tunnel.statistics;
        if (statistics == null) {
            return new TimingReport.TunnelState(lane.lsp, lane.mode(), paired, Map.of(), Map.of(), null, Map.of());
        }
        return new TimingReport.TunnelState(
                lane.lsp,
                lane.mode(),
                paired,
                statistics.messages.snapshot(),
                statistics.drops.snapshot(),
                statistics.ownPercentiles(),
                statistics.pathPercentiles());
    }

    @Override
    public void close() {
        wires.closeAllBut(Set.of());
    }
}
