package dev.sojourn.cli.internal.simulated;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * What a kernel does for one simulated node: it switches labels, hands the other frames to their ports, and stamps each
 * frame as it leaves its queue.
 */
final class SimulatedPorts implements FramePorts {
    private static final long LINK_DELAY_NS = 5_000;
    /** Switching a label takes up to this long, and nobody measures it. */
    private static final long SWITCHING_NS = 2_000;
    /** The path through a daemon takes up to this long. */
    private static final long HAND_OFF_NS = 100_000;

    private final Simulation simulation;
    private final SimNode node;
    private final Function<SimNode, SimulatedPorts> portsOf;
    private final Map<Integer, FrameReceiver> receivers = new HashMap<>();
    private final Map<Integer, Long> busyUntilNs = new HashMap<>();
    private final Map<Integer, Duration> congestion = new HashMap<>();

    SimulatedPorts(Simulation simulation, SimNode node, Function<SimNode, SimulatedPorts> portsOf) {
        this.simulation = simulation;
        this.node = node;
        this.portsOf = portsOf;
    }

    /** Half of the frames that leave by this link find a burst in their queue, and wait up to {@code longest}. */
    void congest(SimLink link, Duration longest) {
        congestion.put(link.interfaceIndex(node), longest);
    }

    @Override
    public FramePort open(
            int interfaceIndex, FrameSelector selector, Timestamping timestamping, FrameReceiver receiver) {
        receivers.put(interfaceIndex, receiver);
        return new Port(interfaceIndex, receiver);
    }

    @Override
    public long nowNs() {
        return simulation.nowNs();
    }

    private void arrive(int interfaceIndex, ByteBuf frame) {
        if (frame.getUnsignedShort(Ethernet.TYPE_OFFSET) == Ethernet.MPLS) {
            int top = frame.getInt(Ethernet.HEADER_LENGTH);
            int ttl = LabelStackEntry.ttl(top);
            ForwardingEntry entry = node.forwarder()
                    .lookup(new Label(LabelStackEntry.label(top)))
                    .orElse(null);
            if (ttl > 1 && entry instanceof ForwardingEntry.Swap swap) {
                int label = swap.labels().getFirst().value();
                frame.setInt(
                        Ethernet.HEADER_LENGTH,
                        LabelStackEntry.of(label, LabelStackEntry.trafficClass(top), false, ttl - 1));
                transmit(swap.nextHop().interfaceIndex(), frame, SWITCHING_NS, () -> {});
                return;
            }
        }
        FrameReceiver receiver = receivers.get(interfaceIndex);
        if (receiver != null) {
            receiver.received(frame, nowNs());
        }
    }

    private void transmit(int interfaceIndex, ByteBuf frame, long longestWorkNs, Runnable sent) {
        RandomGenerator random = simulation.random();
        long longestWaitNs =
                congestion.getOrDefault(interfaceIndex, Duration.ZERO).toNanos();
        long readyNs = nowNs()
                + random.nextLong(longestWorkNs)
                + (random.nextBoolean() ? random.nextLong(longestWaitNs + 1) : 0);
        long leavesNs = busyUntilNs.merge(interfaceIndex, readyNs, Math::max);
        SimLink link = node.link(interfaceIndex).orElseThrow();
        SimNode peer = link.peerOf(node);
        simulation.after(Duration.ofNanos(leavesNs - nowNs()), sent);
        simulation.after(
                Duration.ofNanos(leavesNs - nowNs() + LINK_DELAY_NS),
                () -> portsOf.apply(peer).arrive(link.interfaceIndex(peer), frame));
    }

    private final class Port implements FramePort {
        private final int interfaceIndex;
        private final FrameReceiver receiver;

        Port(int interfaceIndex, FrameReceiver receiver) {
            this.interfaceIndex = interfaceIndex;
            this.receiver = receiver;
        }

        @Override
        public boolean send(ByteBuf frame) {
            transmit(interfaceIndex, Unpooled.copiedBuffer(frame), HAND_OFF_NS, () -> {});
            return true;
        }

        @Override
        public boolean sendStamped(ByteBuf frame, long token) {
            transmit(
                    interfaceIndex,
                    Unpooled.copiedBuffer(frame),
                    HAND_OFF_NS,
                    () -> receiver.transmitted(token, nowNs()));
            return true;
        }

        @Override
        public Timestamping timestamping() {
            return Timestamping.SOFTWARE;
        }

        @Override
        public String timestampingReason() {
            return "simulated";
        }

        @Override
        public void close() {
            receivers.remove(interfaceIndex);
        }
    }
}
