package dev.sojourn.igp.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTlvsTest {
    private static final Bandwidth GIGABIT = Bandwidth.parse("1G");
    private static final LinkAttributes EVERYTHING = LinkAttributes.builder()
            .adminGroups(5)
            .maximum(GIGABIT)
            .reservable(Bandwidth.parse("10M"))
            .unreserved(Collections.nCopies(8, GIGABIT))
            .teMetric(70_000)
            .delayUs(250)
            .delayAnomalous(true)
            .delayVariationUs(20)
            .rtm(RtmCapability.ONE_AND_TWO_STEP)
            .build();

    @Test
    void attributesAreWrittenAsIsisSubTlvs() throws MalformedException {
        ByteBuf octets = Hex.buffer("03 04 00000005  09 04 4cee6b28  0a 04 49989680  0b 20" + "4cee6b28".repeat(8)
                + "12 03 011170  21 04 800000fa  23 04 00000014  28 01 60");
        assertThat(TlvFormat.NARROW.encode(LinkTlvs.ISIS.describe(EVERYTHING))).isEqualTo(octets);
        assertThat(LinkTlvs.ISIS.readStrictly(TlvFormat.NARROW.read(octets)).attributes())
                .isEqualTo(EVERYTHING);
    }

    @Test
    void attributesAreWrittenAsBgpLsTlvs() throws MalformedException {
        ByteBuf octets = Hex.buffer("0440 0004 00000005  0441 0004 4cee6b28  0442 0004 49989680  0443 0020"
                + "4cee6b28".repeat(8) + "0444 0004 00011170  045a 0004 800000fa  045c 0004 00000014  0451 0001 60");
        assertThat(TlvFormat.WIDE.encode(LinkTlvs.BGP_LS.describe(EVERYTHING))).isEqualTo(octets);
        assertThat(LinkTlvs.BGP_LS.readStrictly(TlvFormat.WIDE.read(octets)).attributes())
                .isEqualTo(EVERYTHING);
    }

    @ParameterizedTest
    @CsvSource({
        "280140, TWO_STEP",
        "280120, ONE_AND_TWO_STEP",
        "2803ffffff, ONE_AND_TWO_STEP",
        "28019f, NONE",
        "2800, NONE"
    })
    void rtmBitsThatAreUndefinedAreIgnoredAndMissingOnesAreZero(String hex, RtmCapability expected)
            throws MalformedException {
        assertThat(LinkTlvs.ISIS
                        .readStrictly(TlvFormat.NARROW.read(Hex.buffer(hex)))
                        .attributes()
                        .rtm())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"06 03 0a0000", "09 04 7fc00000", "0a 04 bf800000", "0b 04 4cee6b28", "12 04 00000001"})
    void aBadValueCostsOnlyItself(String hex) throws MalformedException {
        List<MalformedException> faults = new ArrayList<>();
        LinkDescription link =
                LinkTlvs.ISIS.read(TlvFormat.NARROW.read(Hex.buffer(hex + "fe 01 00  28 01 40")), faults::add);
        assertThat(faults).hasSize(1);
        assertThat(link.attributes())
                .isEqualTo(LinkAttributes.builder().rtm(RtmCapability.TWO_STEP).build());
    }

    @Test
    void aDelayVariationOfZeroHasNotBeenMeasured() throws MalformedException {
        assertThat(LinkTlvs.ISIS
                        .readStrictly(TlvFormat.NARROW.read(Hex.buffer("23 04 00000000")))
                        .attributes())
                .isEqualTo(LinkAttributes.NONE);
    }

    @Test
    void ospfListsAddressesAndWritesZeroForNone() throws MalformedException {
        LinkDescription link = LinkTlvs.OSPF.readStrictly(
                TlvFormat.PADDED.read(Hex.buffer("0003 0008 0a000001 0a000101  0004 0004 00000000")));
        assertThat(link.local()).isEqualTo(LinkEnd.of(IpAddress.parse("10.0.0.1"), IpAddress.parse("10.0.1.1")));
        assertThat(link.remote()).isEqualTo(LinkEnd.UNKNOWN);
    }

    @Test
    void identifiersNameOnlyALinkWithoutGlobalAddresses() {
        LinkEnd linkLocal = new LinkEnd(List.of(IpAddress.parse("fe80::1")), 7);
        assertThat(TlvFormat.WIDE.encode(LinkTlvs.BGP_LS.identify(linkLocal, LinkEnd.unnumbered(9))))
                .isEqualTo(Hex.buffer("0102 0008 00000007 00000009"));
        LinkEnd numbered = linkLocal.plus(LinkEnd.of(IpAddress.parse("2001:db8::1"), IpAddress.parse("10.0.0.1")));
        assertThat(TlvFormat.WIDE.encode(LinkTlvs.BGP_LS.identify(numbered, LinkEnd.unnumbered(9))))
                .isEqualTo(Hex.buffer("0103 0004 0a000001  0105 0010 20010db8000000000000000000000001"));
    }
}
