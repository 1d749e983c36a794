package dev.sojourn.dataplane.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureReaderTest {
    private static final String IPV4 = "46000020 00010000 402e0000 c0000201 c0000202 94040000 1122334455667788";
    private static final String IPV6_ADDRESSES = "20010db8000000000000000000000001 20010db8000000000000000000000002";
    private static final String IPV6 = "60000000 0010 00 40" + IPV6_ADDRESSES + "2e00 05020001 0100 1122334455667788";
    private static final String MACS = "020000000002 020000000001";

    private static final String PCAPNG = """
            0a0d0d0a 1c000000 4d3c2b1a 01000000 ffffffffffffffff 1c000000  # little-endian section
            01000000 1c000000 65000000 00000400 09000100 09000000 1c000000 # raw IP, nanoseconds
            05000000 0c000000 0c000000                                     # a block to pass over
            06000000 24000000 00000000 00000000 01ca9a3b 03000000 03000000 aabbcc00 24000000
            0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c  # big-endian section
            00000001 00000014 00010000 00040000 00000014                   # Ethernet
            00000003 00000014 00000002 ddee0000 00000014
            """;

    private static List<CapturedFrame> read(byte[] file) throws IOException {
        CaptureReader reader = CaptureReader.of(new ByteArrayInputStream(file));
        List<CapturedFrame> frames = new ArrayList<>();
        for (Optional<CapturedFrame> frame = reader.next(); frame.isPresent(); frame = reader.next()) {
            frames.add(frame.get());
        }
        return frames;
    }

    static Stream<Arguments> linkLayers() {
        return Stream.of(
                Arguments.of(1, MACS + "0800" + IPV4 + "000000000000"),
                Arguments.of(1, MACS + "88a8 0064 8100 0065 86dd" + IPV6),
                Arguments.of(1, MACS + "8847 00010040 00011140" + IPV4),
                Arguments.of(113, "0000 0001 0006 0200000000010000 0800" + IPV4),
                Arguments.of(113, "0000 0001 0006 0200000000010000 8100 0064 0800" + IPV4),
                Arguments.of(276, "86dd 0000 00000002 0001 00 06 0200000000010000" + IPV6),
                Arguments.of(101, IPV4),
                Arguments.of(101, IPV6),
                Arguments.of(0, "02000000" + IPV4),
                Arguments.of(9, "ff03 0281 00011140" + IPV4));
    }

    @ParameterizedTest
    @MethodSource("linkLayers")
    void findsTheIpPacketUnderEachLinkLayer(int linkType, String frame) throws IOException {
        IpPacket ip = read(Pcap.of(linkType, List.of(Hex.bytes(frame))))
                .getFirst()
                .ip()
                .orElseThrow();

        assertThat(ip.source().toString()).isIn("192.0.2.1", "2001:db8::1");
        assertThat(ip.destination().toString()).isIn("192.0.2.2", "2001:db8::2");
        assertThat(ip.protocol()).isEqualTo(46);
        assertThat(ip.ttl()).isEqualTo(64);
        assertThat(ip.routerAlert()).isTrue();
        assertThat(ByteBufUtil.hexDump(ip.payload())).isEqualTo("1122334455667788");
    }

    @ParameterizedTest
    @MethodSource("linkLayers")
    void aFrameCutAnywhereGivesLessOrNothing(int linkType, String frame) {
        byte[] bytes = Hex.bytes(frame);
        for (int length = 0; length < bytes.length; length++) {
            CapturedFrame cut = new CapturedFrame(1, Instant.EPOCH, linkType, Unpooled.wrappedBuffer(bytes, 0, length));
            assertThat(cut.ip().map(ip -> ip.payload().readableBytes()).orElse(0))
                    .isLessThanOrEqualTo(8);
        }
    }

    @Test
    void eachPcapngSectionHasItsOwnByteOrderAndInterfaces() throws IOException {
        assertThat(read(Hex.bytes(PCAPNG)))
                .containsExactly(
                        new CapturedFrame(1, Instant.ofEpochSecond(1, 1), 101, Hex.buffer("aabbcc")),
                        new CapturedFrame(2, Instant.EPOCH, 1, Hex.buffer("ddee")));
    }

    @Test
    void readsAGzippedCapture() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write(Hex.bytes(PCAPNG));
        }
        assertThat(read(zipped.toByteArray())).hasSize(2);
    }

    @Test
    void saysWhatIsWrongWithABadFile() {
        byte[] good = Pcap.of(101, List.of(Hex.bytes(IPV4), Hex.bytes(IPV4)));
        assertThatThrownBy(() -> read(new byte[0])).hasMessage("it is empty");
        assertThatThrownBy(() -> read(Hex.bytes("7f454c46"))).hasMessage("it is neither pcap nor pcapng");
        assertThatThrownBy(() -> read(Arrays.copyOf(good, good.length - 1)))
                .hasMessage("it is cut short after frame 1");
        good[32] = 0x7f;
        assertThatThrownBy(() -> read(good)).hasMessageContaining("impossible length");
    }

    @Test
    void anyChangedOctetGivesFramesOrACaptureException() throws IOException {
        int refused = 0;
        for (int at = 0; at < Hex.bytes(PCAPNG).length; at++) {
            for (int value : new int[] {0, 4, 0x7f, 0xff}) {
                byte[] file = Hex.bytes(PCAPNG);
                file[at] = (byte) value;
                try {
                    assertThat(read(file)).hasSizeLessThanOrEqualTo(2);
                } catch (CaptureException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void fragmentsAreJoinedInAnyOrder() {
        Reassembler reassembler = new Reassembler();
        List<String> packets = List.of(
                "45000018 00070001 402e0000 c0000201 c0000202 99aabbcc",
                "60000000 0010 2c 40" + IPV6_ADDRESSES + "2e00 0001 00000007 1122334455667788",
                "4500001c 00072000 402e0000 c0000201 c0000202 1122334455667788",
                "4500001c 00082000 402e0000 c0000201 c0000202 1122334455667788",
                "60000000 000c 2c 40" + IPV6_ADDRESSES + "2e00 0008 00000007 ddeeff00");

        assertThat(packets.stream()
                        .flatMap(hex -> IpPacket.read(Hex.buffer(hex)).flatMap(reassembler::accept).stream())
                        .map(ip -> ByteBufUtil.hexDump(ip.payload())))
                .containsExactly("112233445566778899aabbcc", "1122334455667788ddeeff00");
        assertThat(reassembler.incomplete()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mpls-te.cap", "ospf-sr.pcapng"})
    void framesHaveTsharksNumbersTimesAndLengths(String name) throws Exception {
        Path file = Captures.file(name);
        assertThat(CaptureReader.readAll(file).stream()
                        .map(frame -> "%d\t%d.%09d\t%d"
                                .formatted(
                                        frame.number(),
                                        frame.time().getEpochSecond(),
                                        frame.time().getNano(),
                                        frame.data().readableBytes())))
                .containsExactlyElementsOf(
                        Pcap.tshark(file, "-Tfields", "-eframe.number", "-eframe.time_epoch", "-eframe.cap_len"));
    }
}
