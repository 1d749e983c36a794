package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.measure.Sample;
import dev.sojourn.cli.internal.measure.SlaveMonitor;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real daemons with {@code forwarder: auto} on a kernel that has MPLS routing. {@link LinuxMplsIT} runs it.
 *
 * <pre>
 * A (master) --- B === C === D --- G (slave)
 * </pre>
 */
class LinuxMplsSuite {
    /** B's queue holds a burst for several times this long. */
    private static final long QUEUED_NS = 20_000_000;

    private static TestLab lab;
    private static TestNode b;
    private static TestNode c;
    private static TestNode d;

    @BeforeAll
    static void buildLab() {
        lab = TestLab.up("""
                name: linux-mpls
                nodes:
                  - {name: A, ptp4l: {options: {masterOnly: 1}}, hold: [ptp4l]}
                  - {name: B, router-id: 192.0.2.2, config: {timing: [{port: to-a, lsp: timing, peer: 192.0.2.4}]}}
                  - {name: C, router-id: 192.0.2.3}
                  - {name: D, router-id: 192.0.2.4, config: {timing: [{port: to-g, lsp: timing, peer: 192.0.2.2}]}}
                  - {name: G, ptp4l: {options: {slaveOnly: 1}}, hold: [ptp4l]}
                links:
                  - {subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}
                  - {subnet: 10.0.2.0/24, ends: {B: {rtm: two-step, queue: 5M}, C: {}}}
                  - {subnet: 10.0.3.0/24, ends: {C: {}, D: {rtm: two-step}}}
                  - {subnet: 10.0.4.0/24, ends: {D: {}, G: {}}}
                """);
        b = lab.node("B");
        c = lab.node("C");
        d = lab.node("D");
        // Only labelled packets now get from A to G.
        c.sh("ip route delete 10.0.4.0/24");
    }

    @AfterAll
    static void closeLab() {
        // The guest's files go with it, so the console is the only place for the logs.
        for (TestNode router : List.of(b, c, d)) {
            System.out.println(router.site().name() + ":\n" + router.site().log(SojournDaemon.NAME));
        }
        lab.close();
    }

    @Test
    void anLspShowsInTheKernelsTableCarriesTcpAndOutlivesItsDaemon() throws IOException {
        b.sojourn("lsp add data --to 192.0.2.4 --prefix 10.0.4.0/24 --wait");
        int label = c.awaitUp("data", "transit").path("label-in").asInt();
        String popping = label + " via inet 10.0.3.2 dev to-d proto 46";

        assertThat(b.sh("ip route show proto 46"))
                .containsPattern("10.0.4.0/24 +encap mpls +" + label + " via 10.0.2.2");
        assertThat(c.sh("ip -M route")).contains(popping);
        assertThat(b.sh("ip link; tc filter show dev to-c ingress")).doesNotContain("sojourn");
        assertTcpPasses();
        assertThat(b.json("lsp trace data --timeout 60s").path("hops").findValuesAsText("code"))
                .containsExactly("8", "3");

        c.sh("ip -M route delete " + label);
        Wait.eventually(() -> assertThat(c.sh("ip -M route")).contains(popping));

        c.site().kill(SojournDaemon.NAME);
        assertPingPasses();
        c.start(SojournDaemon.NAME);
        assertThat(c.json("show labels").findValuesAsText("label-in")).contains(Integer.toString(label));
        c.awaitUp("data", "transit");
        assertPingPasses();

        b.sojourn("lsp delete data");
        Wait.eventually(() -> assertThat(c.lsps("data")).isEmpty());
        assertThat(b.sh("ip route show proto 46")).isEmpty();
    }

    /** With RTM off at C, its kernel switches the messages. With RTM on, their TTL expires there. */
    @ParameterizedTest
    @CsvSource({"off, 2", "two-step, 1"})
    void ptpGetsTheTimeInAQueueAsItsCorrection(String modeAtC, int ttl) {
        c.editInterface("to-b", link -> link.put("rtm", modeAtC));
        c.editInterface("to-d", link -> link.put("rtm", modeAtC));
        c.sojourn("reload");
        b.sojourn("lsp add timing --to 192.0.2.4 --rtm --bidirectional --prefix 10.0.4.0/24 --wait");
        try {
            JsonNode back = d.awaitUp("timing", "ingress");
            assertThat(back.at("/rtm/ttl").asInt()).isEqualTo(ttl);
            assertThat(c.sh("ip -M route")).contains(back.path("label-out") + " as to ");
            assertThat(d.sh("ip -M route"))
                    .contains(d.awaitUp("timing", "egress").path("label-in") + " dev lo proto 46");
            assertPingPasses();
            assertSlaveIsCorrected();
        } finally {
            b.sojourn("lsp delete timing");
            Wait.eventually(() -> assertThat(d.sh("ip -M route")).isEmpty());
            Wait.eventually(() -> assertThat(b.lsps("timing")).isEmpty());
        }
    }

    private static void assertSlaveIsCorrected() {
        lab.node("A").start("ptp4l");
        try (SlaveMonitor monitor = lab.node("G").monitorSlave()) {
            Wait.eventually(() -> assertThat(monitor.samples()).anyMatch(sample -> sample.kind() == Sample.Kind.DELAY));
            Wait.eventually(() -> {
                b.trySh("ping -q -c 40 -l 40 -s 1400 -w 2 10.0.2.2");
                assertThat(monitor.samples())
                        .anyMatch(sample ->
                                sample.correctionNs() > QUEUED_NS && sample.transitNs() < sample.correctionNs() / 10);
            });
        } finally {
            lab.node("A").site().stop("ptp4l");
            lab.node("G").site().stop("ptp4l");
        }
    }

    private static void assertPingPasses() {
        lab.node("A").sh("ping -n -c 1 -i 0.2 -w 50 10.0.4.2");
    }

    private static void assertTcpPasses() throws IOException {
        TestNode server = lab.node("G");
        server.background("iperf3", "exec iperf3 --server --one-off --forceflush");
        Wait.eventually(() -> assertThat(server.site().log("iperf3")).contains("listening"));
        JsonNode transfer = Json.parse(
                lab.node("A").sh("timeout 90 iperf3 --client 10.0.4.2 --bytes 1M --window 32K --length 8K --json"));
        assertThat(transfer.at("/end/sum_received/bytes").asLong()).isGreaterThan(900_000);
    }
}
