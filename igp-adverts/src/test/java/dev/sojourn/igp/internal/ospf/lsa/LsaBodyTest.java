package dev.sojourn.igp.internal.ospf.lsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LsaBodyTest {
    /** As FRR 8.4.4 originated it. */
    private static final String TE = """
            0001 42 0a 01000001 c0000202 80000001 1271 0094
            0001 0004 c0000202                  # router address
            0002 0074                           # link
            0001 0001 01000000  0002 0004 c0000201  0003 0004 0a000102  0004 0004 0a000101
            0005 0004 00000021  0006 0004 4d2817c8  0007 0004 4d2817c8
            0008 0020 4d2817c8 4d2817c8 4d2817c8 4d2817c8 4d2817c8 4d2817c8 4d2817c8 4d2817c8
            0009 0004 00000005  001b 0004 000000fa  001d 0004 00000014
            """;

    private static final String EXTENDED_LINK_HEADER = "0001 42 0a 08000001 c0000201 80000001 14f7 002c";
    private static final String EXTENDED_LINK = """
            0001 0014           # RFC 7684 section 3.1
            01 000000 c0000202 0a000101
            0005 0001 40 000000 # RFC 8169 Figure 4, two-step
            """;

    private static Optional<LsaBody> read(byte[] lsa) throws MalformedException {
        ByteBuf in = Unpooled.wrappedBuffer(lsa);
        return LsaBody.read(LsaHeader.read(in), in, 200);
    }

    @Test
    void theRtmSubTlvIsAsTheRfcDrawsIt() throws Exception {
        ExtendedLinkLsa lsa =
                new ExtendedLinkLsa(new LinkKey(1, Sketch.id(2), Sketch.address(1, 1)), RtmCapability.TWO_STEP);
        ByteBuf out = Unpooled.buffer();
        lsa.write(out);

        assertThat(ByteBufUtil.getBytes(out)).isEqualTo(Hex.bytes(EXTENDED_LINK));
        assertThat(read(Hex.bytes(EXTENDED_LINK_HEADER + EXTENDED_LINK))).contains(lsa);
    }

    @Test
    void onlyTheFirstExtendedLinkTlvCounts() throws Exception {
        String twice =
                EXTENDED_LINK_HEADER.replace("002c", "0044") + EXTENDED_LINK + EXTENDED_LINK.replace(" 40 ", " 60 ");

        assertThat(read(Hex.bytes(twice))).isEqualTo(read(Hex.bytes(EXTENDED_LINK_HEADER + EXTENDED_LINK)));
    }

    @Test
    void readsEveryAttributeOfATeLink() throws Exception {
        Bandwidth rate = new Bandwidth(8 * 176_258_176L);
        LinkAttributes attributes = Sketch.cost(33)
                .maximum(rate)
                .reservable(rate)
                .unreserved(Collections.nCopies(8, rate))
                .adminGroups(5)
                .delayUs(250)
                .delayVariationUs(20)
                .build();
        LinkTlv link = new LinkTlv(
                1, Sketch.id(1), LinkEnd.of(Sketch.address(1, 2)), LinkEnd.of(Sketch.address(1, 1)), attributes);

        assertThat(read(Hex.bytes(TE))).contains(new TeLsa(Sketch.id(2), List.of(link)));
    }

    @Test
    void aTlvThatOverrunsOrLacksAMandatoryPartIsMalformed() {
        Map.of(
                        "0002 0078", "0002 0074",
                        "00ff 0004 c0000201", "0002 0004 c0000201",
                        "0005 0003", "0005 0004",
                        "001d 0001 0000", "001d 0004 00000014")
                .forEach((bad, good) -> assertThatThrownBy(() -> read(Hex.bytes(TE.replace(good, bad))), bad)
                        .isInstanceOf(MalformedException.class));
    }

    @Test
    void noDamageCausesAnythingButAMalformedException() {
        SplittableRandom random = new SplittableRandom(7684);
        List<byte[]> samples = List.of(
                Hex.bytes(TE),
                Hex.bytes(EXTENDED_LINK_HEADER + EXTENDED_LINK),
                Hex.bytes(
                        "0001 02 01 c0000202 c0000202 80000001 0000 0028 00000001 c0000201 0a000102 0101000a 02000001"),
                Hex.bytes("0001 02 02 0a000102 c0000202 80000001 0000 0020 ffffff00 c0000201 c0000202"));
        int malformed = 0;
        for (int round = 0; round < 40_000; round++) {
            byte[] lsa = samples.get(round % samples.size()).clone();
            for (int i = random.nextInt(3); i >= 0; i--) {
                lsa[random.nextInt(lsa.length)] = (byte) random.nextInt(random.nextBoolean() ? 40 : 256);
            }
            try {
                var _ = read(lsa);
            } catch (MalformedException e) {
                malformed++;
            }
        }
        assertThat(malformed).isBetween(1, 39_999);
    }
}
