package dev.sojourn.linux.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Recorder;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.NeedsRoot;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A sends to B, which routes to C. */
@NeedsRoot
class PacketPortsTest {
    private static final String A_TO_B = "020000000102 020000000101";
    private static final String PTP = "011b19000000 020000000101 88f7 0002002c";
    private static final FrameSelector TIMING = new FrameSelector.Timing(List.of(), List.of());

    private static Host a;
    private static Host b;
    private static Host c;
    private static Wire fromA;
    private static Recorder keepsStampsOn;

    @BeforeAll
    static void build() {
        a = new Host();
        b = new Host();
        c = new Host();
        Host.join(a, b, 1);
        Host.join(b, c, 2);
        a.ip("route add default via 10.0.1.2\nroute add default via 2001:db8:1::2");
        fromA = new Wire(a, "net1");
        // The kernel starts stamping a moment after the first socket asks.
        keepsStampsOn = new Recorder(b, "net1", TIMING);
        Host.patiently().until(() -> {
            fromA.send(PTP);
            return keepsStampsOn.received.stream().anyMatch(frame -> frame.stampNs() != FramePort.NO_STAMP);
        });
    }

    @AfterAll
    static void demolish() {
        fromA.close();
        keepsStampsOn.close();
        Stream.of(a, b, c).forEach(Host::close);
    }

    @Test
    void aTimingPortGetsPtpAndNtpAloneWithTheirTags() {
        assertSelects(
                TIMING,
                List.of(
                        udp4("45", "", "0000", "1000 0035"),
                        udp4("45", "", "0001", "1000 013f"),
                        udp6("1000 0141"),
                        "8847 00064109"),
                List.of(
                        "88f7 0002002c",
                        "8100 a064 88f7 0002002c",
                        "88a8 0005 8100 0006 88f7 0002002c",
                        udp4("45", "", "4000", "013f 013f"),
                        udp4("46", "01010101", "0000", "1000 0140"),
                        "8100 0007" + udp4("45", "", "0000", "007b 1000"),
                        udp6("1000 007b")));
    }

    @Test
    void anEchoPortGetsPacketsForTheLoopbackNetUnderUpToTwoLabels() {
        String ipv4 = "46000020 00000000 01110000 0a000101 %s 94040000 0daf0daf 00080000";
        String ipv6 = "60000000 00081101 20010db8000100000000000000000001 00000000000000000000ffff%s 0daf0daf 00080000";
        assertSelects(
                new FrameSelector.EchoRequest(),
                List.of(
                        "0800" + ipv4.formatted("0a000909"),
                        "8847 00064101" + ipv6.formatted("0a000909"),
                        "8847 0000d101 10000007"),
                List.of(
                        "0800" + ipv4.formatted("7f000001"),
                        "8847 000641ff" + ipv4.formatted("7f010203"),
                        "86dd" + ipv6.formatted("7f000001"),
                        "8847 00064001 00065101" + ipv6.formatted("7f000001")));
    }

    @Test
    void anLlcPortGets8022Frames() {
        assertSelects(new FrameSelector.Llc(), List.of("88f7 0002002c"), List.of("0007 fefe03 831b0100"));
    }

    private static void assertSelects(FrameSelector selector, List<String> unwanted, List<String> wanted) {
        try (Recorder port = new Recorder(b, "net1", selector)) {
            Stream.concat(unwanted.stream(), wanted.stream()).forEach(frame -> fromA.send(A_TO_B + frame));
            assertThat(port.upTo(A_TO_B + wanted.getLast()))
                    .isEqualTo(wanted.stream()
                            .map(frame -> Wire.hex(A_TO_B + frame))
                            .toList());
        }
    }

    private static String udp4(String first, String options, String fragment, String ports) {
        return "0800" + first + "00001c 0000" + fragment + "40110000 0a000101 0a000909" + options + ports + "00080000";
    }

    private static String udp6(String ports) {
        return "86dd 60000000 00081140" + "20010db8000900000000000000000001".repeat(2) + ports + "00080000";
    }

    @Test
    void stampsLieInOrderOnTheMonotonicClockAndAPortDoesNotHearItself() {
        try (Recorder out = new Recorder(a, "net1", TIMING);
                Recorder in = new Recorder(b, "net1", TIMING)) {
            assertThat(out.port.timestamping()).isEqualTo(Timestamping.SOFTWARE);
            assertThat(out.port.timestampingReason()).isEqualTo("the driver offers no hardware stamps");
            long beforeNs = System.nanoTime();
            out.sendStamped(PTP, 42);
            in.upTo(PTP);
            Host.patiently().until(() -> !out.sent.isEmpty());
            assertThat(out.sent.getFirst().token()).isEqualTo(42);
            assertThat(List.of(
                            beforeNs,
                            out.sent.getFirst().stampNs(),
                            in.received.getFirst().stampNs(),
                            System.nanoTime()))
                    .isSorted();
            assertThat(out.received).isEmpty();
        }
    }

    @Test
    void aQueueDelaysStampsAndItsDropsDoNotShiftThemToOtherFrames() {
        a.sh("tc qdisc add dev net1 root tbf rate 400kbit burst 1600 limit 4000");
        try (Recorder out = new Recorder(a, "net1", TIMING);
                Recorder in = new Recorder(b, "net1", TIMING)) {
            List<Long> accepted = new ArrayList<>();
            long refused = 0;
            for (long token = 0; refused < 3 || accepted.getLast() < token - 1; token++) {
                if (out.sendStamped(PTP + "%016x".formatted(token) + "00".repeat(900), token)) {
                    accepted.add(token);
                } else {
                    refused++;
                }
                assertThat(out.sendStamped(PTP + "00".repeat(1499), -1)).isFalse();
            }
            Host.patiently().until(() -> out.sent.size() >= accepted.size() && in.received.size() >= accepted.size());
            assertThat(out.sent).map(Recorder.Sent::token).isEqualTo(accepted);
            // Each frame left after the one before it had arrived, so its stamp was taken behind the queue.
            assertThat(IntStream.range(0, accepted.size())
                            .boxed()
                            .flatMap(i -> Stream.of(
                                    out.sent.get(i).stampNs(),
                                    in.received.get(i).stampNs())))
                    .isSorted();
        } finally {
            a.sh("tc qdisc del dev net1 root");
        }
    }

    @Test
    void aFrameThatIsRedirectedFurtherOnIsStampedOnce() {
        b.sh("tc qdisc add dev net1 clsact; tc filter add dev net1 ingress protocol 0x88f7 u32 match u32 0 0"
                + " action mirred egress redirect dev net2");
        try (Recorder out = new Recorder(a, "net1", TIMING)) {
            out.sendStamped(PTP, 1);
            out.sendStamped(PTP, 2);
            Host.patiently().until(() -> out.sent.size() >= 2);
            assertThat(out.sent).map(Recorder.Sent::token).containsExactly(1L, 2L);
        } finally {
            b.sh("tc qdisc del dev net1 clsact");
        }
    }

    @Test
    void aPortOutlivesItsLinkGoingDown() {
        Host.join(a, c, 3);
        try (Recorder out = new Recorder(a, "net3", TIMING)) {
            out.sendStamped(PTP, 1);
            Host.patiently().until(() -> out.sent.size() == 1);
            a.ip("link set net3 down");
            assertThat(out.sendStamped(PTP, 2)).isFalse();
            a.ip("link set net3 up");
            Host.patiently().until(() -> out.sendStamped(PTP, 3) && out.sent.size() > 1);
            assertThat(out.sent).map(Recorder.Sent::token).doesNotContain(2L);
        }
    }

    @Test
    void divertedTimingPacketsReachThePortInsteadOfBeingForwarded() throws IOException {
        List<IpPrefix> prefixes = List.of(IpPrefix.parse("0.0.0.0/0"), IpPrefix.parse("2001:db8:2::/64"));
        FrameSelector diverting = new FrameSelector.Timing(prefixes, prefixes);
        try (Wire atC = new Wire(c, "net2");
                DatagramSocket sender = a.call(DatagramSocket::new);
                DatagramSocket local = b.call(() -> new DatagramSocket(319))) {
            try (Recorder port = new Recorder(b, "net1", diverting)) {
                for (String address : List.of("10.0.2.2", "2001:db8:2::2")) {
                    send(sender, address, 319, "diverted");
                    send(sender, address, 123, "diverted");
                    send(sender, address, 321, "ordinary");
                    atC.next(hex("ordinary"));
                }
                Host.patiently().until(() -> port.received.size() == 4);
                assertThat(atC.seen(hex("diverted"))).isEmpty();
                send(sender, "10.0.1.2", 319, "for this node");
                local.setSoTimeout(60_000);
                local.receive(new DatagramPacket(new byte[20], 20));
            }
            send(sender, "10.0.2.2", 319, "port closed");
            atC.next(hex("port closed"));
        }
    }

    @Test
    void diversionsOfAKilledDaemonAreRemovedAtTheNextStart() {
        try (Host host = new Host()) {
            host.ip(
                    "rule add pref 46 iif lo ipproto udp dport 319 blackhole protocol 46\nrule add pref 46 to 192.0.2.1 blackhole");
            host.call(() -> host.dataplane.framePorts(host.loop));
            assertThat(host.ip("rule")).doesNotContain("319").contains("192.0.2.1");
        }
    }

    private static void send(DatagramSocket socket, String address, int port, String text) throws IOException {
        socket.send(new DatagramPacket(
                text.getBytes(StandardCharsets.US_ASCII), text.length(), InetAddress.ofLiteral(address), port));
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void demandingHardwareStampsOfAVethIsAClearError() {
        Throwable refusal = a.onLoop(() -> catchThrowable(() -> a.dataplane
                .framePorts(a.loop)
                .open(a.index("net1"), TIMING, Timestamping.HARDWARE, (frame, ns) -> {})));
        assertThat(refusal)
                .isInstanceOf(IOException.class)
                .hasMessage("net1 cannot give hardware timestamps: the driver offers no hardware stamps;"
                        + " set `timestamps: auto` or `software`");
    }

    @Test
    void aPortMakesNoObjectsOfItsOwnForAFrame() {
        try (Host host = new Host()) {
            host.ip("link add left up type veth peer name right\nlink set right up");
            Host.patiently()
                    .until(() ->
                            host.network().links().stream().filter(Link::up).count() == 2);
            Rally rally = new Rally();
            host.onLoop(() -> {
                FramePorts ports = host.dataplane.framePorts(host.loop);
                ports.open(host.index("right"), TIMING, Timestamping.SOFTWARE, rally);
                rally.port = ports.open(host.index("left"), TIMING, Timestamping.SOFTWARE, rally);
                return rally.port.send(Hex.buffer("020000000001" + PTP.substring(12)));
            });
            // Keeping a send's error number costs the JDK 40 octets until the optimizing compiler, which tests run
            // without, removes them. Any object of ours would add 16 or more.
            assertThat(Host.result(rally.octetsPerFrame)).isLessThan(48);
        }
    }

    /** Sends each frame round again, and measures the second half of the rounds. */
    private static final class Rally implements FrameReceiver {
        private static final int ROUNDS = 10_000;

        final CompletableFuture<Long> octetsPerFrame = new CompletableFuture<>();
        final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        FramePort port;
        int round;
        long allocated;

        @Override
        public void received(ByteBuf frame, long receivedNs) {
            if (++round == ROUNDS) {
                allocated = threads.getCurrentThreadAllocatedBytes();
            }
            if (round < 2 * ROUNDS) {
                port.sendStamped(frame, round);
            } else {
                octetsPerFrame.complete((threads.getCurrentThreadAllocatedBytes() - allocated) / ROUNDS);
            }
        }
    }
}
