package dev.sojourn.cli.internal.measure;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.lab.Ptp4l;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.Topology;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Collects every timing sample of a ptp4l slave, from the socket that its {@code slave_event_monitor} names. */
public final class SlaveMonitor implements AutoCloseable {
    /** Hours of samples; more are dropped. */
    private static final int MAX_SAMPLES = 1_000_000;

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("slave-monitor", true), EpollIoHandler.newFactory());
    private final List<Sample> samples = new ArrayList<>();

    private SlaveMonitor() {}

    /** Restarts a node's ptp4l so that it reports to a new monitor. */
    public static SlaveMonitor attach(Site site, Topology.Node node) {
        Ptp4l clock = node.programs().stream()
                .filter(Ptp4l.class::isInstance)
                .map(Ptp4l.class::cast)
                .findFirst()
                .orElseThrow(() -> CommandException.badUsage("node " + node.name() + " needs a 'ptp4l' section"));
        Path socket = site.file("monitor-" + System.nanoTime() + ".sock");
        SlaveMonitor monitor = new SlaveMonitor();
        monitor.listen(socket);
        site.stop(Ptp4l.NAME);
        site.launch(clock.reportingTo(socket));
        return monitor;
    }

    private void listen(Path socket) {
        new Bootstrap()
                .group(loop)
                .channel(EpollDomainDatagramChannel.class)
                .handler(new SimpleChannelInboundHandler<DomainDatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DomainDatagramPacket packet) {
                        Sample.decode(packet.content()).ifPresent(SlaveMonitor.this::add);
                    }
                })
                .bind(new DomainSocketAddress(socket.toFile()))
                .syncUninterruptibly();
    }

    private synchronized void add(Sample sample) {
        if (samples.size() < MAX_SAMPLES) {
            samples.add(sample);
        }
    }

    /** The samples since the last {@link #clear}, in order of arrival. */
    public synchronized List<Sample> samples() {
        return List.copyOf(samples);
    }

    public synchronized void clear() {
        samples.clear();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }
}
