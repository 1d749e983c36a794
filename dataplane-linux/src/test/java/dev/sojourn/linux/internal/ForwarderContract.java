package dev.sojourn.linux.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Swap;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.linux.internal.rig.Host;
import dev.sojourn.linux.internal.rig.Recorder;
import dev.sojourn.linux.internal.rig.Router;
import dev.sojourn.linux.internal.rig.Wire;
import dev.sojourn.linux.internal.sys.KernelCounter;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every forwarder does. Label stack entries are written as in RFC 3032: label 100, bottom, TTL 9 is 00064109. */
abstract class ForwarderContract extends ForwarderRig {
    @Test
    void bothFamiliesCrossAnLspWithIpv4NextHops() {
        lsp();
        ping(FAR_IPV4);
        ping(FAR_IPV6);
        assertThat(atC.seen("8847 000c813e 45")).isNotEmpty();
        assertThat(atC.seen("8847 000c813e 60")).isNotEmpty();
    }

    @Test
    void bothFamiliesCrossAnLspWithIpv6NextHops() {
        NextHop toB = a.host.hop("net1", "2001:db8:1::2");
        c.install(pop(200));
        b.install(new Swap(new Label(100), labels(200), b.host.hop("net2", "fe80::ff:fe00:202")));
        a.install(
                new Push(IpPrefix.parse("203.0.113.0/24"), labels(100), toB, 1500),
                new Push(IpPrefix.parse("2001:db8:c::/64"), labels(100), toB, 1500));
        ping(FAR_IPV4);
        ping(FAR_IPV6);
    }

    @Test
    void tcpCrossesAnLspBehindAQueue() throws Exception {
        lsp();
        byte[] data = new byte[1 << 20];
        new SplittableRandom(1).nextBytes(data);
        for (Router router : List.of(a, b)) {
            router.host.sh("tc qdisc add dev net%d root tbf rate 80mbit burst 32k latency 50ms"
                    .formatted(router == a ? 1 : 2));
        }
        try {
            for (Host source : List.of(a.host, client)) {
                assertThat(transfer(source, FAR_IPV4, data)).isEqualTo(data);
                assertThat(transfer(source, FAR_IPV6, data)).isEqualTo(data);
            }
        } finally {
            a.host.sh("tc qdisc del dev net1 root");
            b.host.sh("tc qdisc del dev net2 root");
        }
    }

    private byte[] transfer(Host source, String address, byte[] data) throws IOException {
        try (ServerSocket server = c.host.call(() -> new ServerSocket(0));
                Socket out = source.call(() -> new Socket(InetAddress.ofLiteral(address), server.getLocalPort()));
                Socket in = server.accept()) {
            Future<byte[]> received = CompletableFuture.supplyAsync(
                    () -> c.host.call(() -> in.getInputStream().readAllBytes()));
            source.call(() -> {
                out.getOutputStream().write(data);
                out.shutdownOutput();
                return data;
            });
            return Host.result(received);
        }
    }

    @Test
    void theIngressTellsSendersThePathMtuLessTheLabels() {
        lsp();
        a.install(new Push(IpPrefix.parse("203.0.113.77"), labels(100, 7777), a.host.hop("net1", "10.0.1.2"), 1400));
        a.install(new Push(IpPrefix.parse("2001:db8:c::77"), labels(100), a.host.hop("net1", "10.0.1.2"), 1400));
        assertThat(client.sh("ping -n -c 1 -w 50 -M do -s 1400 203.0.113.77 || true"))
                .contains("1392");
        assertThat(client.sh("ping -n -c 1 -w 50 -M do -s 1400 2001:db8:c::77 || true"))
                .contains("1396");
    }

    @Test
    void aPushCopiesTheIpTtlIntoEveryLabel() throws IOException {
        a.install(push("203.0.113.0/24", 100, 101, 102));
        sendFromClient("203.0.113.9");
        assertThat(atB.next(MARK)).startsWith(Wire.hex(A_TO_B + "8847 0006403f 0006503f 0006613f 45"));
    }

    @Test
    void theLongestPrefixChoosesTheLsp() throws IOException {
        Push narrow = push("203.0.113.8/29", 101);
        a.install(push("203.0.113.0/24", 100), narrow);
        sendFromClient("203.0.113.9");
        assertThat(atB.next(MARK)).contains("88470006513f");
        a.remove(narrow, narrow);
        sendFromClient("203.0.113.9");
        assertThat(atB.next(MARK)).contains("88470006413f");
    }

    @Test
    void aSteeredPrefixOutranksAStaticRouteAndLeavesItInPlace() throws IOException {
        a.host.ip("route add 198.51.100.0/24 via 10.0.1.77");
        a.install(push("198.51.100.0/24", 100));
        a.install(push("198.51.100.0/24", 101));
        sendFromClient("198.51.100.1");
        assertThat(atB.next(MARK)).contains("88470006513f");
        assertThat(a.host.network().route(IpAddress.parse("198.51.100.1"))).contains(a.host.hop("net1", "10.0.1.77"));
        a.remove(push("198.51.100.0/24"));
        assertThat(a.host.ip("route show 198.51.100.0/24").strip()).isEqualTo("198.51.100.0/24 via 10.0.1.77 dev net1");
    }

    private void sendFromClient(String address) throws IOException {
        try (DatagramSocket socket = client.call(DatagramSocket::new)) {
            socket.send(new DatagramPacket(HexFormat.of().parseHex(MARK), 8, InetAddress.ofLiteral(address), 9));
        }
    }

    @Test
    void aSwapDecrementsTheTopTtlAndLeavesTheRestAlone() {
        b.install(swap(100, 200));
        assertSwitched("8847 00064109" + ipv4(64), "8847 000c8108" + ipv4(64));
        assertSwitched("8847 00064009 003e7105" + ipv6(64), "8847 000c8008 003e7105" + ipv6(64));
    }

    @Test
    void aSwapMayWriteAStack() {
        b.install(swap(100, 200, 201, 202, 203));
        assertSwitched("8847 00064109" + ipv4(64), "8847 000c8008 000c9008 000ca008 000cb108" + ipv4(64));
    }

    @Test
    void aPenultimateHopCopiesTheTtlIntoTheIpHeader() {
        b.install(swap(100));
        assertSwitched("8847 00064109" + ipv4(64), "0800" + ipv4(8));
        assertSwitched("8847 00064109" + ipv6(64), "86dd" + ipv6(8));
    }

    @Test
    void aPoppedLabelUncoversTheNext() {
        lsp();
        c.install(pop(201));
        a.install(push("203.0.113.0/24", 100, 201));
        ping(FAR_IPV4);
        b.install(swap(100));
        ping(FAR_IPV4);
        assertThat(atC.seen("8847 000c91")).isNotEmpty();
    }

    @Test
    void explicitNullIsPoppedWithoutAnEntry() {
        b.install(swap(100, 0), swap(102, 2));
        a.install(push("203.0.113.0/24", 100), push("2001:db8:c::/64", 102));
        ping(FAR_IPV4);
        ping(FAR_IPV6);
        assertThat(atC.seen("8847 0000013e 45")).isNotEmpty();
        assertThat(atC.seen("8847 0000213e 60")).isNotEmpty();
    }

    @Test
    void anIngressBesideTheEgressPushesTheRightNullOrNone() throws IOException {
        a.install(push("203.0.113.0/24"), push("2001:db8:c::/64", 0));
        sendFromClient("203.0.113.9");
        assertThat(atB.next(MARK)).startsWith(Wire.hex(A_TO_B + "0800 45"));
        sendFromClient("2001:db8:c::9");
        assertThat(atB.next(MARK)).startsWith(Wire.hex(A_TO_B + "8847 0000213f 60"));
    }

    @Test
    void ipv6ReachesAnIpv4NeighbourThatAskedForNoLabel() throws IOException {
        a.install(push("2001:db8:c::/64"));
        sendFromClient("2001:db8:c::9");
        assertThat(atB.next(MARK)).startsWith(Wire.hex(A_TO_B + "8847 0000213f 60"));
    }

    @Test
    void theIngressFragmentsWhatMayBeFragmented() {
        lsp();
        client.sh("ping -n -c 1 -w 50 -M dont -s 1472 " + FAR_IPV4);
        assertThat(atC.seen("8847 000c813e 45")).hasSizeGreaterThan(1);
    }

    @Test
    void expiredAndUnknownLabelsAreNotForwarded() {
        b.install(swap(100, 200));
        fromA.send(A_TO_B + "8847 00064101" + ipv4(64));
        fromA.send(A_TO_B + "8847 00064100" + ipv4(64));
        fromA.send(A_TO_B + "8847 00065109" + ipv4(64));
        fromA.send("020000000177 020000000101 8847 00064109" + ipv4(64));
        assertSwitched("8847 00064102" + ipv4(64), "8847 000c8101" + ipv4(64));
        assertThat(atC.seen(MARK)).isEmpty();
    }

    @Test
    void onlyChannelFramesThatStopAtANodeReachItsPort() {
        lsp();
        try (Recorder transit = new Recorder(b.host, "net1", new FrameSelector.AssociatedChannel());
                Recorder egress = new Recorder(c.host, "net2", new FrameSelector.AssociatedChannel())) {
            String channel = "0000d101 1000000f" + MARK;
            ping(FAR_IPV4);
            fromA.send(A_TO_B + "8847 00064009" + channel);
            assertThat(egress.upTo(B_TO_C + "8847 000c8008" + channel)).hasSize(1);
            fromA.send(A_TO_B + "8847 00064001" + channel);
            assertThat(transit.upTo(A_TO_B + "8847 00064001" + channel)).hasSize(1);
            fromA.send("01005e80000d 020000000101 8847" + channel);
            assertThat(transit.upTo("01005e80000d 020000000101 8847" + channel)).hasSize(2);
        }
    }

    @Test
    void aNextHopThatChangesItsAddressUnannouncedIsFollowed() {
        b.host.sh("cd /proc/sys/net/ipv4/neigh/net2; echo 200 >base_reachable_time_ms; echo 100 >retrans_time_ms;"
                + " echo 0 >delay_first_probe_time; ip neigh flush dev net2");
        b.install(swap(100, 200));
        assertSwitched("8847 00064109" + ipv4(64), "8847 000c8108" + ipv4(64));
        c.host.ip("link set net2 address 02:00:00:00:02:99");
        awaitForwardedTo("020000000299");
        c.host.ip("link set net2 address 02:00:00:00:02:02");
        atC.close();
        atC = new Wire(c.host, "net2");
        awaitForwardedTo("020000000202");
        b.host.sh("cd /proc/sys/net/ipv4/neigh/net2; echo 30000 >base_reachable_time_ms; echo 1000 >retrans_time_ms");
    }

    private void awaitForwardedTo(String address) {
        Host.patiently().until(() -> {
            fromA.send(A_TO_B + "8847 00064109" + ipv4(64));
            return !atC.seen(address + "020000000201 8847").isEmpty();
        });
    }

    @Test
    void anEntryWaitsForItsNextHopWhileTheOldOneForwardsAndOthersPass() {
        b.install(swap(100, 200));
        Swap moved = new Swap(new Label(100), labels(300), b.host.hop("net2", "10.0.2.50"));
        CompletableFuture<String> replacing = b.installing(moved);
        CompletableFuture<String> behindIt = b.installing(swap(100, 400));
        b.install(swap(101, 201));
        assertSwitched("8847 00065109" + ipv4(64), "8847 000c9108" + ipv4(64));
        assertThat(Host.result(replacing)).isEqualTo("next hop 10.0.2.50 does not answer");
        assertThat(Host.result(behindIt)).isEmpty();
        assertThat(b.entries()).containsExactlyInAnyOrder(swap(100, 400), swap(101, 201));
    }

    @Test
    void impossibleEntriesAreRefusedWithTheCause() {
        assertThat(Host.result(b.installing(swap(13, 200)))).isEqualTo("label 13 is reserved");
        assertThat(Host.result(b.installing(swap(100, 3)))).contains("implicit null");
        assertThat(Host.result(b.installing(swap(100, 21, 22, 23, 24, 25)))).contains("at most 4 labels");
        NextHop nowhere = new NextHop(999, IpAddress.parse("10.0.2.2"));
        assertThat(Host.result(b.installing(new Swap(new Label(100), labels(), nowhere))))
                .contains("does not exist");
        assertThat(b.entries()).isEmpty();
    }

    @Test
    void manyChangesTakeEffectInOrder() {
        List<Swap> swaps =
                IntStream.range(1000, 2000).mapToObj(in -> swap(in, in + 1)).toList();
        b.ask(forwarder -> {
            for (Swap swap : swaps) {
                forwarder.install(pop(swap.in().value()), failure -> {});
            }
            swaps.forEach(swap -> forwarder.remove(swap, failure -> {}));
            swaps.forEach(swap -> forwarder.install(swap, failure -> {}));
            return swaps;
        });
        b.remove(swap(1999));
        b.stop();
        b.start();
        assertThat(Set.copyOf(b.entries())).isEqualTo(Set.copyOf(swaps.subList(0, 999)));
    }

    @Test
    void aListingInPartsHasEveryLabelAndPrefix() {
        ForwardingEntry[] all = IntStream.range(0, 300)
                .mapToObj(i -> List.of(pop(1000 + i), push("10.200." + i / 2 + ".0/" + (24 + i % 2), 100)))
                .flatMap(List::stream)
                .toArray(ForwardingEntry[]::new);
        a.install(all);

        assertThat(Host.result(a.ask(Forwarder::listEntries))).containsExactlyInAnyOrder(all);
    }

    @Test
    void forwardingOutlivesTheForwarderAndTheNextOneAdoptsIt() {
        lsp();
        for (Router router : List.of(a, b, c)) {
            List<ForwardingEntry> before = router.entries();
            router.stop();
            ping(FAR_IPV4);
            router.start();
            assertThat(router.entries()).isNotEmpty().containsExactlyInAnyOrderElementsOf(before);
        }
        ping(FAR_IPV6);
        b.install(swap(100, 300));
        assertSwitched("8847 00064109" + ipv4(64), "8847 0012c108" + ipv4(64));
    }

    @Test
    void routesThatSomeoneRemovesComeBack() {
        lsp();
        long before = a.host.counter(KernelCounter.ENTRIES_REPAIRED);
        a.host.ip("route del 203.0.113.0/24\nroute del 2001:db8:c::/64");
        Host.patiently().until(() -> a.host.counter(KernelCounter.ENTRIES_REPAIRED) >= before + 2);
        ping(FAR_IPV4);
        ping(FAR_IPV6);
    }

    @Test
    void dismantlingLeavesNothingBehind() {
        lsp();
        for (Router router : List.of(a, b)) {
            router.dismantle();
            router.stop();
            assertThat(
                            router.host.sh(
                                    "ip route; ip -6 route; ip -M route 2>&1 || true; ip link; tc filter show dev net1 ingress"))
                    .doesNotContain("proto 46", "sojourn");
            router.start();
            assertThat(router.entries()).isEmpty();
        }
    }
}
