package dev.sojourn.linux.internal.frame;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.forward.LocalLabels;
import dev.sojourn.linux.internal.network.Links;
import dev.sojourn.linux.internal.network.Rules;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Watch;
import dev.sojourn.linux.internal.time.KernelTimingCalls;
import dev.sojourn.linux.internal.time.Stamps;
import dev.sojourn.linux.internal.time.TimeScale;
import io.netty.channel.IoEventLoop;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Frame ports on packet sockets, served by one epoll loop. */
public final class PacketPorts implements FramePorts {
    private static final long UPKEEP_INTERVAL_MS = 2000;

    private final IoEventLoop loop;
    private final Network network;
    private final LocalLabels localLabels;
    private final Counters<KernelCounter> counters;
    private final TimeScale timeScale;
    private @Nullable Future<?> tracking;

    public PacketPorts(IoEventLoop loop, Network network, LocalLabels localLabels, Counters<KernelCounter> counters) {
        this.loop = loop;
        this.network = network;
        this.localLabels = localLabels;
        this.counters = counters;
        timeScale = new TimeScale(new KernelTimingCalls(), counters);
    }

    @Override
    public long nowNs() {
        return timeScale.nowNs();
    }

    @Override
    public FramePort open(int interfaceIndex, FrameSelector selector, Timestamping timestamping, FrameReceiver receiver)
            throws IOException {
        Link link = network.link(interfaceIndex)
                .orElseThrow(() -> new IOException("interface " + interfaceIndex + " does not exist; see `ip link`"));
        if (selector instanceof FrameSelector.AssociatedChannel && !Links.isEthernet(link)) {
            throw new IOException(link.name() + " is not Ethernet, which RTM and GAP need; turn them off on it");
        }
        Deque<Runnable> undo = new ArrayDeque<>();
        try {
            Stamps stamps = timeScale.open(link.name(), timestamping);
            undo.push(stamps::close);
            FrameReader reader = reader(link, selector, stamps, receiver, undo);
            FrameWriter writer = writer(link, stamps, receiver, undo);
            if (selector instanceof FrameSelector.Timing(List<IpPrefix> ptp, List<IpPrefix> ntp)) {
                Selections.TIMING_GROUPS.forEach(group ->
                        PacketSockets.member(link.index(), group).ifPresent(socket -> undo.push(socket::close)));
                undo.push(Rules.divert(link.name(), ptp, Selections.PTP_PORTS)::close);
                undo.push(Rules.divert(link.name(), ntp, Selections.NTP_PORTS)::close);
            }
            Future<?> upkeep = every(UPKEEP_INTERVAL_MS, () -> {
                reader.countOverruns();
                writer.expire();
            });
            undo.push(() -> upkeep.cancel(false));
            trackWhileNeeded();
            return new PacketPort(writer, stamps, () -> release(undo));
        } catch (KernelException e) {
            release(undo);
            throw new IOException(e.getMessage(), e);
        }
    }

    private FrameReader reader(
            Link link, FrameSelector selector, Stamps stamps, FrameReceiver receiver, Deque<Runnable> undo) {
        Descriptor socket = PacketSockets.receiving(link.index(), selector, stamps);
        LocalLabels ends = selector instanceof FrameSelector.AssociatedChannel ? localLabels : null;
        FrameReader reader = new FrameReader(socket, stamps, ends, receiver, counters);
        undo.push(Watch.start(loop, socket, reader::drain)::close);
        return reader;
    }

    private FrameWriter writer(Link link, Stamps stamps, FrameReceiver receiver, Deque<Runnable> undo) {
        Descriptor socket = PacketSockets.sending(link.index());
        undo.push(socket::close);
        FrameWriter writer = new FrameWriter(socket, link.index(), network, stamps, receiver, counters);
        undo.push(Watch.start(loop, socket, writer::drain)::close);
        return writer;
    }

    private void release(Deque<Runnable> undo) {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
        trackWhileNeeded();
    }

    private void trackWhileNeeded() {
        if (tracking == null && timeScale.hasHardware()) {
            tracking = every(TimeScale.TRACK_INTERVAL_MS, timeScale::track);
        } else if (tracking != null && !timeScale.hasHardware()) {
            tracking.cancel(false);
            tracking = null;
        }
    }

    private Future<?> every(long intervalMs, Runnable task) {
        return loop.scheduleWithFixedDelay(task, intervalMs, intervalMs, TimeUnit.MILLISECONDS);
    }
}
