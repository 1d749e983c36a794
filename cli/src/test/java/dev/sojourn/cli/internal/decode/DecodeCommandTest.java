package dev.sojourn.cli.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.sojourn.cli.internal.command.Commands;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.AckMessage;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.MessageIdAck;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.Pcap;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeCommandTest {
    private static final String MPLS = "020000000002 020000000001 8847";
    private static final IpAddress ADDRESS = IpAddress.parse("192.0.2.1");

    @TempDir
    private Path folder;

    private record Result(int exitCode, String out, String err) {
        List<JsonNode> messages() throws IOException {
            List<JsonNode> messages = new ArrayList<>();
            for (String line : out.lines().toList()) {
                messages.add(Json.parse(line));
            }
            return messages;
        }
    }

    /** A tshark field, and where ours is: under the objects whose name matches, or under their hops. */
    private record Field(String tshark, String objects, String key) {
        List<String> ours(JsonNode message) {
            return message.path("objects")
                    .valueStream()
                    .filter(object -> object.path("name").asText().matches(objects))
                    .flatMap(object -> object.findValues(key).stream())
                    .map(value -> key.endsWith("-bps") ? Double.toString(value.asDouble() / 8) : value.asText())
                    .toList();
        }
    }

    private static final List<Field> FIELDS = """
            object .* class
            session.ip SESSION to
            session.tunnel_id SESSION tunnel-id
            session.port SESSION port
            session.p2mp_id SESSION p2mp-id
            sender.lsp_id SENDER_TEMPLATE|FILTER_SPEC lsp-id
            sender.port SENDER_TEMPLATE|FILTER_SPEC port
            hop.neighbor_address_ipv4 RSVP_HOP address
            hop.logical_interface RSVP_HOP handle
            refresh_interval TIME_VALUES refresh-ms
            error.error_node_ipv4 ERROR_SPEC node
            error.error_code ERROR_SPEC code
            error_value ERROR_SPEC value
            label.label LABEL label
            label_request.l3pid LABEL_REQUEST l3pid
            session_attribute.name SESSION_ATTRIBUTE session-name
            session_attribute.setup_priority SESSION_ATTRIBUTE setup-priority
            session_attribute.hold_priority SESSION_ATTRIBUTE hold-priority
            session_attribute.flags SESSION_ATTRIBUTE flags
            ero_rro_subobjects.ipv4_hop .*_ROUTE address
            ero_rro_subobjects.label .*_ROUTE label
            tspec.token_bucket_rate SENDER_TSPEC rate-bps
            tspec.token_bucket_size SENDER_TSPEC bucket-bytes
            flowspec.token_bucket_rate FLOWSPEC rate-bps
            flowspec.service_header FLOWSPEC service
            minimum_policed_unit .* min-unit
            maximum_packet_size .* max-packet
            confirm.receiver_address_ipv4 RESV_CONFIRM address
            s2l_sub_lsp.destination_ipv4_address S2L_SUB_LSP address
            hello.source_instance HELLO src-instance
            hello.destination_instance HELLO dst-instance
            restart_cap.restart_time RESTART_CAP restart-ms
            """.lines()
            .map(line -> line.split(" ", -1))
            .map(words -> new Field(words[0], words[1], words[2]))
            .toList();

    private static Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Commands.execute(new PrintWriter(out), new PrintWriter(err), args);
        return new Result(exitCode, out.toString(), err.toString());
    }

    private String capture(int linkType, byte[]... frames) throws IOException {
        return Files.write(folder.resolve("test.pcap"), Pcap.of(linkType, List.of(frames)))
                .toString();
    }

    private static byte[] packet(RsvpMessage message) {
        return Pcap.ipv4(RsvpCodec.IP_PROTOCOL, RsvpCodec.encode(message).toByteArray());
    }

    /** tshark writes numbers in decimal, in hexadecimal and with exponents. */
    private static Object normal(String value) {
        if (value.startsWith("0x")) {
            return (double) Long.decode(value);
        }
        Double number = Doubles.tryParse(value);
        return number == null ? value : number;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"freertr-p2p.pcap", "mpls-te.cap", "rsvp-PATH-RESV.pcap", "rsvp_session.pcap", "rsvp_cap.pcap"})
    void everyCapturedMessageHasTsharksValues(String name) throws Exception {
        List<String> options = new ArrayList<>(List.of("-Yrsvp", "-Tfields", "-eframe.number", "-ersvp.msg"));
        FIELDS.forEach(field -> options.add("-ersvp." + field.tshark()));
        List<String> lines = Pcap.tshark(Captures.file(name), options.toArray(String[]::new));
        List<JsonNode> messages =
                run("decode", Captures.file(name).toString(), "--json").messages();

        assertThat(messages).isNotEmpty().hasSameSizeAs(lines);
        for (int i = 0; i < lines.size(); i++) {
            String[] theirs = lines.get(i).split("\t", -1);
            JsonNode ours = messages.get(i);
            assertThat(ours.path("frame").asText()).isEqualTo(theirs[0]);
            assertThat(ours.path("type").asText())
                    .isEqualTo(MessageType.of(Integer.parseInt(theirs[1]))
                            .orElseThrow()
                            .text());
            for (int f = 0; f < FIELDS.size(); f++) {
                assertThat(FIELDS.get(f).ours(ours).stream()
                                .map(DecodeCommandTest::normal)
                                .toList())
                        .as("%s in frame %s", FIELDS.get(f).tshark(), theirs[0])
                        .isEqualTo(Splitter.on(',')
                                .omitEmptyStrings()
                                .splitToStream(theirs[f + 2])
                                .map(DecodeCommandTest::normal)
                                .toList());
            }
        }
    }

    @Test
    void rtmSetIsReadInBothForms() throws Exception {
        String nodes = "01080000 0a000502 030c0000 c0000204 00000007";
        String file = capture(
                Pcap.RAW_IP,
                Pcap.ipv4(46, Hex.bytes("10020000 ff000030 0028c501 00010008 00010000 0005001c 80000000" + nodes)),
                Pcap.ipv4(46, Hex.bytes("10020000 ff00002c 0024c501 00010008 00010000 05188000" + nodes)));
        List<JsonNode> messages = run("decode", file, "--json").messages();

        assertThat(messages)
                .extracting(message -> message.at("/objects/0/tlvs/1/encoding").asText())
                .containsExactly("rfc-5420", "figure-7");
        assertThat(messages).allSatisfy(message -> {
            assertThat(Json.compact(message.at("/objects/0/tlvs/0/bits"))).isEqualTo("[15]");
            assertThat(message.at("/objects/0/tlvs/1/incomplete").asBoolean()).isTrue();
            assertThat(Json.compact(message.at("/objects/0/tlvs/1/nodes"))).isEqualTo("[\"10.0.5.2\",\"192.0.2.4%7\"]");
        });
    }

    @Test
    void rtmAndGapAreReadFromUnderTheirLabels() throws Exception {
        String file = capture(
                Pcap.ETHERNET,
                Hex.bytes(
                        MPLS
                                + "186a0002 0000d101 1000000f 0000000003e88000 0002 0014 00010014 80000008 0102030405060708 0001 002a"),
                Hex.bytes(MPLS
                        + "0000d101 10000059 00000020 00000007 e8fe6f80 80000000 00010010 001e0000 01000004 000005ee"));

        assertThat(run("decode", file).out()).isEqualTo("""
                Frame 1  1970-01-01T00:00:00Z  RTM ptp-ethernet
                  scratch-pad 65568768  residence-ns 1000.500  ptp-type Follow_Up  s-bit  port-id 0102030405060708-1
                  sequence-id 42
                  label               label 100000  ttl 2
                  label               label 13  ttl 1

                Frame 2  1970-01-01T00:00:01Z  GAP Advertisement
                  message-id 7  timestamp 2023-11-14T22:13:20.500Z
                  label               label 13  ttl 1
                  ethernet            id 1  lifetime-s 30
                    tlv               type 1  max-frame-size 1518

                """);
    }

    @Test
    void aBundleIsFollowedByItsSubMessages() throws Exception {
        Octets ack = RsvpCodec.encode(new AckMessage(List.of(new MessageIdAck(true, 1, -1))));
        String file =
                capture(Pcap.RAW_IP, packet(new BundleMessage(MessageHeader.DEFAULT, List.of(), List.of(ack, ack))));
        List<JsonNode> messages = run("decode", file, "--json").messages();

        assertThat(messages)
                .extracting(message -> message.path("type").asText())
                .containsExactly("Bundle", "Ack", "Ack");
        assertThat(messages.get(2).at("/objects/0/id").asLong()).isEqualTo(0xffff_ffffL);
    }

    @Test
    void aBadMessageIsReportedAndTheRestAreStillRead() throws Exception {
        byte[] good = packet(new HelloMessage(List.of(new Hello(false, 1, 2))));
        byte[] badChecksum = good.clone();
        badChecksum[22]++;
        Result result = run("decode", capture(Pcap.RAW_IP, Arrays.copyOf(good, 30), badChecksum, good), "--json");

        assertThat(result.exitCode()).isZero();
        assertThat(result.messages())
                .satisfiesExactly(
                        cut -> assertThat(cut.path("error").asText())
                                .isEqualTo("the message needs 20 octets but has 10"),
                        wrong -> assertThat(Json.compact(wrong)).contains("the checksum is", "HELLO"),
                        fine -> assertThat(fine.has("error")).isFalse());
    }

    @Test
    void aNameFromTheWireCannotActOnTheTerminalOrWidenALine() throws Exception {
        SessionAttribute hostile = new SessionAttribute(7, 0, 0, "\u001b[2J\n" + "x".repeat(200));
        String text = run(
                        "decode",
                        capture(Pcap.RAW_IP, packet(new PathMessage(List.of(hostile, new ResvConfirm(ADDRESS))))))
                .out();

        assertThat(text).contains("\\x1b[2J\\x0a").doesNotContain("\u001b");
        assertThat(text.lines()).allMatch(line -> line.length() <= Table.MAX_WIDTH);
    }

    @Test
    void aCaptureCutShortGivesItsWholeFramesAndThenFails() throws Exception {
        byte[] hello = packet(new HelloMessage(List.of(new Hello(false, 1, 2))));
        byte[] whole = Pcap.of(Pcap.RAW_IP, List.of(hello, hello));
        Result result = run(
                "decode",
                Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 1))
                        .toString(),
                "--json");

        assertThat(result.messages()).hasSize(1);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("cut short after frame 1").hasLineCount(1);
    }

    @Test
    void whatIsNoCaptureIsABadFile() throws Exception {
        Path text = Files.writeString(folder.resolve("notes.txt"), "hello");
        for (Path path : List.of(text, folder, folder.resolve("absent"))) {
            Result result = run("decode", path.toString());
            assertThat(result.exitCode()).isEqualTo(2);
            assertThat(result.err()).contains(path.toString()).hasLineCount(1);
        }
    }

    @Test
    void saysWhyNothingWasPrinted() throws Exception {
        Result result = run("decode", capture(105, new byte[30]));
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("link type 105", "No RSVP, RTM or GAP message in 1 frame.");
    }
}
