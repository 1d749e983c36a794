package dev.sojourn.igp.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sojourn.dataplane.internal.capture.CaptureReader;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Captures;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PduTest {
    private static final String HELLO = """
            83 14 01 00 11 01 00 00
            02 000000001002 000a 0035 01            # level 2, source, 10 s, length, circuit
            81 02 cc8e  01 04 03490001              # protocols, area
            f0 0f 00 00000001 000000000002 00000005 # up, and whom it has heard
            84 04 c0000202
            """;

    private static final String EXTENDED_LSP = """
            83 1b 01 00 14 01 00 00
            0057 04b0 0000000010020000 00000001 038a 03
            01 04 03490001  81 02 cc8e
            18 07 000000000002 00                   # IS Alias ID
            16 0b 00000000000200 fffffe 00          # the router, at MaxLinkMetric - 1
            17 1a 00000000000300 00000a 0f          # IS Neighbor Attribute
                06 04 0a000201  08 04 0a000202  28 01 40
            """;

    private final List<MalformedException> faults = new ArrayList<>();

    @Test
    void aHelloCarriesTheThreeWayState() throws MalformedException {
        Hello hello = new Hello(
                2, Samples.NET.system(), 10, List.of("490001"), new ThreeWay(ThreeWay.State.UP, 1, Samples.ROUTER, 5));
        assertThat(hello.encode(Samples.ROUTER_ID, Keyring.NONE)).isEqualTo(Hex.buffer(HELLO));
        assertThat(Hello.read(Pdu.read(Hex.buffer(HELLO + "0000")))).isEqualTo(hello);
    }

    @Test
    void theExtendedLspNamesOnlyTheRouterAndCarriesSubTlv40() throws MalformedException {
        Link link = new Link(2, "eth0", true, 1500, Samples.MAC, List.of(IpPrefix.parse("10.0.2.1/24")));
        Tlv reported = Samples.neighbor(22, Samples.system(3), "06 04 0a000201  08 04 0a000202  12 03 000063");
        Advertisement advertisement = new Advertisement();
        advertisement.update(
                List.of(new LocalLink(
                        link,
                        LinkAttributes.builder().rtm(RtmCapability.TWO_STEP).build())),
                Samples.system(2),
                Map.of(Samples.system(2), LspContents.read(false, List.of(reported), faults::add)));

        List<Tlv> tlvs = advertisement.tlvs(Samples.settings(Level.TWO, Keyring.NONE));
        Lsp lsp = Lsp.create(Level.TWO, Samples.OWN, 1, 1200, tlvs, Keyring.NONE);

        assertThat(lsp.octets()).isEqualTo(Hex.buffer(EXTENDED_LSP));
        assertThat(Lsp.read(Pdu.read(Hex.buffer(EXTENDED_LSP)), faults::add)).isEqualTo(lsp);
        assertThat(faults).isEmpty();
    }

    @Test
    void aCsnpListsEntriesInARange() throws MalformedException {
        ByteBuf octets = Hex.buffer("""
                83 21 01 00 19 01 00 00  0033 00000000100200 0000000000000000 ffffffffffffffff
                09 10 04af 0000000010020000 80000001 038a
                """);
        Snp snp = Snp.complete(Samples.NET.system(), List.of(new LspEntry(1199, Samples.OWN, 0x8000_0001L, 0x038A)))
                .getFirst();
        assertThat(snp.encode(Level.TWO, Keyring.NONE)).isEqualTo(octets);
        assertThat(Snp.read(Pdu.read(octets))).isEqualTo(snp);
    }

    @Test
    void aSetOfCsnpsCoversEveryIdAndEachFitsAFrame() {
        List<LspEntry> entries = IntStream.range(0, 200)
                .mapToObj(i -> new LspEntry(1, Samples.system(i).fragment(0), 1, 1))
                .toList();
        Keyring longest = new Keyring(List.of(new IsisKey(IsisKey.Algorithm.HMAC_SHA_512, 1, "secret")));
        LspId expected = LspId.FIRST;
        List<LspEntry> listed = new ArrayList<>();
        for (Snp snp : Snp.complete(Samples.ROUTER, entries)) {
            assertThat(snp.range().start()).isEqualTo(expected);
            assertThat(snp.encode(Level.TWO, longest).readableBytes()).isLessThanOrEqualTo(1492);
            expected = snp.range().end().next();
            listed.addAll(snp.entries());
        }
        assertThat(expected).isEqualTo(LspId.LAST.next());
        assertThat(listed).isEqualTo(entries);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0x82, not IS-IS", "1, 26, header length", "2, 2, not IS-IS", "3, 8, ID length", "4, 19, type 19",
        "9, 0x58, PDU length", "9, 26, PDU length", "23, 2, checksum", "28, 200, TLV 1 needs 200", "86, 0x60, checksum"
    })
    void oneWrongOctetIsNamed(int offset, int value, String cause) {
        ByteBuf octets = Hex.buffer(EXTENDED_LSP).setByte(offset, value);
        assertThatThrownBy(() -> Lsp.read(Pdu.read(octets), faults::add))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theLspOfAVendorsRouterDecodes() throws Exception {
        ByteBuf frame = CaptureReader.readAll(Captures.file("isis_cap_tlv.pcap"))
                .getFirst()
                .data();
        Lsp lsp = Lsp.read(Pdu.read(LlcFrame.unwrap(frame)), faults::add);

        assertThat(faults).isEmpty();
        assertThat(lsp.entry().id()).hasToString("0192.0168.0001.00-00");
        assertThat(lsp.entry()).isEqualTo(new LspEntry(1196, lsp.entry().id(), 11, 0xC074));
        assertThat(lsp.contents().routerId()).hasToString("192.168.0.1");
        assertThat(lsp.contents().adjacencies())
                .extracting(neighbor -> neighbor.id().toString(), Neighbor::metric)
                .containsExactly(
                        tuple("0192.0168.0002.02", 10), tuple("0192.0168.0003.02", 63), tuple("0192.0168.0004.02", 63));
        LinkDescription first = lsp.contents().adjacencies().getFirst().link();
        assertThat(first.local()).isEqualTo(new LinkEnd(List.of(IpAddress.parse("10.0.12.1")), 384));
        assertThat(first.attributes().unreserved()).hasSize(8).containsOnly(Bandwidth.parse("1G"));
        assertThat(lsp.contents().prefixes())
                .map(IpPrefix::toString)
                .containsExactly("10.0.12.0/24", "10.0.13.0/24", "10.0.14.0/24", "172.16.11.0/24", "192.168.0.1/32");
    }

    @Test
    void tsharkFindsNothingWrongWithWhatIsSent(@TempDir Path folder) throws Exception {
        Keyring sha = new Keyring(List.of(new IsisKey(IsisKey.Algorithm.HMAC_SHA_256, 7, "secret")));
        Lsp lsp = Lsp.create(
                Level.TWO,
                Samples.OWN,
                1,
                1200,
                Pdu.read(Hex.buffer(EXTENDED_LSP)).tlvs(),
                sha);
        List<byte[]> frames = Stream.of(
                        Hello.read(Pdu.read(Hex.buffer(HELLO))).encode(Samples.ROUTER_ID, Samples.md5("secret")),
                        lsp.octets(),
                        Snp.complete(Samples.ROUTER, List.of(lsp.entry()))
                                .getFirst()
                                .encode(Level.TWO, sha),
                        Snp.partial(Samples.ROUTER, List.of(lsp.entry()))
                                .getFirst()
                                .encode(Level.ONE, sha))
                .map(pdu -> ByteBufUtil.getBytes(LlcFrame.wrap(Samples.MAC, pdu)))
                .toList();
        Path file = Files.write(folder.resolve("isis.pcap"), Pcap.of(Pcap.ETHERNET, frames));

        assertThat(Pcap.tshark(
                        file,
                        "-Tfields",
                        "-Eseparator=|",
                        "-eisis.type",
                        "-eisis.lsp.checksum.status",
                        "-eisis.clv.key_id",
                        "-eisis.hello.adjacency_state",
                        "-e_ws.malformed"))
                .containsExactly("17|||0|", "20|1|7||", "25||7||", "26||7||");
    }

    @ParameterizedTest
    @ValueSource(strings = {"49.0001.0000.0000.1002.01", "0000.0000.1002.00", "49.001.0000.0000.1002.00", "net"})
    void aBadNetIsRefusedWithAnExample(String text) {
        assertThatThrownBy(() -> Net.parse(text)).hasMessageContaining("such as " + Samples.NET);
    }
}
