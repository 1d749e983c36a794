package dev.sojourn.speaker.internal.api;

import dev.sojourn.dataplane.counter.Counters;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.epoll.EpollServerDomainSocketChannel;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One listening socket of the API. Its event loop group has one thread. */
public final class ApiServer implements AutoCloseable {
    private static final int MAX_READ_ONLY_BYTES = 4096;

    static final int MAX_CONNECTIONS = 128;

    /** How much a streamed answer may queue for a slow client. */
    private static final WriteBufferWaterMark BACKLOG = new WriteBufferWaterMark(1 << 19, 1 << 20);

    private final Channel listener;

    private ApiServer(Channel listener) {
        this.listener = listener;
    }

    /** Serves every route on a Unix socket that only its owner and its group may use. */
    public static ApiServer onControlSocket(
            Path socket,
            int maxRequestBytes,
            long maxBytesInAll,
            EventLoopGroup loop,
            Routes routes,
            Counters<ApiCounter> counters)
            throws IOException {
        ApiServer server = bind(
                new DomainSocketAddress(socket.toString()),
                EpollServerDomainSocketChannel.class,
                loop,
                new Connections(routes, counters, maxRequestBytes, maxBytesInAll, false));
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-rw----"));
        return server;
    }

    /** Serves the GET routes on a TCP port. */
    public static ApiServer onPort(
            InetSocketAddress address,
            long maxBytesInAll,
            EventLoopGroup loop,
            Routes routes,
            Counters<ApiCounter> counters)
            throws IOException {
        return bind(
                address,
                EpollServerSocketChannel.class,
                loop,
                new Connections(routes, counters, MAX_READ_ONLY_BYTES, maxBytesInAll, true));
    }

    private static ApiServer bind(
            SocketAddress address, Class<? extends ServerChannel> type, EventLoopGroup loop, Connections connections)
            throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(type)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG)
                .childHandler(connections)
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + address + ": " + bound.cause().getMessage(), bound.cause());
        }
        return new ApiServer(bound.channel());
    }

    /** Where it listens. */
    public SocketAddress address() {
        return listener.localAddress();
    }

    @Override
    public void close() {
        listener.close().awaitUninterruptibly();
    }

    private static final class Connections extends ChannelInitializer<Channel> {
        private final Routes routes;
        private final Counters<ApiCounter> counters;
        private final int maxRequestBytes;
        private final boolean readOnly;
        private final Workload workload;
        private final AtomicInteger open = new AtomicInteger();

        Connections(
                Routes routes,
                Counters<ApiCounter> counters,
                int maxRequestBytes,
                long maxBytesInAll,
                boolean readOnly) {
            this.workload = new Workload(maxBytesInAll);
            this.maxRequestBytes = maxRequestBytes;
            this.routes = routes;
            this.counters = counters;
            this.readOnly = readOnly;
        }

        @Override
        protected void initChannel(Channel channel) {
            channel.closeFuture().addListener(_ -> open.decrementAndGet());
            if (open.incrementAndGet() > MAX_CONNECTIONS) {
                counters.increment(ApiCounter.CONNECTIONS_REFUSED);
                channel.close();
                return;
            }
            Budget.Share body = workload.bodies.share();
            channel.pipeline()
                    .addLast(new HttpServerCodec())
                    .addLast(new Intake(body, maxRequestBytes, counters))
                    .addLast(new BoundedBody(maxRequestBytes, counters))
                    .addLast(new RequestHandler(routes, counters, workload, body, readOnly));
        }
    }

    private static final class BoundedBody extends HttpObjectAggregator {
        private final Counters<ApiCounter> counters;

        BoundedBody(int maxBytes, Counters<ApiCounter> counters) {
            super(maxBytes);
            this.counters = counters;
        }

        /** A client that asks before it sends, as curl does, gets the same refusal as one that does not. */
        @Override
        protected @Nullable Object newContinueResponse(HttpMessage start, int maxBytes, ChannelPipeline pipeline) {
            return isContentLengthInvalid(start, maxBytes)
                    ? null
                    : super.newContinueResponse(start, maxBytes, pipeline);
        }

        @Override
        protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
            counters.increment(ApiCounter.REQUESTS_TOO_LARGE);
            String message = "a request here may carry at most " + maxContentLength() + " bytes; send it in parts";
            context.writeAndFlush(RequestHandler.error(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, message))
                    .addListener(ChannelFutureListener.CLOSE);
        }
    }
}
