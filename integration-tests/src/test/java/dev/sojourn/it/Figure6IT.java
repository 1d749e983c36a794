package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.NeedsRoot;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@NeedsRoot
class Figure6IT {
    private static TestLab lab;

    @BeforeAll
    static void buildLab() {
        lab = TestLab.example("figure6.yaml");
    }

    @AfterAll
    static void closeLab() {
        lab.close();
    }

    @Test
    void anRtmPairCountsItsHopsAndTsharkFindsNothingMalformed() {
        try (Capture first = lab.node("C").capture("to-b", "ip proto 46");
                Capture last = lab.node("E").capture("to-f", "ip proto 46")) {
            lab.node("B")
                    .sojourn(
                            "lsp add timing --to 192.0.2.6 --via 10.0.2.2,10.0.3.2,10.0.4.2,10.0.5.2 --rtm --bidirectional --wait");

            for (String edge : List.of("B", "F")) {
                JsonNode rtm = lab.node(edge).awaitUp("timing", "ingress").path("rtm");
                assertThat(rtm.path("state").asText()).isEqualTo("active");
                assertThat(rtm.path("ttl").asInt()).isEqualTo(2);
            }
            assertThat(lab.node("D").lsps("timing"))
                    .map(lsp -> lsp.at("/rtm/ttl").asInt())
                    .containsExactly(2, 2);
            assertThat(lab.node("C").lsps("timing"))
                    .map(lsp -> lsp.at("/rtm/state").asText())
                    .containsExactly("bypassed", "bypassed");

            lab.node("B").sojourn("lsp delete timing");
            Wait.eventually(() -> assertThat(lab.node("F").lsps("timing")).isEmpty());
            for (Capture capture : List.of(first, last)) {
                Wait.eventually(() -> assertThat(capture.fields("rsvp.session.tunnel_id", "rsvp.msg")
                                .toString())
                        .contains("1", "2", "5"));
                assertThat(capture.fields(
                                "_ws.malformed || _ws.expert.severity >= warning || !rsvp",
                                "frame.number",
                                "_ws.expert.message"))
                        .isEmpty();
                assertThat(capture.fields("rsvp.msg == 1 && ip.opt.ra", "frame.number"))
                        .isNotEmpty();
            }
        }
    }

    @Test
    void pingAndTcpPassThroughAnLspWithQueuesOnIt() throws IOException {
        lab.node("B").sojourn("lsp add data --to 192.0.2.6 --prefix 10.0.6.0/24 --wait");
        int label = lab.node("D").awaitUp("data", "transit").path("label-out").asInt();
        lab.node("G").background("iperf3", "iperf3 --server --forceflush");
        Wait.eventually(() -> assertThat(lab.node("G").site().log("iperf3")).contains("listening"));
        // With no route at C, only labelled packets get through.
        lab.node("C").sh("ip route delete 10.0.6.0/24");

        try (Capture capture = lab.node("E").capture("to-d", "mpls")) {
            assertThat(lab.node("A").sh("ping -c 2 -i 0.2 -w 30 10.0.6.2")).contains("2 received");
            JsonNode transfer =
                    Json.parse(lab.node("A").sh("timeout 90 iperf3 --client 10.0.6.2 --bytes 4M --window 64K --json"));

            assertThat(transfer.at("/end/sum_received/bytes").asLong()).isGreaterThan(3_000_000);
            assertThat(capture.fields("icmp || tcp.len > 1000", "mpls.label"))
                    .hasSizeGreaterThan(2000)
                    .containsOnly(Integer.toString(label));
        } finally {
            lab.node("C").restoreRoutes();
            lab.node("B").sojourn("lsp delete data");
        }
    }
}
