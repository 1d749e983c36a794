package dev.sojourn.linux.internal.ip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.testing.NeedsRoot;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sends to B, and C lies behind B. A's routes all lead to a neighbour that does not exist. */
@NeedsRoot
class RawIpChannelTest {
    private record Got(Envelope envelope, String payload) {}

    private static final BlockingQueue<Got> AT_B = new LinkedBlockingQueue<>();
    private static Host a;
    private static Host b;
    private static Host c;
    private static List<Channel> fromA;

    @BeforeAll
    static void build() throws IOException {
        a = new Host();
        b = new Host();
        c = new Host();
        Host.join(a, b, 1);
        Host.join(b, c, 2);
        a.ip("route add default via 10.0.1.99\nroute add default via 2001:db8:1::99");
        fromA = List.of(a.dataplane.openIpv4(46), a.dataplane.openIpv6(46));
        for (Channel channel : List.of(b.dataplane.openIpv4(46), b.dataplane.openIpv6(46))) {
            b.runOnLoop(() -> channel.pipeline().addLast(new SimpleChannelInboundHandler<IpDatagram>() {
                @Override
                protected void channelRead0(ChannelHandlerContext context, IpDatagram datagram) {
                    AT_B.add(new Got(datagram.envelope(), ByteBufUtil.hexDump(datagram.content())));
                }
            }));
        }
    }

    @AfterAll
    static void demolish() {
        Stream.of(a, b, c).forEach(Host::close);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "to the neighbour,            10.0.1.1,      10.0.1.2,      10.0.1.2,      false, 8",
        "in transit,                  192.0.2.1,     10.0.2.2,      10.0.1.2,      true,  8",
        "in transit without a route,  192.0.2.1,     198.51.100.1,  10.0.1.2,      true,  8",
        "in fragments in transit,     10.0.1.1,      10.0.2.2,      10.0.1.2,      true,  5000",
        "IPv6 to the neighbour,       2001:db8:1::1, 2001:db8:1::2, 2001:db8:1::2, false, 8",
        "IPv6 alerted to the end,     2001:db8:1::1, 2001:db8:1::2, 2001:db8:1::2, true,  8",
        "IPv6 in transit,             2001:db8:a::1, 2001:db8:2::2, 2001:db8:1::2, true,  8",
        "IPv6 without a route,        2001:db8:a::1, 2001:db8:f::1, fe80::ff:fe00:102, true, 8",
        "IPv6 in fragments,           2001:db8:1::1, 2001:db8:1::2, 2001:db8:1::2, true,  5000",
        "IPv6 fragments in transit,   2001:db8:1::1, 2001:db8:2::2, 2001:db8:1::2, true,  5000"
    })
    void aDatagramStopsAtItsNextHopWhateverTheRoutesSay(
            String name, String source, String destination, String nextHop, boolean alert, int length)
            throws Exception {
        byte[] payload = new byte[length];
        new SplittableRandom(length).nextBytes(payload);
        try (Wire atC = new Wire(c, "net2")) {
            Envelope sent = envelope(source, destination, nextHop, alert);
            send(sent, payload).sync();
            assertThat(AT_B.poll(60, TimeUnit.SECONDS))
                    .isEqualTo(new Got(
                            new Envelope(b.index("net1"), sent.source(), sent.destination(), null, 77, alert),
                            HexFormat.of().formatHex(payload)));
            assertThat(atC.seen(HexFormat.of().formatHex(payload, 0, 8))).isEmpty();
        }
    }

    @Test
    void theRouterAlertOptionsAreThoseOfRfc2113AndRfc2711() throws Exception {
        try (Wire atB = new Wire(b, "net1")) {
            send(envelope("192.0.2.1", "192.0.2.9", "10.0.1.2", true), new byte[] {1, 2, 3, 4})
                    .sync();
            assertThat(atB.next("01020304").substring(24))
                    .matches(Wire.hex("0800 46c0001c ....0000 4d2e.... c0000201 c0000209 94040000 01020304"));
            send(envelope("2001:db8::1", "2001:db8::9", "2001:db8:1::2", true), new byte[] {1, 2, 3, 4})
                    .sync();
            assertThat(atB.next("01020304").substring(24)).isEqualTo(Wire.hex("""
                    86dd 6c000000 000c004d 20010db8000000000000000000000001 20010db8000000000000000000000009
                    2e000502 00010100 01020304"""));
            Host.patiently().until(() -> AT_B.size() == 2);
            AT_B.clear();
        }
    }

    @Test
    void aDatagramThatCannotBeSentFailsAloneAndIsCounted() {
        Envelope good = envelope("10.0.1.1", "10.0.1.2", "10.0.1.2", false);
        Envelope nowhere = new Envelope(999, good.source(), good.destination(), good.nextHop(), 1, false);
        long failedBefore = a.counter(KernelCounter.IP_SEND_FAILED);
        assertThat(send(nowhere, new byte[8]).awaitUninterruptibly().cause())
                .hasMessageStartingWith("cannot send to 10.0.1.2: ");
        assertThat(send(good, new byte[70_000]).awaitUninterruptibly().isSuccess())
                .isFalse();
        assertThat(a.counter(KernelCounter.IP_SEND_FAILED)).isEqualTo(failedBefore + 2);
        assertThat(fromA).allMatch(Channel::isActive);
    }

    @Test
    void datagramsThatAreFlushedTogetherKeepTheirOrderAroundLargeAndBadOnes() {
        Envelope good = envelope("10.0.1.1", "10.0.1.2", "10.0.1.2", false);
        Envelope nowhere = new Envelope(999, good.source(), good.destination(), good.nextHop(), 1, false);
        send(good, new byte[4]).syncUninterruptibly();
        Host.patiently().until(() -> AT_B.poll() != null);
        List<ChannelFuture> outcomes = new ArrayList<>();
        a.runOnLoop(() -> {
            for (int i = 0; i < 50; i++) {
                byte[] payload = new byte[i == 30 ? 5000 : 8 + i];
                payload[0] = (byte) i;
                outcomes.add(fromA.getFirst()
                        .write(new IpDatagram(i == 5 ? nowhere : good, Unpooled.wrappedBuffer(payload))));
            }
            fromA.getFirst().flush();
        });
        Host.patiently().until(() -> AT_B.size() == 49);
        List<Got> got = new ArrayList<>();
        AT_B.drainTo(got);

        assertThat(outcomes).filteredOn(outcome -> !outcome.isSuccess()).containsExactly(outcomes.get(5));
        assertThat(got)
                .map(each -> HexFormat.fromHexDigits(each.payload(), 0, 2))
                .containsExactlyElementsOf(
                        IntStream.range(0, 50).filter(i -> i != 5).boxed().toList());
    }

    @Test
    void whatAFullSocketDropsIsCounted() throws Exception {
        int protocol = 99;
        int sent = 1000;
        Channel from = a.dataplane.openIpv4(protocol);
        Channel to = b.dataplane.openIpv4(protocol);
        AtomicInteger received = new AtomicInteger();
        b.runOnLoop(() -> to.pipeline().addLast(new SimpleChannelInboundHandler<IpDatagram>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, IpDatagram datagram) {
                received.incrementAndGet();
            }
        }));
        Envelope envelope = envelope("10.0.1.1", "10.0.1.2", "10.0.1.2", false);
        Runnable sendOne = () -> from.writeAndFlush(new IpDatagram(envelope, Unpooled.wrappedBuffer(new byte[60_000])))
                .syncUninterruptibly();
        sendOne.run();
        Host.patiently().until(() -> received.get() == 1);

        // While B's loop sends, it reads nothing.
        b.runOnLoop(() -> IntStream.range(1, sent).forEach(_ -> sendOne.run()));

        Host.patiently().until(() -> received.get() + b.counter(KernelCounter.IP_OVERRUN) == sent);
        assertThat(b.counter(KernelCounter.IP_OVERRUN)).isPositive();
        from.close().sync();
        to.close().sync();
    }

    @Test
    void closingTakesTheRuleAndItsTableAway() throws Exception {
        Channel channel = c.dataplane.openIpv4(46);
        assertThat(c.ip("rule\nroute show table all")).contains("lookup 46", "table 46");
        channel.close().sync();
        assertThat(c.ip("rule\nroute show table all")).doesNotContain("lookup 46", "table 46");
    }

    private static Envelope envelope(String source, String destination, String nextHop, boolean alert) {
        return new Envelope(
                a.index("net1"),
                IpAddress.parse(source),
                IpAddress.parse(destination),
                IpAddress.parse(nextHop),
                77,
                alert);
    }

    private static ChannelFuture send(Envelope envelope, byte[] payload) {
        return fromA.get(envelope.source() instanceof Ipv4Address ? 0 : 1)
                .writeAndFlush(new IpDatagram(envelope, Unpooled.wrappedBuffer(payload)));
    }
}
