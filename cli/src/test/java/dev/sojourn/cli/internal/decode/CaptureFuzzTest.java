package dev.sojourn.cli.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.internal.capture.CapturedFrame;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.FuzzTarget;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.Pcap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A pcap or pcapng file, through everything that {@code sojourn decode} does with it. */
class CaptureFuzzTest extends FuzzTarget {
    private static final String MPLS = "020000000002 020000000001 8100 000a 8847";
    private static final String RTM = MPLS + "00064001 0000d101 1000000f 0000000000010000 0002 004e"
            + "0001 0014 80000000 001122fffe334455 0001 0007"
            + "011b19000000 020000000010 88f7 0002002c" + "00".repeat(40);
    private static final String GAP = MPLS + "0000d101 10000059 00000030 00000001 0000000000000000"
            + "0001 0020 001e 0000  00000008 020000fffe000001  01000004 000005ee  09000000";
    private static final String RTM_SET =
            "10020000 ff000030 0028c501 00010008 00010000 0005001c 80000000 01080000 0a000502 030c0000 c0000204 00000007";
    private static final String IPV6_HELLO = "60000000 001c 00 01" + "20010db8000000000000000000000001".repeat(2)
            + "2e00 0502 0001 0100" + "10140000 01000014 000c1601 00000001 00000000";
    private static final List<String> FRAGMENTS = List.of(
            "4500001c 0007 2000 ff2e0000 c0000201 c0000202 10140000 01000014",
            "45000020 0007 0001 ff2e0000 c0000201 c0000202 000c1601 00000001 00000000");

    /** A section header, a raw IP interface with its time resolution, an enhanced packet and a simple one. */
    private static final String PCAPNG = """
            0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c
            00000001 00000020 00650000 00040000 0009 0001 09000000 00000000 00000020
            00000006 0000003c 00000000 00000000 00000001 0000001c 0000001c %s 0000003c
            00000003 00000030 00000020 %s 00000030
            """.formatted(FRAGMENTS.toArray());

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>(List.of(
                Hex.bytes(PCAPNG),
                Pcap.of(Pcap.ETHERNET, List.of(Hex.bytes(RTM))),
                Pcap.of(Pcap.ETHERNET, List.of(Hex.bytes(GAP))),
                Pcap.of(Pcap.RAW_IP, List.of(Hex.bytes(IPV6_HELLO))),
                Pcap.of(Pcap.RAW_IP, FRAGMENTS.stream().map(Hex::bytes).toList()),
                rsvp(Hex.bytes(RTM_SET))));
        Simulation sim = new Simulation(1);
        sim.chain("A", "B");
        Recording wire = sim.record();
        sim.node("A").engine().add(sim.lsp("pair", "A", "B").bidirectional(true).build());
        sim.runFor(Duration.ofSeconds(45));
        sim.node("B").engine().shutdown();
        sim.settle();
        wire.packets().forEach(packet -> seeds.add(rsvp(packet.bytes().toByteArray())));
        return seeds;
    }

    private static byte[] rsvp(byte[] message) {
        return Pcap.of(Pcap.RAW_IP, List.of(Pcap.ipv4(RsvpCodec.IP_PROTOCOL, message)));
    }

    @Override
    protected void feed(byte[] input) {
        FrameDecoder decoder = new FrameDecoder();
        try {
            CaptureReader reader = CaptureReader.of(new ByteArrayInputStream(input));
            for (Optional<CapturedFrame> frame = reader.next(); frame.isPresent(); frame = reader.next()) {
                decoder.decode(frame.get()).forEach(CaptureFuzzTest::print);
            }
        } catch (IOException refused) {
            return;
        }
        decoder.remarks();
    }

    private static void print(ObjectNode message) {
        Json.compact(message);
        assertThat(MessageText.of(message).chars().anyMatch(c -> c != '\n' && Character.isISOControl(c)))
                .as("a control character is printed")
                .isFalse();
    }
}
