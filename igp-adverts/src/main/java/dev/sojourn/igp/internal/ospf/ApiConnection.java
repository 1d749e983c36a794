package dev.sojourn.igp.internal.ospf;

import com.google.common.base.Throwables;
import dev.sojourn.dataplane.counter.Counters;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The two TCP connections of ospfd's API. We connect to ospfd for requests and replies; it connects back to our source
 * port plus one for notifications. ospfd writes to both with blocking calls, so reading is never paused.
 */
final class ApiConnection {
    private static final int CONNECT_TIMEOUT_SECONDS = 10;
    private static final int MAX_FRAME_LENGTH = ApiFrame.HEADER_LENGTH + 0xFFFF;

    private final EventLoop loop;
    private final InetSocketAddress api;
    private final Counters<OspfCounter> counters;
    private final Listener listener;
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable Channel requests;
    private boolean calledBack;
    private boolean open;
    private boolean closed;

    /** Is called on the connection's event loop. */
    interface Listener {
        void opened();

        /** The frame's body is valid only during the call. */
        void received(ApiFrame frame);

        /** Comes exactly once, whether or not the connection ever opened. */
        void closed(String reason);
    }

    ApiConnection(EventLoop loop, InetSocketAddress api, Counters<OspfCounter> counters, Listener listener) {
        this.loop = loop;
        this.api = api;
        this.counters = counters;
        this.listener = listener;
    }

    void open() {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(initializer(this::accepted))
                .bind(local(0));
        channels.add(bound.channel());
        bound.addListener(_ -> {
            if (succeeded(bound)) {
                connect(((InetSocketAddress) bound.channel().localAddress()).getPort() - 1);
            }
        });
        var _ = loop.schedule(this::giveUpUnlessOpen, CONNECT_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    private InetSocketAddress local(int port) {
        return api.getAddress().isLoopbackAddress()
                ? new InetSocketAddress(api.getAddress(), port)
                : new InetSocketAddress(port);
    }

    private void connect(int sourcePort) {
        ChannelFuture connected = new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.SO_KEEPALIVE, true)
                .handler(initializer(this::read))
                .connect(api, local(sourcePort));
        channels.add(connected.channel());
        connected.addListener(_ -> {
            if (succeeded(connected)) {
                requests = connected.channel();
                openIfComplete();
            }
        });
    }

    private boolean succeeded(ChannelFuture step) {
        if (!step.isSuccess()) {
            close(describe(step.cause()));
        }
        return !closed;
    }

    private static String describe(Throwable failure) {
        Throwable root = Throwables.getRootCause(failure);
        return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    }

    private void accepted(SocketChannel channel) {
        InetAddress caller = channel.remoteAddress().getAddress();
        if (closed || calledBack || !(caller.equals(api.getAddress()) || caller.isLoopbackAddress())) {
            counters.increment(OspfCounter.CALLBACKS_REFUSED);
            var _ = channel.close();
            return;
        }
        calledBack = true;
        channels.add(channel);
        var _ = channel.parent().close();
        read(channel);
        openIfComplete();
    }

    private void openIfComplete() {
        if (calledBack && requests != null) {
            open = true;
            listener.opened();
        }
    }

    private void giveUpUnlessOpen() {
        if (!open) {
            close(requests == null ? "no answer" : "it did not connect back");
        }
    }

    private void read(SocketChannel channel) {
        channel.pipeline()
                .addLast(new LengthFieldBasedFrameDecoder(
                        MAX_FRAME_LENGTH, ApiFrame.LENGTH_OFFSET, Short.BYTES, Integer.BYTES, 0))
                .addLast(new Reader());
    }

    void send(ApiFrame request) {
        if (requests != null && !closed) {
            var _ = requests.writeAndFlush(request.encode(), requests.voidPromise());
        }
    }

    void close(String reason) {
        if (!closed) {
            closed = true;
            channels.forEach(Channel::close);
            listener.closed(reason);
        }
    }

    private static ChannelInitializer<SocketChannel> initializer(Consumer<SocketChannel> action) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                action.accept(channel);
            }
        };
    }

    private final class Reader extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
            if (!closed) {
                listener.received(ApiFrame.read(message));
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            close("it closed the connection");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            close(describe(cause));
        }
    }
}
