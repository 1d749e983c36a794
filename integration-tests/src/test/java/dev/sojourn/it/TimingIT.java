package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import dev.sojourn.testing.Hex;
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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.Condition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real clocks through a pair whose ends are two-step and whose middle is one-step. Only B has a queue. */
@NeedsRoot
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TimingIT {
    private static final Path CHRONYD = Checkout.file("target/chrony/usr/sbin/chronyd");
    /** Twelve pings in flight keep B's queue at about 25 ms; the send buffer must hold them all. */
    private static final String CONGEST = "ping -q -f -l 12 -S 1000000 -s 1400 -w 1 10.0.2.2";

    private static final Condition<Sample> QUEUED_AND_CORRECTED = new Condition<>(
            sample -> sample.correctionNs() > 10_000_000 && sample.transitNs() < sample.correctionNs() / 10,
            "over 10 ms on the way, nine tenths of it corrected");

    private static final byte[] TAGGED_ONE_STEP_SYNC = Hex.bytes("011b19000000 020000000010 8100 e00a 88f7"
            + "0002 002c 0000 0000 0000000000000000 00000000 001122fffe3344550001 0005 00fc 00006553f100 075bcd15");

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
                int before = monitor.samples().size();
                assertThat(lab.node("B").sh(CONGEST)).containsPattern("pipe 1[1-9]");
                List<Sample> syncs = monitor.samples().stream()
                        .skip(before)
                        .filter(sample -> sample.kind() == Sample.Kind.SYNC)
                        .toList();
                assertThat(syncs).hasSizeGreaterThan(8).haveAtLeast(syncs.size() * 2 / 3, QUEUED_AND_CORRECTED);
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

    @ParameterizedTest
    @ValueSource(strings = {"10.0.1.1", "2001:db8:1::1"})
    void chronyGetsItsPacketsOnceAndUnchangedAndTheEgressReportsTheirResidence(String address) {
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
                                    + "'server " + address + " iburst minpoll -4 maxpoll -4 maxsamples 1' 2>&1")
                            .out())
                    .contains("System clock wrong by"));

            Wait.eventually(() -> assertThat(
                            received.fields("ntp && udp.checksum.status == 1", "ip.ttl", "ipv6.hlim", "udp.payload"))
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .isSubsetOf(sent.fields("ntp", "ip.ttl", "ipv6.hlim", "udp.payload")));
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
        List<byte[]> frames =
                capturedPtp(lab.node("B").sh("cat /sys/class/net/to-a/address").strip());
        lab.node("D")
                .sh("for host in 2.2.2.2 4.5.0.2; do ip neigh replace $host lladdr 02:00:00:00:00:07 dev to-g; done");
        try (Capture capture = lab.node("G").capture("to-d", "ether proto 0x88f7 or udp portrange 319-320")) {
            replay(frames);

            List<String> expected = read(replayed(), "ptp && !(ptp.v2.messagetype == 2)");
            int oneStepSyncs = read(replayed(), "ptp.v2.messagetype == 0 && ptp.v2.flags.twostep == 0")
                    .size();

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
    void aTaggedOneStepSyncTravelsUnderAGalAndLeavesWithItsTagAndAFollowUp() throws IOException {
        try (Capture labelled = lab.node("C").capture("to-d", "mpls");
                Capture received = lab.node("G").capture("to-d", "vlan")) {
            replay(List.of(TAGGED_ONE_STEP_SYNC));

            Wait.eventually(() -> assertThat(received.fields(
                            "ptp", "vlan.id", "vlan.priority", "ptp.v2.messagetype", "ptp.v2.flags.twostep"))
                    .containsExactly("10\t7\t0x00\t1", "10\t7\t0x08\t0"));
            int label =
                    lab.node("D").awaitUp("timing", "egress").path("label-in").asInt();
            Wait.eventually(() -> assertThat(labelled.fields("mpls", "mpls.label", "mpls.ttl", "pwach.channel_type"))
                    .hasSize(2)
                    .containsOnly(label + ",13\t1,1\t0x000f"));
        }
    }

    @Test
    void authenticatedPtpLeavesAsItCame() throws IOException {
        TestNode egress = lab.node("D");
        reconfigure(egress, file -> ((ObjectNode) file.at("/timing/0")).put("authenticated", true));
        try (Capture received = lab.node("G").capture("to-d", "vlan")) {
            long before = measured("D", "timing", "egress")
                    .at("/path-residence/ptp/count")
                    .asLong();

            replay(List.of(TAGGED_ONE_STEP_SYNC));

            Wait.eventually(() -> assertThat(measured("D", "timing", "egress")
                            .at("/path-residence/ptp/count")
                            .asLong())
                    .isEqualTo(before + 1));
            Wait.eventually(() -> assertThat(CaptureReader.readAll(received.file()))
                    .map(frame -> ByteBufUtil.getBytes(frame.data()))
                    .containsExactly(TAGGED_ONE_STEP_SYNC));
        } finally {
            reconfigure(egress, file -> ((ObjectNode) file.at("/timing/0")).remove("authenticated"));
        }
    }

    /** Last, since it changes every router. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aUniformDomainMeasuresWithoutSignallingIt() {
        Stream.of("D", "C", "B")
                .forEach(name -> reconfigure(lab.node(name), file -> file.put("rtm-domain", "uniform")));
        TestNode ingress = lab.node("B");
        try (Capture capture = ingress.capture("to-c", "ip proto 46")) {
            ingress.sojourn("lsp add uniform --to 192.0.2.4 --rtm --bidirectional --wait");

            Wait.eventually(() -> assertThat(ingress.json("rtm probe uniform --count 1")
                            .path("answered")
                            .asInt())
                    .isOne());
            assertThat(measured("C", "uniform", "transit").at("/messages/probe").asInt())
                    .isPositive();
            // Not every line is empty, since a Bundle may hold another LSP's flag beside this one's Path.
            Wait.eventually(
                    () -> assertThat(capture.fields("rsvp.session_attribute.name == \"uniform\"", "rsvp.lsp_attr"))
                            .contains(""));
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

    private static void replay(List<byte[]> frames) throws IOException {
        TestNode source = lab.node("A");
        Files.write(replayed(), Pcap.of(Pcap.ETHERNET, frames));
        source.sh("tcpreplay --quiet --timer=nano --pps=500 --intf1=to-b " + replayed());
    }

    private static Path replayed() {
        return lab.node("A").site().file("replay.pcap");
    }

    private static void reconfigure(TestNode node, Consumer<ObjectNode> edit) {
        node.editConfiguration(edit);
        node.sojourn("reload");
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
