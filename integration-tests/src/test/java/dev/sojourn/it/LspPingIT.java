package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** LSP ping through the kernel's forwarder. B lacks RTM. */
@NeedsRoot
class LspPingIT {
    /** Long enough that no reply is given up on, however busy the machine. */
    private static final String PATIENTLY = " --timeout 60s";

    private static TestLab lab;
    private static TestNode a;

    @BeforeAll
    static void up() {
        lab = TestLab.up("""
                name: lsp-ping
                nodes:
                  - {name: A, router-id: 192.0.2.1, addresses: ["2001:db8::1"]}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3, addresses: ["2001:db8::3"]}
                links:
                  - {subnet: [10.0.1.0/24, "2001:db8:1::/64"], ends: {A: {rtm: two-step}, B: {}}}
                  - {subnet: [10.0.2.0/24, "2001:db8:2::/64"], mtu: 1400, ends: {B: {}, C: {rtm: two-step}}}
                """);
        a = lab.node("A");
        a.sojourn("lsp add plain --to 192.0.2.3 --wait");
    }

    @AfterAll
    static void down() {
        lab.close();
    }

    @Test
    void pingAndTraceFollowAnLsp() {
        try (Capture capture = a.capture("to-b", "udp port 3503 or mpls")) {
            assertThat(a.sojourn("lsp ping plain --count 3" + PATIENTLY)).contains("3 sent, 3 confirmed");
            JsonNode hops = a.json("lsp trace plain" + PATIENTLY).path("hops");
            assertThat(hops.findValuesAsText("router")).containsExactly("192.0.2.2", "192.0.2.3");
            assertThat(hops.findValuesAsText("code")).containsExactly("8", "3");
            assertThat(hops.at("/0/labels-out/0").asInt()).isEqualTo(3);
            assertThat(hops.at("/0/mtu").asInt()).isEqualTo(1400);

            Wait.eventually(() -> assertThat(capture.fields(
                            "mpls_echo.msg_type == 2", "ip.ttl", "mpls_echo.return_code", "mpls_echo.tlv.dd_map.ds_ip"))
                    .containsExactly("254\t3\t", "254\t3\t", "254\t3\t", "255\t8\t10.0.2.2", "254\t3\t"));
            assertThat(capture.fields("mpls_echo.msg_type == 1", "mpls.ttl"))
                    .containsExactly("255", "255", "255", "1", "2");
            assertThat(capture.fields("_ws.malformed", "frame.number")).isEmpty();
        }
    }

    @Test
    void aTraceConfirmsTheSignalledRtmTtls() {
        a.sojourn("lsp add timing --to 192.0.2.3 --rtm --bidirectional --wait");
        assertThat(a.sojourn("show lsp timing"))
                .containsSubsequence("[RTM] this router", "TTL 2", "o   10.0.1.2", "[RTM] 10.0.2.2");
        assertThat(a.sojourn("lsp trace timing" + PATIENTLY)).containsPattern("10.0.2.2 +2 +2 +confirmed");
        lab.node("C").awaitUp("timing", "ingress");
        assertThat(lab.node("C").sojourn("lsp trace timing" + PATIENTLY)).containsPattern("10.0.1.1 +2 +2 +confirmed");
    }

    @Test
    void anLspWhoseEgressLacksRtmComesUpAndSaysSo() {
        assertThat(a.sojourn("lsp add half --to 192.0.2.2 --rtm --wait"))
                .contains("up, but RTM is unconfirmed", "is rtm on at the egress?");
        assertThat(a.sojourn("show lsp half")).contains("RTM unconfirmed: the Resv lacks");
    }

    @Test
    void anIpv6LspAnswersToo() {
        a.sojourn("lsp add six --to 2001:db8::3 --wait");
        a.sojourn("lsp ping six --count 1" + PATIENTLY);
        assertThat(a.json("lsp trace six" + PATIENTLY).path("hops").findValuesAsText("code"))
                .containsExactly("8", "3");
    }

    @Test
    void anLspOfOneHopIsPingedWithoutALabel() {
        a.sojourn("lsp add short --to 192.0.2.2 --wait");
        assertThat(a.json("lsp ping short --count 1" + PATIENTLY)
                        .path("confirmed")
                        .asInt())
                .isOne();
    }

    @Test
    void aPacketTooLargeForALaterLinkIsSeenToVanish() {
        a.sojourn("lsp ping plain --count 1 --size 1396" + PATIENTLY);
        Shell.Result result = a.attempt("lsp ping plain --count 1 --size 1480 --timeout 200ms");
        assertThat(result.exitCode()).isOne();
        assertThat(result.out()).contains("no reply");
    }

    @Test
    void aTraceGoesPastARouterThatDoesNotAnswer() {
        TestNode b = lab.node("B");
        b.editConfiguration(file -> file.put("lsp-ping", "off"));
        b.sojourn("reload");
        try {
            Wait.eventually(() -> assertThat(a.json("lsp trace plain --timeout 500ms")
                            .path("hops")
                            .findValuesAsText("text"))
                    .containsExactly("no reply", "egress for the LSP"));
        } finally {
            b.editConfiguration(file -> file.remove("lsp-ping"));
            b.sojourn("reload");
        }
    }

    @Test
    void aReplyCarriesRouterAlertOnlyWhenAsked() throws IOException {
        try (Capture capture = a.capture("to-b", "udp port 3503 or mpls")) {
            a.sojourn("lsp ping plain --count 1" + PATIENTLY);
            Wait.eventually(() -> assertThat(capture.fields("mpls_echo.msg_type == 2", "ip.opt.ra"))
                    .containsExactly(""));

            // The same request, with reply mode 3 and without a UDP checksum.
            ByteBuf request =
                    CaptureReader.readAll(capture.file()).getFirst().data().copy();
            int udp = Ethernet.HEADER_LENGTH + LabelStackEntry.LENGTH + 24;
            request.setShort(udp + 6, 0).setByte(udp + 8 + 5, 3);
            Path file = Files.write(
                    a.site().file("alert.pcap"), Pcap.of(Pcap.ETHERNET, List.of(ByteBufUtil.getBytes(request))));
            a.sh("tcpreplay -q -i to-b " + file);
            Wait.eventually(() -> assertThat(capture.fields("mpls_echo.msg_type == 2", "ip.opt.ra"))
                    .containsExactly("", "0"));
        }
    }
}
