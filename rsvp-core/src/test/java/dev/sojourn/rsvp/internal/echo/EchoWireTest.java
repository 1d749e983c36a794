package dev.sojourn.rsvp.internal.echo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EchoWireTest {
    @Test
    void aRoutersRequestsDecodeAndEncodeToTheSameBytes() throws Exception {
        int requests = 0;
        for (CapturedFrame captured : CaptureReader.readAll(Captures.file("lspping-fec-rsvp.pcap"))) {
            ByteBuf udp = captured.ip().orElseThrow().payload();
            ByteBuf message = udp.slice(udp.readerIndex() + 8, udp.readableBytes() - 8);
            ByteBuf in = message.duplicate();
            EchoHeader header = EchoHeader.read(in);
            if (header.type() == EchoHeader.REPLY) {
                assertThat(header.returnCode()).isEqualTo(ReturnCode.EGRESS.value());
                continue;
            }
            IpAddress ingress = IpAddress.parse("12.4.4.4");
            RsvpFec fec = new RsvpFec(
                    new Session(IpAddress.parse("12.1.1.1"), 21362, ingress), new SenderTemplate(ingress, 16));
            assertThat(header.sequence()).isEqualTo(++requests);
            assertThat(RequestContent.read(in).fec()).contains(fec);
            assertThat(header.with(List.of(fec.toStack()))).isEqualTo(message);

            // The same packet, behind an Ethernet header instead of the capture's four octets of PPP.
            ByteBuf frame = Unpooled.buffer();
            Ethernet.writeHeader(frame, EchoRouter.MAC, EchoRouter.MAC, Ethernet.MPLS);
            frame.writeBytes(
                    captured.data(),
                    captured.data().readerIndex() + 4,
                    captured.data().readableBytes() - 4);
            EchoRouter egress = new EchoRouter();
            egress.lsps.add(new LabelBindings.Binding(fec, new Label(100_704), null));
            egress.responder.receive(EchoRouter.IN, frame);
            assertThat(EchoHeader.read(egress.replies.getFirst().message()).returnCode())
                    .isEqualTo(ReturnCode.EGRESS.value());
        }
        assertThat(requests).isEqualTo(5);
    }

    @Test
    void tsharkReadsARequestAsItWasMeant(@TempDir Path folder) throws Exception {
        EchoRouter ingress = new EchoRouter();
        IpAddress sender = IpAddress.parse("2001:db8::1");
        RsvpFec ipv6 =
                new RsvpFec(new Session(IpAddress.parse("2001:db8::3"), 9, sender), new SenderTemplate(sender, 7));
        ingress.requester.trace(EchoRouter.fec(5), EchoRouter.NEXT, 1, Duration.ofSeconds(1), _ -> {});
        ingress.requester.ping(ipv6, EchoRouter.NEXT, 1, 400, Duration.ofSeconds(1), _ -> {});
        Path capture = Files.write(
                folder.resolve("echo.pcap"),
                Pcap.of(
                        Pcap.ETHERNET,
                        ingress.requests.stream().map(ByteBufUtil::getBytes).toList()));

        assertThat(fields(
                        capture,
                        "ip",
                        "mpls.label mpls.ttl ip.dst ip.ttl ip.opt.ra ip.checksum.status udp.checksum.status"
                                + " mpls_echo.tlv.fec.rsvp_ip_tun_id mpls_echo.tlv.fec.rsvp_ip_lsp_id mpls_echo.tlv.dd_map.ds_ip"
                                + " mpls_echo.lspping.tlv.dd_map.mtu mpls_echo.subtlv.label"))
                .containsExactly("200 1 127.0.0.1 1 0 1 1 5 7 10.0.2.2 1400 200");
        assertThat(fields(
                        capture,
                        "ipv6",
                        "mpls.ttl ipv6.dst ipv6.hlim ipv6.opt.router_alert ipv6.plen udp.checksum.status"
                                + " mpls_echo.tlv.fec.rsvp_ipv6_ep mpls_echo.tlv.pad_action"))
                .containsExactly("255 ::ffff:127.0.0.1 1 69 360 1 2001:db8::3 1");
    }

    @Test
    void timesCountFrom1900InSecondsAndBinaryFractions() {
        assertThat(EchoHeader.request(EchoHeader.VALIDATE_FEC, 0, 1, Instant.parse("1970-01-01T00:00:01.5Z"))
                        .sent())
                .isEqualTo(0x83AA_7E81_8000_0000L);
    }

    private static List<String> fields(Path capture, String filter, String names) throws Exception {
        List<String> options =
                new ArrayList<>(List.of("-Y", filter + " && !_ws.malformed", "-T", "fields", "-E", "separator=/s"));
        options.addAll(List.of("-o", "ip.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE"));
        Stream.of(names.split(" ")).forEach(name -> options.addAll(List.of("-e", name)));
        return Pcap.tshark(capture, options.toArray(String[]::new));
    }
}
