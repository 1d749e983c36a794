package dev.sojourn.igp.internal.bgp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.clock.VirtualTime;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NettyTransportTest {
    private static final IpAddress LOOPBACK = IpAddress.parse("127.0.0.1");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final VirtualTime time = new VirtualTime();
    private final NettyTransport transport =
            new NettyTransport(loop, NioSocketChannel::new, NioServerSocketChannel::new);

    @AfterEach
    void stop() {
        group.shutdownGracefully(0, 10, TimeUnit.SECONDS).syncUninterruptibly();
    }

    @Test
    void aLargeTableCrossesTcpAndIsWithdrawnWithTheConnection() throws Exception {
        Sketch sketch = new Sketch();
        IntStream.rangeClosed(2, 250).forEach(n -> sketch.link(1, n, Sketch.rtm(n)));
        TeDatabase produced = new TeDatabase(Sketch.id(1));
        produced.replace(Source.ISIS, Samples.asIsis(sketch));
        TeDatabase learned = new TeDatabase(Sketch.id(2));
        BgpLsSpeaker producer = speaker(1, produced);
        BgpLsSpeaker consumer = speaker(2, learned);
        Channel server = transport
                .listen(new InetSocketAddress(LOOPBACK.toInetAddress(), 0), consumer)
                .sync()
                .channel();
        int port = ((InetSocketAddress) server.localAddress()).getPort();

        loop.submit(() -> {
                    consumer.configure(settings(port, true), 2);
                    producer.configure(settings(port, false), 2);
                })
                .sync();
        passTimeUntil(() -> learned.topology().links().size() == 2 * 249);

        loop.submit(producer::stop).sync();
        passTimeUntil(() -> learned.topology().links().isEmpty());
        assertThat(learned.statuses().get(Source.BGP_LS)).contains("administrative shutdown");
    }

    @ParameterizedTest
    @CsvSource({
        "finishConnect(..) failed with error(-111): Connection refused: /192.0.2.1:179, Connection refused",
        "bind(..) failed with error(-98): Address already in use, Address already in use",
        "Connection reset, Connection reset"
    })
    void failuresAreToldInTheSystemsWords(String message, String expected) {
        assertThat(NettyTransport.describe(new IOException(message))).isEqualTo(expected);
    }

    private BgpLsSpeaker speaker(int number, TeDatabase database) {
        return new BgpLsSpeaker(
                Sketch.id(number),
                database,
                transport,
                time.scheduler(),
                new Random(1),
                new Counters<>(BgpCounter.class));
    }

    private static BgpSettings settings(int port, boolean passive) {
        return new BgpSettings(65000, null, 0, List.of(Samples.peer(LOOPBACK, port, 65000, passive, 1000)));
    }

    private void passTimeUntil(Supplier<Boolean> condition) {
        await().atMost(PATIENCE)
                .until(() -> loop.submit(() -> {
                            time.passSeconds(0.1);
                            return condition.get();
                        })
                        .get());
    }

    @Test
    void aFailureThatNettyLeavesWithoutWordsHasSome() {
        assertThat(NettyTransport.describe(new NoRouteToHostException("null: /192.0.2.100:179")))
                .isEqualTo("No route to host");
    }
}
