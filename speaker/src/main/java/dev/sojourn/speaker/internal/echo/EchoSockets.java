package dev.sojourn.speaker.internal.echo;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.internal.echo.EchoCounter;
import dev.sojourn.rsvp.internal.echo.EchoPorts;
import dev.sojourn.speaker.internal.feature.Speaker;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.RawUnixChannelOption;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A packet socket on each interface, for requests, and a UDP socket for each address family, for replies. */
final class EchoSockets implements EchoPorts {
    private static final Logger LOG = LoggerFactory.getLogger(EchoSockets.class);
    private static final int MAX_REPLY_BYTES = 10_000;
    private static final int REPLY_TTL = 255;

    /** The socket options of one address family (ip(7), ipv6(7)), and its Router Alert (RFC 2113, RFC 7506). */
    private enum Family {
        IPV4(SocketProtocolFamily.INET, Ipv4Address.ANY, 0, 2, 1, 4, "94040000"),
        IPV6(SocketProtocolFamily.INET6, Ipv6Address.ANY, 41, 16, 67, 54, "0000050200450100");

        private final SocketProtocolFamily protocol;
        private final IpAddress any;
        private final ChannelOption<Integer> ttl;
        private final ChannelOption<Integer> tos;
        private final ChannelOption<ByteBuffer> headerOptions;
        private final String alert;

        Family(
                SocketProtocolFamily protocol,
                IpAddress any,
                int level,
                int ttl,
                int tos,
                int headerOptions,
                String alert) {
            this.protocol = protocol;
            this.any = any;
            this.ttl = new IntegerUnixChannelOption("ttl", level, ttl);
            this.tos = new IntegerUnixChannelOption("tos", level, tos);
            this.headerOptions = new RawUnixChannelOption("header options", level, headerOptions, alert.length() / 2);
            this.alert = alert;
        }
    }

    /** Netty cannot take Router Alert off a socket again, so there are two on the same port. */
    private record Pair(Channel plain, Channel alerting) {}

    private final Speaker speaker;
    private final Counters<EchoCounter> counters;
    private final Map<Integer, FramePort> ports = new HashMap<>();
    private final Map<Family, Pair> udp = new EnumMap<>(Family.class);

    EchoSockets(Speaker speaker, Counters<EchoCounter> counters) {
        this.speaker = speaker;
        this.counters = counters;
    }

    /** Opens what is missing, and closes the ports of interfaces that are no longer among {@code links}. */
    void open(List<Link> links, BiConsumer<Link, ByteBuf> requests, BiConsumer<IpAddress, ByteBuf> replies)
            throws IOException {
        Set<Integer> wanted = links.stream().map(Link::index).collect(Collectors.toSet());
        for (int index : List.copyOf(ports.keySet())) {
            if (!wanted.contains(index)) {
                Objects.requireNonNull(ports.remove(index)).close();
            }
        }
        for (int index : wanted) {
            if (!ports.containsKey(index)) {
                FrameReceiver receiver =
                        (frame, _) -> speaker.network().link(index).ifPresent(link -> requests.accept(link, frame));
                ports.put(
                        index,
                        speaker.framePorts(speaker.loop())
                                .open(index, new FrameSelector.EchoRequest(), Timestamping.SOFTWARE, receiver));
            }
        }
        if (udp.isEmpty()) {
            udp.put(Family.IPV4, bind(Family.IPV4, replies));
        }
        boolean ipv6 = speaker.network().links().stream()
                .anyMatch(link -> link.addressLike(Ipv6Address.ANY).isPresent());
        if (ipv6 && !udp.containsKey(Family.IPV6)) {
            udp.put(Family.IPV6, bind(Family.IPV6, replies));
        }
    }

    private Pair bind(Family family, BiConsumer<IpAddress, ByteBuf> replies) {
        ChannelFactory<Channel> factory = () -> new EpollDatagramChannel(family.protocol);
        Bootstrap bootstrap = new Bootstrap()
                .group(speaker.loop())
                .channelFactory(factory)
                .option(ChannelOption.SO_REUSEADDR, true)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(MAX_REPLY_BYTES))
                .option(family.ttl, REPLY_TTL)
                .handler(new ReplyReader(replies))
                .localAddress(new InetSocketAddress(family.any.toInetAddress(), UDP_PORT));
        ByteBuffer alert = ByteBuffer.wrap(HexFormat.of().parseHex(family.alert));
        return new Pair(bind(bootstrap), bind(bootstrap.clone().option(family.headerOptions, alert)));
    }

    private static Channel bind(Bootstrap bootstrap) {
        ChannelFuture bound = bootstrap.bind();
        bound.addListener(result -> {
            if (!result.isSuccess()) {
                LOG.warn(
                        "LSP ping cannot use UDP port {} ({}); free it, or set 'lsp-ping: off'",
                        UDP_PORT,
                        result.cause().getMessage());
            }
        });
        return bound.channel();
    }

    @Override
    public boolean sendRequest(int interfaceIndex, ByteBuf frame) {
        FramePort port = ports.get(interfaceIndex);
        return port != null && port.send(frame);
    }

    @Override
    public void sendReply(Reply reply) {
        Family family = reply.to() instanceof Ipv6Address ? Family.IPV6 : Family.IPV4;
        Pair pair = udp.get(family);
        Channel channel = pair == null ? null : reply.routerAlert() ? pair.alerting() : pair.plain();
        if (channel == null || !channel.isActive() || !channel.isWritable()) {
            counters.increment(EchoCounter.REPLIES_NOT_SENT);
            return;
        }
        // The socket is written at once, on this thread, so the option holds for this reply alone.
        channel.config().setOption(family.tos, reply.tos());

        channel.writeAndFlush(new DatagramPacket(
                        reply.message(), new InetSocketAddress(reply.to().toInetAddress(), reply.port())))
                .addListener(sent -> {
                    if (!sent.isSuccess()) {
                        counters.increment(EchoCounter.REPLIES_NOT_SENT);
                    }
                });
    }

    void close() {
        ports.values().forEach(FramePort::close);
        ports.clear();
        for (Pair pair : udp.values()) {
            pair.plain().close();
            pair.alerting().close();
        }
        udp.clear();
    }

    @ChannelHandler.Sharable
    private static final class ReplyReader extends SimpleChannelInboundHandler<DatagramPacket> {
        private final BiConsumer<IpAddress, ByteBuf> replies;

        ReplyReader(BiConsumer<IpAddress, ByteBuf> replies) {
            this.replies = replies;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            replies.accept(IpAddress.of(packet.sender().getAddress().getAddress()), packet.content());
        }
    }
}
