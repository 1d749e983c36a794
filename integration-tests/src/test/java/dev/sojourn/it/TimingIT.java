package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.Ptp4l;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.measure.Sample;
import dev.sojourn.cli.internal.measure.SlaveMonitor;
import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.it.harness.Wait;
import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Checkout;
import dev.sojourn.testing.NeedsRoot;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real clocks through a pair whose ends are two-step and whose middle is one-step. Only B has a queue. */
@NeedsRoot
class TimingIT {
    private static final Path CHRONYD = Checkout.file("target/chrony/usr/sbin/chronyd");
    /** B's queue holds a burst for several times this long. */
    private static final long QUEUED_NS = 10_000_000;

    private static final String[] PTP_FIELDS = {
        "ptp.v2.messagetype",
        "ptp.v2.clockidentity",
        "ptp.v2.sourceportid",
        "ptp.v2.sequenceid",
        "ptp.v2.domainnumber",
        "frame.len",
        "ip.src",
        "ip.dst",
        "ip.ttl",
        "udp.srcport",
        "udp.dstport",
        "ptp.v2.minorversionptp",
        "ptp.v2.messagelength",
        "ptp.v2.flags.unicast",
        "ptp.v2.logmessageperiod",
        "ptp.v2.sdr.origintimestamp.seconds",
        "ptp.v2.sdr.origintimestamp.nanoseconds",
        "ptp.v2.fu.preciseorigintimestamp.nanoseconds",
        "ptp.v2.dr.receivetimestamp.nanoseconds",
        "ptp.v2.dr.requestingsourceportidentity",
        "ptp.v2.an.grandmasterclockidentity"
    };

    private static TestLab lab;

    @BeforeAll
    static void buildLab() {
        lab = TestLab.up("""
                name: timing
                nodes:
                  - name: A
                  - {name: B, router-id: 192.0.2.2, config: {timing: [{port: to-a, lsp: timing, peer: 192.0.2.4}]}}
                  - {name: C, router-id: 192.0.2.3}
                  - {name: D, router-id: 192.0.2.4, config: {timing: [{port: to-g, lsp: timing, peer: 192.0.2.2}]}}
                  - name: G
                links:
                  - {subnet: [10.0.1.0/24, "2001:db8:1::/64"], ends: {A: {}, B: {}}}
                  - {subnet: [10.0.2.0/24, "2001:db8:2::/64"], ends: {B: {rtm: two-step, queue: 5M}, C: {rtm: one-step}}}
                  - {subnet: [10.0.3.0/24, "2001:db8:3::/64"], ends: {C: {rtm: one-step}, D: {rtm: two-step}}}
                  - {subnet: [10.0.4.0/24, "2001:db8:4::/64"], ends: {D: {}, G: {}}}
                """);
        lab.node("B").sojourn("lsp add timing --to 192.0.2.4 --rtm --bidirectional --wait");
        lab.node("D").awaitUp("timing", "ingress");
    }

    @AfterAll
    static void closeLab() {
        lab.close();
    }

    @ParameterizedTest
    @CsvSource({"L2,", "UDPv4,", "UDPv6,", "UDPv4, 10.0.1.1", "UDPv6, 2001:db8:1::1"})
    void ptp4lGetsEachMessageOnceAndTheTimeInTheQueueAsCorrection(String transport, String unicastMaster) {
        TestNode master = lab.node("A");
        TestNode slave = lab.node("G");
        List<IpAddress> masters =
                Stream.ofNullable(unicastMaster).map(IpAddress::parse).toList();
        Ptp4l slaveClock =
                new Ptp4l(List.of("to-d"), Map.of("network_transport", transport, "slaveOnly", "1"), masters);
        String unicast = masters.isEmpty() ? "0" : "1";
        master.site()
                .launch(new Ptp4l(
                        List.of("to-b"),
                        Map.of(
                                "network_transport",
                                transport,
                                "masterOnly",
                                "1",
                                "announceReceiptTimeout",
                                "2",
                                "unicast_listen",
                                unicast,
                                "inhibit_multicast_service",
                                unicast),
                        List.of()));
        Topology.Node clockNode =
                new Topology.Node("G", Optional.empty(), List.of(), List.of(), List.of(slaveClock), List.of());
        try (Capture capture = slave.capture("to-d", "inbound");
                SlaveMonitor monitor = SlaveMonitor.attach(slave.site(), clockNode)) {
            Wait.eventually(() -> assertThat(monitor.samples()).anyMatch(sample -> sample.kind() == Sample.Kind.DELAY));
            Wait.eventually(() -> {
                lab.node("B").trySh("ping -q -c 60 -l 60 -s 1400 -w 2 10.0.2.2");
                assertThat(monitor.samples())
                        .anyMatch(sample ->
                                sample.correctionNs() > QUEUED_NS && sample.transitNs() < sample.correctionNs() / 10);
            });

            // Every part of the way is counted at most once, so what is left over cannot be negative.
            assertThat(monitor.samples()).allMatch(sample -> sample.correctionNs() > 0 && sample.transitNs() > 0);
            List<String> received = capture.fields(
                    "ptp.v2.messagetype in {0, 8, 9}",
                    "ptp.v2.messagetype",
                    "ptp.v2.sequenceid",
                    "ptp.v2.flags.unicast",
                    "udp.checksum.status");
            assertThat(received)
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .allMatch(line -> line.endsWith(unicast + "\t" + (transport.equals("L2") ? "" : "1")));
        } finally {
            master.site().stop(Ptp4l.NAME);
            slave.site().stop(Ptp4l.NAME);
        }
    }

    @Test
    void chronyGetsItsPacketsOnceAndUnchangedAndTheEgressReportsTheirResidence() {
        TestNode server = lab.node("A");
        TestNode client = lab.node("G");
        // With -x and -Q chronyd leaves the clock alone, and the lab withholds the capability to set it.
        String options = "-x -u root 'cmdport 0' 'bindcmdaddress /' 'pidfile %s' ";
        server.background(
                "chronyd",
                "exec " + CHRONYD + " -d " + options.formatted(server.site().file("chronyd.pid"))
                        + "'local stratum 8' allow");
        try (Capture sent = server.capture("to-b", "udp src port 123");
                Capture received = client.capture("to-d", "udp src port 123")) {
            Wait.eventually(() -> assertThat(client.trySh(CHRONYD + " -Q -t 5 "
                                    + options.formatted(client.site().file("chronyd.pid"))
                                    + "'server 10.0.1.1 iburst minpoll -4 maxpoll -4 maxsamples 1' 2>&1")
                            .out())
                    .contains("System clock wrong by"));

            Wait.eventually(
                    () -> assertThat(received.fields("ntp && udp.checksum.status == 1", "ip.ttl", "udp.payload"))
                            .isNotEmpty()
                            .doesNotHaveDuplicates()
                            .isSubsetOf(sent.fields("ntp", "ip.ttl", "udp.payload")));
            for (String edge : List.of("B", "D")) {
                assertThat(measured(edge, "timing", "egress")
                                .at("/path-residence/ntp/min-ns")
                                .asLong())
                        .isPositive();
            }
        } finally {
            server.site().stop("chronyd");
        }
    }

    @Test
    void replayedCapturesComeOutTheSameButForTheFieldsThatRtmEdits() throws IOException, InterruptedException {
        TestNode source = lab.node("A");
        Path replay = source.site().file("replay.pcap");
        Files.write(
                replay,
                Pcap.of(
                        Pcap.ETHERNET,
                        capturedPtp(lab.node("B")
                                .sh("cat /sys/class/net/to-a/address")
                                .strip())));
        lab.node("D")
                .sh("for host in 2.2.2.2 4.5.0.2; do ip neigh replace $host lladdr 02:00:00:00:00:07 dev to-g; done");
        List<String> expected = read(replay, "ptp && !(ptp.v2.messagetype == 2)");
        int oneStepSyncs = read(replay, "ptp.v2.messagetype == 0 && ptp.v2.flags.twostep == 0")
                .size();

        try (Capture capture = lab.node("G").capture("to-d", "ether proto 0x88f7 or udp portrange 319-320")) {
            source.sh("tcpreplay --quiet --timer=nano --pps=500 --intf1=to-b " + replay);

            Wait.eventually(() -> assertThat(capture.fields("ptp", PTP_FIELDS))
                    .containsAll(expected)
                    .hasSize(expected.size() + oneStepSyncs));
            assertThat(capture.fields(
                            "_ws.malformed || udp.checksum.status == 0 || ip.checksum.status == 0"
                                    + " || (ptp.v2.messagetype == 0 && ptp.v2.flags.twostep == 0)"
                                    + " || (ptp.v2.messagetype == 8 && ptp.v2.correction.ns == 0)",
                            "frame.number"))
                    .isEmpty();
        }
    }

    @Test
    void aProbeIsAnsweredByTheOppositeLspOrElseByIp() {
        TestNode ingress = lab.node("B");
        ingress.sojourn("lsp add one-way --to 192.0.2.4 --rtm --wait");

        Map.of("timing", "lsp", "one-way", "ip")
                .forEach((name, way) -> Wait.eventually(() -> {
                    JsonNode result = ingress.json("rtm probe " + name + " --count 3 --interval 10ms");
                    assertThat(result.path("answered-by").asText()).isEqualTo(way);
                    assertThat(result.path("probes"))
                            .hasSize(3)
                            .allMatch(probe -> probe.path("residence-ns").asLong() > 0);
                }));
        ingress.sojourn("rtm probe one-way --count 1 --no-payload");

        Wait.eventually(() -> assertThat(measured("D", "one-way", "egress")
                        .at("/messages/no-payload")
                        .asInt())
                .isOne());
        assertThat(lab.node("C").sojourn("show rtm one-way"))
                .contains("transit, one-step, TTL 1", "this node", "0 unmatched, 0 expired");
        assertThat(lab.node("C").attempt("rtm probe timing").err()).contains("no LSP named 'timing' starts here");
    }

    private static JsonNode measured(String node, String lsp, String role) {
        return lab.node(node)
                .json("show rtm " + lsp)
                .path("lsps")
                .valueStream()
                .filter(entry -> entry.path("role").asText().equals(role))
                .findFirst()
                .orElseThrow();
    }

    /** The frames of every PTP capture, with those that went to a router addressed to ours. */
    private static List<byte[]> capturedPtp(String routerMac) throws IOException {
        List<byte[]> frames = new ArrayList<>();
        for (String name : List.of("ptp", "ptp_corrections", "ptp_ethernet", "ptp_v2_1", "ptpv2")) {
            for (CapturedFrame captured : CaptureReader.readAll(Captures.file(name + ".pcap"))) {
                byte[] frame = ByteBufUtil.getBytes(captured.data());
                if ((frame[0] & 1) == 0) {
                    MacAddress.parse(routerMac)
                            .write(Unpooled.wrappedBuffer(frame).clear());
                }
                frames.add(frame);
            }
        }
        return frames;
    }

    private static List<String> read(Path file, String filter) throws IOException, InterruptedException {
        Stream<String> fields = Stream.of(PTP_FIELDS).flatMap(field -> Stream.of("-e", field));
        return Pcap.tshark(
                file,
                Stream.concat(Stream.of("-Y", filter, "-T", "fields"), fields).toArray(String[]::new));
    }
}
