package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** LSPs with a real freeRtr, F, in the row A - F - C - D. SOJOURN_FREERTR names a folder with rtr.jar and rawInt. */
@NeedsRoot
@EnabledIfEnvironmentVariable(
        named = "SOJOURN_FREERTR",
        matches = ".+",
        disabledReason = "SOJOURN_FREERTR does not name a built freeRtr")
class FreeRtrIT {
    private static final String HARDWARE = """
            int eth1 eth 0200.0000.0f01 127.0.0.1 20001 127.0.0.1 20011
            int eth2 eth 0200.0000.0f02 127.0.0.1 20002 127.0.0.1 20012
            """;

    private static final String SOFTWARE = """
            hostname F
            vrf definition v1
             rd 1:1
             exit
            interface loopback1
             vrf forwarding v1
             ipv4 address 192.0.2.2 255.255.255.255
             mpls enable
             mpls rsvp4
             exit
            interface ethernet1
             vrf forwarding v1
             ipv4 address 10.0.1.2 255.255.255.0
             mpls enable
             mpls rsvp4
             exit
            interface ethernet2
             vrf forwarding v1
             ipv4 address 10.0.2.1 255.255.255.0
             mpls enable
             mpls rsvp4
             exit
            interface tunnel1
             tunnel vrf v1
             tunnel source loopback1
             tunnel destination 192.0.2.4
             tunnel mode p2pte
             vrf forwarding v1
             ipv4 address 172.16.0.1 255.255.255.252
             exit
            ipv4 route v1 192.0.2.1 255.255.255.255 10.0.1.1
            ipv4 route v1 0.0.0.0 0.0.0.0 10.0.2.2
            ipv4 route v1 198.51.100.4 255.255.255.255 172.16.0.2
            end
            """;

    private static TestLab lab;
    private static TestNode a;
    private static TestNode c;
    private static TestNode d;

    @BeforeAll
    static void build() throws IOException {
        lab = TestLab.up("""
                name: freertr
                config: {refresh-interval: 2s}
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: F, router-id: 192.0.2.2, sojourn: false}
                  - {name: C, router-id: 192.0.2.3}
                  - {name: D, router-id: 192.0.2.4, addresses: [198.51.100.4, 198.51.100.44]}
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {rsvp: true, rtm: two-step}, F: {}}}
                  - {subnet: 10.0.2.0/24, ends: {F: {}, C: {rsvp: true}}}
                  - {subnet: 10.0.3.0/24, ends: {C: {}, D: {rtm: two-step}}}
                """);
        a = lab.node("A");
        c = lab.node("C");
        d = lab.node("D");
        startFreeRtr(lab.node("F"), Path.of(System.getenv("SOJOURN_FREERTR")));
        List.of(a, c).forEach(node -> node.sh("ip neigh flush all"));
        Wait.eventually(
                () -> assertThat(a.trySh("ping -c1 -W1 -I 192.0.2.1 192.0.2.4").exitCode())
                        .isZero());
    }

    /** freeRtr has an IP stack of its own, so the kernel of its node gives up its addresses. */
    private static void startFreeRtr(TestNode f, Path build) throws IOException {
        f.sh("ip addr flush to-a; ip addr flush to-c; ip addr del 192.0.2.2/32 dev lo");
        Site site = f.site();
        site.launch(Program.of(
                "freertr",
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-jar",
                        build.resolve("rtr.jar").toString(),
                        "routers",
                        Files.writeString(site.file("hw.txt"), HARDWARE).toString(),
                        Files.writeString(site.file("sw.txt"), SOFTWARE).toString())));
        // rawInt exits if a frame arrives before freeRtr listens.
        Wait.eventually(() -> assertThat(f.sh("ss -uan")).contains(":20001", ":20002"));
        String rawInt = build.resolve("rawInt").toString();
        site.launch(Program.of("west", List.of(rawInt, "to-a", "20011", "127.0.0.1", "20001", "127.0.0.1")));
        site.launch(Program.of("east", List.of(rawInt, "to-c", "20012", "127.0.0.1", "20002", "127.0.0.1")));
    }

    @AfterAll
    static void tearDown() {
        lab.close();
    }

    /** Pings from A, and sees the requests arrive at C from freeRtr with a label. */
    private static void assertLabelled(String destination, JsonNode label) {
        try (Capture capture = c.capture("to-f", "mpls")) {
            Wait.eventually(() -> {
                assertThat(a.trySh("ping -c1 -W1 -I 192.0.2.1 " + destination).exitCode())
                        .isZero();
                assertThat(capture.fields("icmp.type == 8 && ip.dst == " + destination, "mpls.label"))
                        .contains(label.asText());
            });
        }
    }

    @Test
    void fromFreeRtrThroughSojournToSojourn() {
        Predicate<JsonNode> theirs = lsp -> lsp.path("from").asText().equals("192.0.2.2")
                && lsp.path("state").asText().equals("up");
        JsonNode transit = Wait.patiently()
                .until(() -> c.json("show lsp").valueStream().filter(theirs).findAny(), Optional::isPresent)
                .orElseThrow();

        assertThat(transit.path("role").asText()).isEqualTo("transit");
        assertThat(d.json("show lsp").valueStream().filter(theirs))
                .extracting(lsp -> lsp.path("role").asText())
                .contains("egress");
        assertLabelled("198.51.100.4", transit.path("label-in"));
    }

    @Test
    void fromSojournThroughFreeRtrAndTornDownAgain() {
        a.sojourn("lsp add across --to 192.0.2.4 --via 10.0.1.2,10.0.2.2,10.0.3.2 --prefix 198.51.100.44/32 --wait");
        assertLabelled("198.51.100.44", c.awaitUp("across", "transit").path("label-in"));

        try (Capture capture = c.capture("to-f", "ip proto 46")) {
            a.sojourn("lsp delete across");
            Wait.eventually(() ->
                    assertThat(capture.fields("rsvp.ptear", "rsvp.sender.ip")).contains("192.0.2.1"));
        }
        Wait.eventually(() -> assertThat(d.lsps("across")).isEmpty());
    }

    @Test
    void twoTunnelsFromSojournThroughSojournToFreeRtrGetALabelEach() {
        d.sojourn("lsp add first --to 192.0.2.2 --wait");
        d.sojourn("lsp add second --to 192.0.2.2 --via 10.0.3.1,10.0.2.1 --bandwidth 10M --wait");

        assertThat(c.awaitUp("first", "transit").path("label-out"))
                .isNotEqualTo(c.awaitUp("second", "transit").path("label-out"));
    }

    @Test
    void rtmStaysUnconfirmedBecauseFreeRtrStripsTheAttributes() {
        a.sojourn("lsp add timing --to 192.0.2.4 --rtm");
        assertThat(a.awaitUp("timing", "ingress").at("/rtm/state").asText()).isEqualTo("unconfirmed");
    }

    @Test
    void aPathErrComesBackThroughFreeRtr() {
        a.sojourn("lsp add astray --to 192.0.2.4 --via 10.0.1.2,10.0.2.2,10.9.9.9");
        Wait.eventually(() -> assertThat(
                        a.lsps("astray").getFirst().at("/last-error/text").asText())
                .contains("Bad strict node"));
    }

    @Test
    void anLspFromSojournToFreeRtrMovesByMakeBeforeBreak() {
        a.sojourn("lsp add near --to 192.0.2.2 --wait");
        JsonNode before = a.awaitUp("near", "ingress").path("lsp-id");
        a.sojourn("lsp add near --to 192.0.2.2 --bandwidth 1M --replace --wait");
        Wait.eventually(
                () -> assertThat(a.awaitUp("near", "ingress").path("lsp-id")).isNotEqualTo(before));
    }
}
