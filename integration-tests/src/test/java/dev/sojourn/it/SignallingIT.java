package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.NeedsRoot;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Four real routers. A reaches D through B, through B and C, or over unnumbered links through C. Only an LSP leads to
 * 198.51.100.1 and 2001:db8:51::1, which are D's.
 */
@NeedsRoot
class SignallingIT {
    private static final String SHORT = " --to 192.0.2.4 --via 10.0.1.2,10.0.2.2";
    private static final String LONG = " --to 192.0.2.4 --via 10.0.1.2,10.0.3.2,10.0.4.2";
    private static final String STEERED = " --prefix 198.51.100.0/24 --wait";
    private static final Pattern REPLY = Pattern.compile("bytes from .* icmp_seq=(\\d+) ttl");

    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;
    private static TestNode c;
    private static TestNode d;

    @BeforeAll
    static void buildLab() {
        lab = TestLab.up("""
                name: signalling
                config:
                  switchover-delay: 1s
                  hello: {interval: 200ms}
                  graceful-restart: {restart-time: 120s, recovery-time: 15s}
                nodes:
                  - name: A
                    router-id: 192.0.2.1
                    addresses: ['2001:db8:ff::1']
                    config: {refresh-reduction: {bundle: false}}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3}
                  - name: D
                    router-id: 192.0.2.4
                    addresses: ['2001:db8:ff::4']
                    setup: [ip address add 198.51.100.1/32 dev lo, 'ip address add 2001:db8:51::1/128 dev lo']
                links:
                  - {subnet: [10.0.1.0/24, '2001:db8:1::/64'], ends: {A: {rtm: two-step, bandwidth: 1G}, B: {rtm: two-step, bandwidth: 1G}}}
                  - {subnet: [10.0.2.0/24, '2001:db8:2::/64'], mtu: 1400, ends: {B: {rtm: two-step, bandwidth: 100M}, D: {rtm: two-step}}}
                  - {subnet: 10.0.3.0/24, ends: {B: {rtm: two-step}, C: {}}}
                  - {subnet: 10.0.4.0/24, ends: {C: {}, D: {rtm: two-step}}}
                  - {ends: {A: {rtm: two-step}, C: {rtm: two-step, interface-id: 31}}}
                  - {ends: {C: {interface: bare, rtm: two-step, interface-id: 34}, D: {interface: bare, rtm: two-step, interface-id: 43}}}
                """);
        a = lab.node("A");
        b = lab.node("B");
        c = lab.node("C");
        d = lab.node("D");
    }

    @AfterAll
    static void closeLab() {
        lab.close();
    }

    @AfterEach
    void deleteEveryLsp() {
        a.site().stop("ping");
        a.json("show lsp")
                .valueStream()
                .map(lsp -> lsp.path("name").asText())
                .distinct()
                .forEach(name -> a.attempt("lsp delete " + name));
        Wait.eventually(() -> assertThat(List.of(a, b, c, d))
                .allSatisfy(node -> assertThat(node.json("show lsp")).isEmpty()));
    }

    @Test
    void strongerLspPreemptsAWeakerOneWhichReturnsWhenThereIsRoom() {
        a.sojourn("lsp add weak" + SHORT + " --bandwidth 60M --setup-priority 7 --hold-priority 7 --wait");
        a.sojourn("lsp add strong" + SHORT + " --bandwidth 60M --setup-priority 2 --hold-priority 2 --wait");

        Wait.eventually(() -> {
            JsonNode weak = a.json("show lsp weak").get(0);
            assertThat(weak.path("state").asText()).isEqualTo("down");
            assertThat(weak.path("history").valueStream())
                    .map(event -> event.path("text").asText() + " "
                            + event.path("node").asText())
                    .contains("PathErr: Flow was preempted (2/5) 10.0.2.1");
            assertThat(d.lsps("weak")).isEmpty();
        });
        a.sojourn("lsp delete strong");
        a.sojourn("lsp reoptimize weak");
        a.awaitUp("weak", "ingress");
    }

    @Test
    void rtmPairMovesUnderTrafficAndLosesNoPacket() {
        String pair = " --rtm --bidirectional" + STEERED;
        a.sojourn("lsp add data --bandwidth 700M" + LONG + pair);
        startPing();

        // The link from A to B has room for both only if they share.
        a.sojourn("lsp add data --replace --bandwidth 800M" + LONG + pair);
        Wait.eventually(() -> assertThat(d.lsps("data"))
                .map(lsp -> lsp.path("bandwidth-bps").asLong())
                .containsExactly(800_000_000L, 800_000_000L));
        a.sojourn("lsp add data --replace --bandwidth 10M" + SHORT + pair);
        Wait.eventually(() -> assertThat(c.lsps("data")).isEmpty());
        int lspId = a.awaitUp("data", "ingress").path("lsp-id").asInt();
        a.sojourn("lsp reoptimize data");
        Wait.eventually(() -> assertThat(b.lsps("data"))
                .hasSize(2)
                .allMatch(lsp -> lsp.path("lsp-id").asInt() != lspId)
                .allMatch(lsp -> lsp.at("/rtm/state").asText().equals("active")
                        && lsp.at("/rtm/ttl").asInt() == 1));

        assertNoPingWasLost();
        assertThat(a.awaitUp("data", "ingress").path("path-mtu").asInt()).isEqualTo(1400);
    }

    @Test
    void packetsAboveThePathMtuAreFragmentedOrRefusedAtTheIngress() {
        a.sojourn("lsp add data" + SHORT + STEERED);

        // 1400 octets, less the label and the IP and ICMP headers.
        assertReaches("-M do -s 1368 -I 192.0.2.1 198.51.100.1");
        assertReaches("-M dont -s 1450 -I 192.0.2.1 198.51.100.1");
        assertThat(a.trySh("ping -c 1 -w 5 -M do -s 1369 -I 192.0.2.1 198.51.100.1 2>&1")
                        .out())
                .containsPattern("mtu ?= ?1396");
    }

    @Test
    void cutLinkFailsAStrictLspAndARoutedOneGoesAround() {
        a.sojourn("lsp add strict" + SHORT + " --wait");
        b.sh("ip route replace 192.0.2.4 via 10.0.2.2; ip route add 192.0.2.4 via 10.0.3.2 metric 50");
        c.sh("ip route replace 192.0.2.4 via 10.0.4.2");
        a.sojourn("lsp add routed --to 192.0.2.4 --via 10.0.1.2" + STEERED);
        try {
            b.sh("ip link set to-d down");

            Wait.eventually(() -> {
                JsonNode strict = a.lsps("strict").getFirst();
                assertThat(strict.path("state").asText()).isEqualTo("down");
                assertThat(strict.at("/last-error/code").asInt()).isEqualTo(24);
                assertThat(d.lsps("strict")).isEmpty();
                assertThat(a.awaitUp("routed", "ingress").path("recorded-route").findValuesAsText("address"))
                        .containsExactly("10.0.1.2", "10.0.3.2", "10.0.4.2");
            });
            d.sh("ip route replace 192.0.2.1 via 10.0.4.1");
            assertReaches("-I 192.0.2.1 198.51.100.1");
        } finally {
            b.sh("ip link set to-d up; ip address replace 2001:db8:2::1/64 dev to-d nodad");
            Wait.eventually(() -> assertThat(b.sh("ip link show to-d")).contains("state UP"));
            b.restoreRoutes();
            d.restoreRoutes();
        }
        a.awaitUp("strict", "ingress");
        Wait.eventually(() -> assertThat(c.lsps("routed")).isEmpty());
    }

    @Test
    void killedRoutersGoOnForwardingAndComeBackWithTheSameLabels() {
        a.sojourn("lsp add data --rtm --bidirectional" + SHORT + STEERED);
        a.sojourn("lsp add doomed" + SHORT + " --wait");
        List<String> before = labels();
        startPing();

        b.site().kill("sojourn");
        try {
            // A changed Path, which B's kernel routes on to D. A sends no Bundles, since those would end at B.
            long strays = count(d, "wrong-neighbor");
            a.sh("ip link set to-b mtu 1480");
            Wait.eventually(() -> assertThat(count(d, "wrong-neighbor")).isGreaterThan(strays));
            a.sojourn("lsp delete doomed");
        } finally {
            b.start("sojourn");
        }
        Wait.eventually(() -> assertThat(labels()).isEqualTo(before));
        for (TestNode edge : List.of(a, d)) {
            edge.site().kill("sojourn");
            edge.start("sojourn");
            Wait.eventually(() -> assertThat(labels()).isEqualTo(before));
        }
        Wait.eventually(() -> assertThat(count(b, "stale-entry-removed")).isOne());

        assertNoPingWasLost();
        assertThat(labels()).isEqualTo(before);
    }

    @Test
    void ipv6PairCarriesTrafficAndNamesItsRtmNodesByIpv6() {
        a.sojourn("lsp add six --to 2001:db8:ff::4 --rtm --bidirectional --prefix 2001:db8:51::/64 --wait");

        assertRtmNodes(a, "six", "2001:db8:1::2", "2001:db8:2::2");
        assertRtmNodes(d, "six", "2001:db8:2::1", "2001:db8:1::1");
        assertReaches("-I 2001:db8:ff::1 2001:db8:51::1");
        a.sojourn("rtm probe six");
    }

    @Test
    void unnumberedPairCarriesTrafficAndNamesItsRtmNodesByInterface() {
        try (Capture capture = d.capture("bare", "ip proto 46")) {
            Shell.Result added = a.attempt(List.of(
                    "lsp",
                    "add",
                    "bare",
                    "--to",
                    "192.0.2.4",
                    "--via",
                    "192.0.2.3,unnumbered 192.0.2.3 34",
                    "--rtm",
                    "--bidirectional",
                    "--prefix",
                    "198.51.100.0/24",
                    "--wait"));
            assertThat(added.err()).isEmpty();

            assertRtmNodes(a, "bare", "192.0.2.3%31", "192.0.2.4%43");
            assertThat(d.awaitUp("bare", "ingress").path("interface-out").asText())
                    .isEqualTo("bare");
            assertReaches("-I 192.0.2.1 198.51.100.1");
            a.sojourn("rtm probe bare");
            Wait.eventually(() -> assertThat(capture.fields("rsvp.msg == 1", "rsvp.ifid_tlv.interface_id"))
                    .contains("34", "43"));
            assertThat(capture.fields("_ws.malformed", "frame.number")).isEmpty();
        }
    }

    private static void assertRtmNodes(TestNode ingress, String name, String... nodes) {
        JsonNode rtm = ingress.awaitUp(name, "ingress").path("rtm");
        assertThat(rtm.path("nodes").valueStream()).map(JsonNode::asText).containsExactly(nodes);
        assertThat(rtm.path("ttl").asInt()).isOne();
        assertThat(rtm.path("incomplete").asBoolean()).isFalse();
    }

    private static long count(TestNode node, String counter) {
        return node.json("show counters").requiredAt("/signalling/" + counter).asLong();
    }

    private static void assertReaches(String pingArguments) {
        assertThat(a.sh("ping -c 1 -w 30 " + pingArguments)).contains(" 1 received");
    }

    /** Both directions of the LSP named data, at each node. */
    private static List<String> labels() {
        return Stream.of(a, b, d)
                .flatMap(node -> node.lsps("data").stream())
                .map(lsp -> Stream.of("from", "role", "state", "lsp-id", "label-in", "label-out")
                        .map(field -> lsp.path(field).asText())
                        .collect(Collectors.joining(" ")))
                .sorted()
                .toList();
    }

    private static void startPing() {
        assertReaches("-I 192.0.2.1 198.51.100.1");
        a.background("ping", "exec ping -n -i 0.01 -c 60000 -I 192.0.2.1 198.51.100.1");
        Wait.eventually(() -> assertThat(replies()).isNotEmpty());
    }

    private static void assertNoPingWasLost() {
        int sent = replies().last() + 10;
        Wait.eventually(() -> assertThat(replies().last()).isGreaterThan(sent + 50));
        assertThat(IntStream.rangeClosed(1, sent).boxed().filter(Predicate.not(replies()::contains)))
                .isEmpty();
    }

    private static TreeSet<Integer> replies() {
        return REPLY.matcher(a.site().log("ping"))
                .results()
                .map(reply -> Integer.valueOf(reply.group(1)))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
