package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.util.Objects;

/** TCP for the speaker, on the event loop that runs it. */
public final class NettyTransport implements Transport {
    private static final int CONNECT_TIMEOUT_MS = 10_000;

    private final EventLoop loop;
    private final ChannelFactory<? extends SocketChannel> clients;
    private final ChannelFactory<? extends ServerSocketChannel> servers;

    /** The factories must make channels that suit the loop. */
    public NettyTransport(
            EventLoop loop,
            ChannelFactory<? extends SocketChannel> clients,
            ChannelFactory<? extends ServerSocketChannel> servers) {
        this.loop = loop;
        this.clients = clients;
        this.servers = servers;
    }

    @Override
    public void connect(PeerSettings peer, Listener listener) {
        Bootstrap bootstrap = new Bootstrap()
                .group(loop)
                .channelFactory(clients)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MS)
                .handler(new Adapter(listener));
        IpAddress source = peer.localAddress();
        if (source != null) {
            bootstrap.localAddress(source.toInetAddress(), 0);
        }
        loop.execute(() -> bootstrap
                .connect(peer.address().toInetAddress(), peer.port())
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        listener.closed("cannot connect: " + describe(attempt.cause()));
                    }
                }));
    }

    /** Hands each connection to the speaker until the future's channel is closed. */
    public ChannelFuture listen(InetSocketAddress address, BgpLsSpeaker speaker) {
        return new ServerBootstrap()
                .group(loop)
                .channelFactory(servers)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        Listener listener = speaker.accept(ip(channel.remoteAddress()));
                        if (listener == null) {
                            var _ = channel.close();
                        } else {
                            channel.pipeline().addLast(new Adapter(listener));
                        }
                    }
                })
                .bind(address);
    }

    /** The system's words for a failure, without the name of the call and the addresses around them. */
    public static String describe(Throwable failure) {
        // Netty's epoll transport gives this one no message of its own.
        if (failure instanceof NoRouteToHostException) {
            return "No route to host";
        }
        String message = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return message.replaceFirst("^.*failed[^:]*: ", "").replaceFirst(": /.*$", "");
    }

    private static IpAddress ip(InetSocketAddress address) {
        return IpAddress.of(address.getAddress().getAddress());
    }

    /** Joins a channel to a session, in both directions. */
    private static final class Adapter extends SimpleChannelInboundHandler<ByteBuf> {
        private final Listener listener;

        Adapter(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            SocketChannel channel = (SocketChannel) context.channel();
            listener.connected(new ChannelConnection(channel, ip(channel.localAddress())));
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf octets) {
            listener.received(octets);
        }

        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            if (context.channel().isWritable()) {
                listener.writable();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            listener.closed("the peer closed the connection");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            listener.closed(describe(cause));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write or close shows as the end of the connection.
    private record ChannelConnection(Channel channel, IpAddress localAddress) implements Connection {
        @Override
        public void send(ByteBuf octets) {
            channel.writeAndFlush(octets);
        }

        @Override
        public boolean isWritable() {
            return channel.isWritable();
        }

        @Override
        public void close() {
            channel.close();
        }
    }
}
