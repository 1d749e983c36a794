package dev.sojourn.igp.internal.gap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapMessageTest {
    private static final NtpTime TIME = NtpTime.of(Instant.parse("2023-11-14T22:13:20.5Z"));

    private static final String BYTES = """
            0000 0065 00000007 e8fe6f80 80000000  # version and length, identifier, timestamp
            0000 0028 001e 0000                   # application 0
            00 00 0008 0000 0001 c0000202         # Source Address
            02 00 0000                            # Flush
            01 00 0004 0001 8000                  # Request
            03 00 0004 003c 0001                  # Suppress
            0001 001c 00d2 0000                   # Ethernet Interface Parameters
            00 00 0008 020304 fffe 050607
            01 00 0004 000005ee
            8000 0011 0005 0000                   # unknown, with values that are not padded
            00 00 0001 40
            09 00 0000
            """;

    private static final GapMessage VALUE = new GapMessage(
            7,
            TIME,
            List.of(
                    new Element(
                            0,
                            30,
                            List.of(
                                    GapTlv.SourceAddress.of(IpAddress.parse("192.0.2.2")),
                                    new GapTlv.Flush(),
                                    new GapTlv.Request(List.of(1, 0x8000)),
                                    new GapTlv.Suppress(60, List.of(1)))),
                    new Element(
                            1,
                            210,
                            List.of(
                                    GapTlv.SourceMac.of(MacAddress.parse("02:03:04:05:06:07")),
                                    new GapTlv.MaxFrameSize(1518))),
                    new Element(0x8000, 5, List.of(new GapTlv.Opaque(0, "40"), new GapTlv.Opaque(9, "")))));

    static ByteBuf encode(GapMessage message) {
        ByteBuf out = Unpooled.buffer();
        message.write(out);
        return out;
    }

    @Test
    void theBytesOfTheFiguresAndTheirValueGiveEachOther() throws Exception {
        assertThat(encode(VALUE)).isEqualTo(Hex.buffer(BYTES));
        assertThat(GapMessage.read(Hex.buffer(BYTES))).isEqualTo(VALUE);
    }

    @Test
    void reservedFieldsAndLinkPaddingAreIgnored() throws Exception {
        String dirty = BYTES.replace("0000 0065", "0fff 0065")
                .replace("001e 0000", "001e ffff")
                .replace("02 00 0000", "02 ff 0000");
        assertThat(GapMessage.read(Hex.buffer(dirty + "0000"))).isEqualTo(VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "0000 0065, 1000 0065, version",
        "0000 0065, 0000 0066, Message Length",
        "0000 0065, 0000 0010, no element",
        "0000 0028, 0000 0007, element's length",
        "8000 0011, 8000 0012, element's length",
        "09 00 0000, 09 00 0001, longer than its element",
        "0000 0001 c0000202, 0000 0002 c0000202, its family",
        "01 00 0004 0001, 02 00 0004 0001, Flush has a value",
        "01 00 0004 0001, 01 00 0003 0001, odd length",
        "01 00 0004 000005ee, 00 00 0004 000005ee, 8 octets",
        "8000 0011 0005, 0000 0008 0005, application 0 follows"
    })
    void oneWrongFieldMakesTheWholeMessageMalformed(String right, String wrong, String reason) {
        assertThatThrownBy(() -> GapMessage.read(Hex.buffer(BYTES.replace(right, wrong))))
                .isInstanceOf(MalformedGapException.class)
                .hasMessageContaining(reason);
    }

    /** The expected values come from Python's hmac module. */
    @ParameterizedTest
    @CsvSource({
        "HMAC_SHA_1, 1d466777b79fc8e9db86c61904b7422388ddfcd1",
        "HMAC_SHA_256, 61f39fed59b79f95a7bc7f4d04469668b9f9b17a10c2f38979eee37aad478aed"
    })
    void theMacCoversTheWholeMessageWithItsOwnFieldZeroed(GapKey.Algorithm algorithm, String mac) {
        GapKey key = new GapKey(1, algorithm, "sesame".getBytes(StandardCharsets.US_ASCII));
        GapMessage message = new GapMessage(
                7,
                TIME,
                List.of(new Element(
                        0, 30, List.of(GapTlv.SourceAddress.of(IpAddress.parse("192.0.2.2")), key.blankTlv()))));
        ByteBuf bytes = encode(message);
        key.sign(bytes, message);
        assertThat(ByteBufUtil.hexDump(bytes)).endsWith("00000001" + mac);
    }

    @Test
    void timestampsKeepTheirOrderAcrossTheEndOfTheNtpEra() {
        Instant after = Instant.parse("2036-02-07T06:28:17Z");
        assertThat(NtpTime.of(after).bits()).isEqualTo(1L << 32);
        assertThat(NtpTime.of(after).secondsAfter(NtpTime.of(after.minusSeconds(10))))
                .isEqualTo(10);
        assertThat(NtpTime.of(after).toInstant()).isEqualTo(after);
    }

    @Test
    void onALinkTheGalStandsAloneAndOnAnLspUnderItsLabel() {
        MacAddress source = MacAddress.parse("02:00:00:00:00:01");
        GapFrame link = new GapFrame(source, Optional.empty(), Hex.buffer("aabb"));
        GapFrame lsp = new GapFrame(source, Optional.of(new Label(16)), Hex.buffer("aabb"));
        String linkHex = "01005e80000d 020000000001 8847 0000d101 10000059 aabb";
        String lspHex = "020000000002 020000000001 8847 000100ff 0000d101 10000059 aabb";

        assertThat(link.to(GapFrame.DISCOVERY)).isEqualTo(Hex.buffer(linkHex));
        assertThat(lsp.to(MacAddress.parse("02:00:00:00:00:02"))).isEqualTo(Hex.buffer(lspHex));
        assertThat(GapFrame.read(Hex.buffer(linkHex))).contains(link);
        assertThat(GapFrame.read(Hex.buffer(lspHex))).contains(lsp);
        assertThat(GapFrame.read(Hex.buffer(lspHex.replace("0059", "000f")))).isEmpty();
    }

    @Property(tries = 200)
    void whatIsEncodedDecodesToTheSameValue(@ForAll("messages") GapMessage message) throws Exception {
        assertThat(GapMessage.read(encode(message))).isEqualTo(message);
    }

    @Property(tries = 1000)
    void damageIsMalformedOrGivesAMessageThatSurvivesEncoding(@ForAll @IntRange(max = 100) int at, @ForAll byte value)
            throws Exception {
        GapMessage damaged;
        try {
            damaged = GapMessage.read(Hex.buffer(BYTES).setByte(at, value));
        } catch (MalformedGapException e) {
            assertThat(e).message().isNotBlank();
            return;
        }
        assertThat(GapMessage.read(encode(damaged))).isEqualTo(damaged);
    }

    @Provide
    Arbitrary<GapMessage> messages() {
        Arbitrary<Integer> u16 = Arbitraries.integers().between(0, 0xffff);
        Arbitrary<String> hex = Arbitraries.bytes()
                .array(byte[].class)
                .ofMinSize(1)
                .ofMaxSize(33)
                .map(ByteBufUtil::hexDump);
        Arbitrary<GapTlv> opaque =
                Combinators.combine(Arbitraries.integers().between(5, 255), hex).as(GapTlv.Opaque::new);
        Arbitrary<GapTlv> control = Arbitraries.oneOf(
                opaque,
                Arbitraries.just(new GapTlv.Flush()),
                Combinators.combine(Arbitraries.of(26, 27, 28), hex).as(GapTlv.SourceAddress::new),
                u16.list().ofMaxSize(5).map(GapTlv.Request::new),
                Combinators.combine(u16, u16.list().ofMaxSize(5)).as(GapTlv.Suppress::new),
                Combinators.combine(u16, hex).as(GapTlv.Authentication::new));
        Arbitrary<GapTlv> ethernet = Arbitraries.oneOf(
                opaque,
                Arbitraries.longs().map(GapTlv.SourceMac::new),
                Arbitraries.longs().between(0, 0xffff_ffffL).map(GapTlv.MaxFrameSize::new));
        return Combinators.combine(
                        Arbitraries.integers(),
                        Arbitraries.longs().map(NtpTime::new),
                        u16,
                        control.list().ofMaxSize(6),
                        ethernet.list().ofMaxSize(3),
                        opaque.list().ofMaxSize(3))
                .as((id, time, lifetime, first, second, third) -> new GapMessage(
                        id,
                        time,
                        List.of(
                                new Element(0, lifetime, first),
                                new Element(1, lifetime, second),
                                new Element(2, lifetime, third))));
    }
}
