package dev.sojourn.rtm.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.testing.Hex;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes are worked out from figures 7 to 10 of RFC 8169 and section 3 of RFC 5420. */
class RtmSetTest {
    private static final String SUB_TLVS =
            "01080000 0a000502  02140000 20010db8000000000000000000000001  030c0000 c0000204 00000007";
    private static final List<RtmNode> NODES = List.of(
            new RtmNode.Numbered(IpAddress.parse("10.0.5.2")),
            new RtmNode.Numbered(IpAddress.parse("2001:db8::1")),
            new RtmNode.Unnumbered(Ipv4Address.parse("192.0.2.4"), 7));

    @Test
    void theRfc5420FormHasSixteenBitTypeAndLengthAndThenTheIBit() {
        assertBothWays("0005 0030 80000000" + SUB_TLVS, new RtmSet(RtmSetEncoding.RFC_5420, true, NODES));
    }

    @Test
    void theFigure7FormHasEightBitTypeAndLength() {
        assertBothWays("05 2c 8000" + SUB_TLVS, new RtmSet(RtmSetEncoding.FIGURE_7, true, NODES));
        assertBothWays("05 04 0000", new RtmSet(RtmSetEncoding.FIGURE_7, false, List.of()));
    }

    @Test
    void anUnknownSubTlvKeepsItsBytes() {
        assertBothWays(
                "0005 0010 00000000 c008 010203040506",
                new RtmSet(RtmSetEncoding.RFC_5420, false, List.of(new RtmNode.Unknown(192, "010203040506"))));
    }

    @Test
    void reservedBitsAreIgnored() {
        assertThat(RtmSet.decode(Hex.bytes("0005 0010 7fffffff 0108ffff 0a000502")))
                .contains(new RtmSet(RtmSetEncoding.RFC_5420, false, NODES.subList(0, 1)));
    }

    @Test
    void aSetTooLongForFigure7GoesInTheOtherForm() {
        List<RtmNode> many = IntStream.range(0, 32)
                .<RtmNode>mapToObj(i -> new RtmNode.Numbered(new Ipv4Address(i)))
                .toList();

        assertThat(new RtmSet(RtmSetEncoding.FIGURE_7, false, many.subList(0, 31)).encode())
                .startsWith(0x05, 0xFC);
        assertThat(new RtmSet(RtmSetEncoding.FIGURE_7, false, many).encode()).startsWith(0x00, 0x05, 0x01, 0x08);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0005 0004",
                "0006 0008 00000000",
                "0005 000c 00000000",
                "05 08 0000 01040000",
                "05 0c 0000 01000000 0a000502",
                "05 0c 0000 02080000 0a000502",
                "05 0c 0000 010c0000 0a000502",
                "05 10 0000 c00a0000 00000000 00000000"
            })
    void aMalformedTlvIsRefused(String hex) {
        assertThat(RtmSet.decode(Hex.bytes(hex))).isEmpty();
    }

    private static void assertBothWays(String hex, RtmSet set) {
        assertThat(set.encode()).isEqualTo(Hex.bytes(hex));
        assertThat(RtmSet.decode(Hex.bytes(hex))).contains(set);
    }
}
