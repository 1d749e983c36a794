package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.NeedsRoot;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Three routers in a row. The tests that break something come last. */
@NeedsRoot
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GapIT {
    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;
    private static TestNode c;

    @BeforeAll
    static void build() {
        lab = TestLab.up("""
                name: gap
                config:
                  gap:
                    lifetime: 3s
                    replay-tolerance: 600s
                    rtm-application-id: 32768
                    keys:
                      - {key-id: 1, algorithm: hmac-sha-1, secret: sesame}
                      - {key-id: 2, secret-hex: 00112233445566778899aabbccddeeff}
                    lsps: [{name: chat, key-ids: [2]}]
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3}
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {gap: true, rtm: two-step}, B: {gap: true, rtm: one-step}}}
                  - {subnet: 10.0.2.0/24, ends: {B: {gap: true}, C: {gap: true}}}
                """);
        a = lab.node("A");
        b = lab.node("B");
        c = lab.node("C");
    }

    @AfterAll
    static void tearDown() {
        lab.close();
    }

    private static Optional<JsonNode> heard(TestNode node, String source) {
        return node.json("show gap")
                .valueStream()
                .filter(entry -> entry.path("source-address").asText().equals(source))
                .findAny();
    }

    private static JsonNode awaitHeard(TestNode node, String source) {
        return Wait.patiently()
                .until(() -> heard(node, source), Optional::isPresent)
                .orElseThrow();
    }

    private static long counter(TestNode node, String name) {
        return node.json("show counters").path("gap").path(name).asLong();
    }

    @Test
    @Order(1)
    void neighboursFindEachOthersAddressesAndRtmModes() {
        JsonNode entry = awaitHeard(a, "10.0.1.2");

        assertThat(entry.path("interface").asText()).isEqualTo("to-b");
        assertThat(entry.path("key-id").asInt()).isOne();
        assertThat(entry.at("/applications/0/id").asInt()).isOne();
        assertThat(entry.at("/applications/0/expires-in-s").asInt(-1)).isBetween(0, 3);
        assertThat(b.sh("ip link show to-a"))
                .contains("link/ether "
                        + entry.at("/applications/0/tlvs/0/source-mac").asText("none"));
        assertThat(Json.compact(entry.at("/applications/1/rtm"))).isEqualTo("[\"one-step\",\"two-step\"]");
        assertThat(Json.compact(awaitHeard(b, "10.0.1.1").at("/applications/1/rtm")))
                .isEqualTo("[\"two-step\"]");
        Wait.eventually(() -> assertThat(a.sojourn("show gap"))
                .contains("Sent", "10.0.1.1", "Received", "10.0.1.2", "max-frame-size 1518"));
    }

    @Test
    @Order(2)
    void framesGoToTheMulticastAddressUnderTheGalAlone() {
        try (Capture capture = a.capture("to-b", "ether dst 01:00:5e:80:00:0d")) {
            Wait.eventually(() -> assertThat(capture.fields("mpls", "mpls.label", "mpls.bottom", "pwach.channel_type"))
                    .isNotEmpty()
                    .containsOnly("13\t1\t0x0059"));
            capture.close();
            assertThat(a.sojourn("decode " + capture.file())).contains("GAP Advertisement", "source-address 10.0.1.");
        }
    }

    @Test
    @Order(3)
    void aChangedMtuDrawsAWarningAtTheNeighbour() {
        b.sh("ip link set to-a mtu 1400");
        Wait.eventually(() ->
                assertThat(a.sojourn("show gap")).contains("maximum frame size of 1418 differs from ours of 1518"));
        b.sh("ip link set to-a mtu 1500");
        Wait.eventually(
                () -> assertThat(awaitHeard(a, "10.0.1.2").has("warning")).isFalse());
    }

    @Test
    @Order(4)
    void theEndsOfAnLspPairHearEachOtherThroughATransitRouter() {
        a.sojourn("lsp add chat --to 192.0.2.3 --via 10.0.1.2,10.0.2.2 --bidirectional --wait");

        assertThat(awaitHeard(c, "192.0.2.1").path("lsp").asText()).isEqualTo("chat");
        assertThat(awaitHeard(a, "192.0.2.3").path("key-id").asInt()).isEqualTo(2);
        assertThat(heard(b, "192.0.2.1")).isEmpty();

        a.sojourn("lsp delete chat");
        Wait.eventually(() -> assertThat(heard(c, "192.0.2.1")).isEmpty());
    }

    @Test
    @Order(5)
    void dataOfAnUnknownApplicationIsKeptAndShown() {
        a.editConfiguration(configuration -> ((ObjectNode) configuration.path("gap")).remove("rtm-application-id"));
        a.sojourn("reload");

        Wait.eventually(() -> assertThat(a.sojourn("show gap")).containsPattern("10.0.1.2 .* 32768 .* type 0: 60"));
        Wait.eventually(
                () -> assertThat(awaitHeard(b, "10.0.1.1").path("applications").findValuesAsText("id"))
                        .containsExactly("1"));
    }

    @Test
    @Order(6)
    void aWrongKeyIsRefusedAndTheEntryLapses() {
        awaitHeard(b, "10.0.2.2");
        c.editConfiguration(configuration -> ((ObjectNode) configuration.at("/gap/keys/0")).put("secret", "barley"));
        c.sojourn("reload");

        Wait.eventually(() -> assertThat(counter(b, "bad-mac")).isPositive());
        Wait.eventually(() -> assertThat(heard(b, "10.0.2.2")).isEmpty());
    }

    @Test
    @Order(7)
    void aKilledNeighbourExpiresAndARecordingDoesNotBringItBack() {
        String mac = awaitHeard(b, "10.0.1.1").path("heard-from").asText();
        Capture recording = b.capture("to-a", "mpls and ether src " + mac);
        Wait.eventually(
                () -> assertThat(recording.fields("mpls", "frame.number")).isNotEmpty());
        recording.close();
        a.site().kill("sojourn");
        Wait.eventually(() -> assertThat(heard(b, "10.0.1.1")).isEmpty());

        a.sh("tcpreplay --topspeed --limit 1 -i to-b " + recording.file());
        Wait.eventually(() -> assertThat(counter(b, "replayed")).isOne());
        assertThat(heard(b, "10.0.1.1")).isEmpty();

        a.start("sojourn");
        awaitHeard(b, "10.0.1.1");
    }
}
