package dev.sojourn.speaker.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a service manager how the daemon is doing, as sd_notify(3) describes. Without one it does nothing. */
final class SystemdNotifier {
    private static final Logger LOG = LoggerFactory.getLogger(SystemdNotifier.class);

    private final @Nullable String socket;
    private final EventLoop loop;

    /** {@code socket} is the value of {@code NOTIFY_SOCKET}; a leading {@code @} stands for the abstract namespace. */
    SystemdNotifier(@Nullable String socket, EventLoop loop) {
        this.socket = socket;
        this.loop = loop;
    }

    void ready() {
        send("READY=1");
    }

    void reloading() {
        // On Linux, nanoTime is CLOCK_MONOTONIC.
        send("RELOADING=1\nMONOTONIC_USEC=" + TimeUnit.NANOSECONDS.toMicros(System.nanoTime()));
    }

    void stopping() {
        send("STOPPING=1");
    }

    private void send(String state) {
        if (socket == null || socket.isEmpty()) {
            return;
        }
        DomainSocketAddress address =
                new DomainSocketAddress(socket.startsWith("@") ? "\0" + socket.substring(1) : socket);
        Channel channel = new Bootstrap()
                .group(loop)
                .channel(EpollDomainDatagramChannel.class)
                .handler(new ChannelInboundHandlerAdapter())
                .connect(address)
                .awaitUninterruptibly()
                .channel();
        ChannelFuture sent =
                channel.writeAndFlush(new DomainDatagramPacket(Unpooled.copiedBuffer(state, UTF_8), address));
        if (!sent.awaitUninterruptibly(5, TimeUnit.SECONDS) || !sent.isSuccess()) {
            LOG.warn("Cannot notify the service manager on {}", socket);
        }
        channel.close();
    }
}
