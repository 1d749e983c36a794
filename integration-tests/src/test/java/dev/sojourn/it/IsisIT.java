package dev.sojourn.it;

import static dev.sojourn.it.Diamond.VIA_B;
import static dev.sojourn.it.Diamond.VIA_C;
import static dev.sojourn.it.harness.Routing.awaitRoute;
import static dev.sojourn.it.harness.Routing.links;
import static dev.sojourn.it.harness.Routing.setRtm;
import static dev.sojourn.it.harness.Routing.vtysh;
import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.testing.NeedsRoot;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The IS-IS network of docs/frr.md: from A to D, cheaply through B, or through C, which has RTM. */
@NeedsRoot
class IsisIT {
    private static final String LSP_OF_A = "0000.0000.1001.00-00";

    private static TestLab lab;
    private static TestNode a;
    private static TestNode c;
    private static TestNode d;

    @BeforeAll
    static void up() {
        lab = TestLab.example("isis/lab.yaml");
        a = lab.node("A");
        c = lab.node("C");
        d = lab.node("D");
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @BeforeEach
    void converge() {
        for (TestNode node : List.of(a, d)) {
            Diamond.awaitTopology(node);
        }
    }

    @AfterEach
    void deleteLsps() {
        Stream.of("timing", "plain").forEach(name -> a.attempt("lsp delete " + name));
    }

    /** FRR prints no TLV that it does not know, so its copy is made to show itself: it is sent to a new neighbour. */
    @Test
    void theCapabilityIsInTheDatabaseOfAnFrrTwoHopsAway() {
        eventually(() -> assertThat(vtysh(d, "show isis database detail " + LSP_OF_A))
                .contains(
                        "0x%08x".formatted(ownSequence(a)),
                        "Extended Reachability: 0000.0000.0001.00 (Metric: 16777214)"));
        try (Capture capture = d.capture("rtm0", "isis")) {
            d.site().kill("sojourn");
            d.start("sojourn");
            // Sub-TLVs 6, 8 and 40 of A's link to C. The second is there if isisd has it.
            String toC =
                    "frame contains 06:04:0a:00:03:01:08:04:0a:00:03:02:28:01:40 || frame contains 06:04:0a:00:03:01:28:01:40";
            eventually(() -> assertThat(capture.fields(toC, "isis.lsp.lsp_id")).contains(LSP_OF_A));
            assertThat(capture.fields("_ws.malformed", "frame.number")).isEmpty();
        }
        assertThat(a.sojourn("show isis")).contains("to-b, to-c", LSP_OF_A + " *");
    }

    @Test
    void anRtmLspTakesTheRtmRouteAndMovesWhenRtmIsTurnedOff() {
        Diamond.addTiming(a);
        a.sojourn("lsp add plain --to 192.0.2.4");
        awaitRoute(a, "plain", VIA_B);

        setRtm(c, "to-d", "off");
        assertThat(awaitRoute(a, "timing", VIA_B).at("/rtm/ttl").asInt()).isEqualTo(2);
        setRtm(c, "to-d", "two-step");
        awaitRoute(a, "timing", VIA_C);
    }

    @Test
    void noRouteEverLeadsToTheSpeaker() {
        for (TestNode node : List.of(a, c, d)) {
            eventually(() -> assertThat(node.sh("ip route")).contains("192.0.2.2"));
            assertThat(vtysh(node, "show isis route")).contains("192.0.2.2/32");
            assertThat(node.sh("ip route")).doesNotContain("rtm0", "rtm1");
        }
        assertThat(vtysh(d, "show isis database detail " + LSP_OF_A)).doesNotContain("IP Reachability");
    }

    @Test
    void aWrongKeyCostsTheAdjacencyAndSaysSo() {
        vtysh(c, "configure", "interface rtm1", "isis password md5 another");
        // Ends the adjacency without waiting for the holding time.
        c.sh("ip link set rtm1 down");
        eventually(() -> assertThat(c.sojourn("show isis")).contains("rtm0 is down"));
        c.sh("ip link set rtm1 up");
        eventually(() -> assertThat(c.sojourn("show isis")).contains("match none of isis.hello-keys"));
        eventually(() -> assertThat(links(a)).contains("192.0.2.3 192.0.2.4 []"));

        c.editConfiguration(configuration ->
                configuration.withArray("/isis/hello-keys").insertObject(0).put("secret", "another"));
        c.sojourn("reload");
        eventually(() -> assertThat(links(a)).contains("192.0.2.3 192.0.2.4 [\"two-step\"]"));

        vtysh(c, "configure", "interface rtm1", "isis password md5 link-secret");
        c.editConfiguration(
                configuration -> configuration.withArray("/isis/hello-keys").remove(0));
        c.sojourn("reload");
    }

    @Test
    void aKilledSpeakerOutbidsItsOldLspAndAStoppedOnePurgesIt() {
        long before = ownSequence(c);
        c.site().kill("sojourn");
        c.editInterface("to-d", link -> link.put("rtm", "one-step"));
        c.start("sojourn");
        eventually(() -> assertThat(links(a)).contains("192.0.2.3 192.0.2.4 [\"one-step\",\"two-step\"]"));
        assertThat(ownSequence(c)).isGreaterThan(before);

        c.site().stop("sojourn");
        eventually(() -> assertThat(a.sojourn("show isis")).containsPattern("0000.0000.1003.00-00 .* purged"));
        c.editInterface("to-d", link -> link.put("rtm", "two-step"));
        c.start("sojourn");
    }

    @Test
    void frrDyingAndRestartingCostsNoLspAndTheAdvertisementsReturn() {
        Diamond.addTiming(a);
        Stream.of(a, c).forEach(node -> node.site().kill("isisd"));
        eventually(() -> assertThat(a.sojourn("show topology")).contains("is isisd running?"));
        eventually(() -> assertThat(links(d)).noneMatch(link -> link.contains("192.0.2.1")));
        awaitRoute(a, "timing", VIA_C);

        Stream.of(a, c).forEach(node -> node.start("isisd"));
        converge();
        awaitRoute(a, "timing", VIA_C);
        assertThat(a.json("show lsp timing").findValuesAsText("text"))
                .isNotEmpty()
                .noneMatch(text -> text.startsWith("down"));
    }

    @Test
    void theSpeakerWaitsForItsInterface() {
        c.sh("ip link del rtm0");
        eventually(() -> assertThat(c.sojourn("show isis")).contains("there is no interface rtm0"));
        c.sh("ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up");
        eventually(
                () -> assertThat(c.json("show isis").path("adjacency").asText()).isEqualTo("up"));
    }

    private static long ownSequence(TestNode node) {
        return node.json("show isis")
                .path("database")
                .valueStream()
                .filter(lsp -> lsp.path("own").asBoolean())
                .mapToLong(lsp -> lsp.path("sequence").asLong())
                .max()
                .orElse(0);
    }
}
