package dev.sojourn.it;

import static dev.sojourn.it.Diamond.VIA_B;
import static dev.sojourn.it.Diamond.VIA_C;
import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Routing.setRtm;
import static dev.sojourn.it.harness.Routing.vtysh;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.NeedsRoot;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The network of docs/frr.md: from A to D, cheaply through B, or through C, which has RTM. */
@NeedsRoot
class OspfIT {
    /** A's Extended Link TLV for its link to C, with sub-TLV 5 saying two-step. */
    private static final String A_TO_C = "0001 0014 01000000 c0000203 0a000301 0005 0001 40000000";

    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;
    private static TestNode c;
    private static TestNode d;

    @BeforeAll
    static void up() {
        lab = TestLab.example("ospf/lab.yaml");
        a = lab.node("A");
        b = lab.node("B");
        c = lab.node("C");
        d = lab.node("D");
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @BeforeEach
    void converge() {
        Diamond.awaitTopology(a);
        eventually(() ->
                assertThat(a.json("show topology").findValuesAsText("delay-us")).hasSize(8));
    }

    @AfterEach
    void deleteLsps() {
        Stream.of("timing", "plain").forEach(name -> a.attempt("lsp delete " + name));
    }

    private static void awaitAdvertisementOfAAtD() {
        String octets = IntStream.range(0, 24)
                .mapToObj(i -> "0x%x".formatted(Hex.bytes(A_TO_C)[i]))
                .collect(Collectors.joining(" "));
        eventually(() -> assertThat(vtysh(d, "show ip ospf database opaque-area adv-router 192.0.2.1")
                        .split("LS age: "))
                .anySatisfy(lsa -> assertThat(lsa).doesNotStartWith("3600").contains("Link State ID: 8.0.0.", octets)));
    }

    private static void assertTimingNeverWentDown() {
        assertThat(a.json("show lsp timing").findValuesAsText("text"))
                .isNotEmpty()
                .noneMatch(text -> text.startsWith("down"));
    }

    @Test
    void theCapabilityIsInTheDatabaseOfAnFrrTwoHopsAway() {
        awaitAdvertisementOfAAtD();

        assertThat(a.sojourn("show topology")).contains("advertising in opaque type 8", "Links: 8 in use, 0 left out");
        assertThat(a.sojourn("show topology --dot"))
                .startsWith("digraph")
                .contains("\"192.0.2.3\" -> \"192.0.2.4\" [label=\"10.0.4.1, metric 20, two-step\", style=bold];");
    }

    @Test
    void anRtmLspTakesTheRtmRouteAndMovesWhenRtmIsTurnedOff() {
        Diamond.addTiming(a);
        a.sojourn("lsp add plain --to 192.0.2.4");
        awaitRoute(a, "plain", VIA_B);
        assertThat(a.awaitUp("timing", "ingress").at("/rtm/ttl").asInt()).isEqualTo(1);

        setRtm(c, "to-d", "off");
        assertThat(awaitRoute(a, "timing", VIA_B).at("/rtm/ttl").asInt()).isEqualTo(2);

        setRtm(c, "to-d", "two-step");
        awaitRoute(a, "timing", VIA_C);
        assertTimingNeverWentDown();
    }

    @Test
    void anEgressWithoutRtmIsRefusedUntilItAdvertisesIt() {
        a.sojourn("lsp add timing --to 192.0.2.2 --rtm");
        eventually(
                () -> assertThat(a.sojourn("show lsp timing --json")).contains("egress 192.0.2.2 advertises no RTM"));
        assertThat(b.lsps("timing"))
                .filteredOn(lsp -> lsp.path("to").asText().equals("192.0.2.2"))
                .isEmpty();

        setRtm(b, "to-a", "one-step");
        assertThat(awaitRoute(a, "timing", "10.0.1.2").at("/rtm/state").asText())
                .isEqualTo("active");
        assertThat(links(a)).contains("192.0.2.2 192.0.2.1 [\"one-step\",\"two-step\"]");
        setRtm(b, "to-a", "off");
    }

    @Test
    void aPathErrSteersTheLspAroundALinkThatOspfThinksIsFree() {
        b.editInterface("to-d", link -> link.put("bandwidth", "1M"));
        b.sojourn("reload");

        a.sojourn("lsp add plain --to 192.0.2.4 --bandwidth 10M");
        awaitRoute(a, "plain", VIA_C);
    }

    @Test
    void exabgpReadsWhatOspfTaughtOnceAReloadTurnsBgpLsOn() {
        a.sh("ip address add 10.0.8.1/32 dev lo; ip address add 10.0.8.2/32 dev lo");
        a.background(
                "exabgp",
                "exec env exabgp.daemon.user=root exabgp.api.cli=false /usr/sbin/exabgp "
                        + Checkout.file("examples/bgp-ls/exabgp.conf"));
        a.editConfiguration(configuration -> configuration
                .putObject("bgp-ls")
                .put("local-as", 4200000001L)
                .put("listen", "off")
                .putArray("peers")
                .addObject()
                .put("address", "10.0.8.2")
                .put("local-address", "10.0.8.1")
                .put("remote-as", 4200000001L)
                .put("connect-retry", "1s"));
        a.sojourn("reload");
        // C's link onto the broadcast network, which A knows only from OSPF.
        eventually(() -> assertThat(a.site().log("exabgp").lines())
                .anySatisfy(update -> assertThat(update)
                        .contains(
                                "\"protocol-id\": 3",
                                "\"interface-address\": \"10.0.4.1\"",
                                "\"te-metric\": 20",
                                "0451000140")));
        eventually(() -> assertThat(a.site().log("exabgp")).contains("\"eor\""));
        assertThat(a.json("show counters").at("/bgp-ls/notifications-received").asLong(-1))
                .isZero();

        a.editConfiguration(configuration -> configuration.remove("bgp-ls"));
        a.sojourn("reload");
        assertThat(a.json("show topology").path("sources").findValuesAsText("source"))
                .containsExactly("ospf");
        a.site().stop("exabgp");
        a.sh("ip address del 10.0.8.1/32 dev lo; ip address del 10.0.8.2/32 dev lo");
    }

    @Test
    void metricAndExcludeChooseThePath() {
        a.sojourn("lsp add plain --to 192.0.2.4 --metric delay");
        a.sojourn("lsp add timing --to 192.0.2.4 --rtm --exclude 192.0.2.3");

        awaitRoute(a, "plain", VIA_C);
        awaitRoute(a, "timing", VIA_B);
    }

    @Test
    void recordedMetricsComeFromOspfAndFollowIt() {
        for (TestNode node : new TestNode[] {a, c, d}) {
            node.editConfiguration(configuration -> configuration.putObject("metric-recording"));
            node.sojourn("reload");
        }
        a.sojourn("lsp add plain --to 192.0.2.4 --exclude 192.0.2.2 --record cost,delay,delay-variation");
        eventually(
                () -> assertThat(awaitRoute(a, "plain", VIA_C).path("metrics").toString())
                        .startsWith("{\"cost\":40,\"delay-us\":500,\"partial\":[\"delay-variation\"]"));

        vtysh(c, "configure terminal", "interface to-d", "link-params", "delay-variation 35");
        eventually(() -> assertThat(Stream.of(a.awaitUp("plain", "ingress"), d.awaitUp("plain", "egress")))
                .allMatch(lsp -> lsp.at("/metrics/delay-variation-us").asInt() == 35));
    }

    @Test
    void frrDyingAndRestartingCostsNoLspAndTheAdvertisementsReturn() {
        Diamond.addTiming(a);

        a.site().kill("ospfd");
        c.site().stop("ospfd");
        eventually(() -> assertThat(a.sojourn("show topology")).contains("not connected to ospfd"));
        eventually(() -> assertThat(a.sh("ip route")).doesNotContain("192.0.2.4"));
        eventually(() -> assertThat(links(d)).noneMatch(link -> link.contains("192.0.2.1")));
        awaitRoute(a, "timing", VIA_C);

        a.start("ospfd");
        c.start("ospfd");
        eventually(() -> assertThat(links(d))
                .contains(
                        "192.0.2.1 192.0.2.3 [\"two-step\"]",
                        "192.0.2.3 192.0.2.1 [\"two-step\"]",
                        "192.0.2.3 192.0.2.4 [\"two-step\"]"));
        awaitAdvertisementOfAAtD();
        awaitRoute(a, "timing", VIA_C);
        assertTimingNeverWentDown();
    }
}
