package dev.sojourn.rsvp.object;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RsvpObjectTest {
    private static RsvpObject read(String hex) throws MalformedObjectException {
        return RsvpObject.read(Hex.buffer(hex));
    }

    private static Octets write(RsvpObject object) {
        ByteBuf out = Unpooled.buffer();
        object.write(out);
        return Octets.readAll(out);
    }

    @ParameterizedTest
    @MethodSource("dev.sojourn.rsvp.object.ObjectExamples#all")
    void theBytesOfEachFigureAndItsValueGiveEachOther(ObjectExamples.Example example) throws Exception {
        assertThat(read(example.hex())).isEqualTo(example.object());
        assertThat(write(example.object())).isEqualTo(Octets.fromHex(example.hex()));
    }

    @Test
    void everyKnownClassHasAnExample() {
        assertThat(ObjectExamples.all().stream()
                        .flatMap(example -> ObjectClass.of(example.object().classNum()).stream()))
                .contains(ObjectClass.values());
    }

    @ParameterizedTest
    @CsvSource({
        "00040000, IGNORE, 13",
        "00047f01, REJECT, 13",
        "00048001, IGNORE, 13",
        "0004bf01, IGNORE, 13",
        "0004c001, FORWARD, 13",
        "00040109, REJECT, 14",
        "0004cf09, REJECT, 14"
    })
    void theClassNumberDecidesWhatBecomesOfAnUnknownObject(String hex, UnknownObject.Handling handling, int code)
            throws Exception {
        UnknownObject object = (UnknownObject) read(hex);
        assertThat(object.handling()).isEqualTo(handling);
        assertThat(object.error()).isEqualTo(new RsvpError(code, Integer.parseInt(hex.substring(4), 16)));
    }

    @ParameterizedTest
    @CsvSource({
        "000c1401 0100c0000201 2000, 24, 1",
        "000c1401 010cc0000201 2000, 24, 1",
        "000c1401 0108c0000201 2100, 24, 1",
        "00081001 00100000, 24, 6",
        "00240c02 00000007 01000006 7f000005 7fc00000 00000000 00000000 00000000 00000000, 21, 4",
        "00240902 00000007 05000006 7f000005 bf800000 00000000 00000000 00000000 00000000, 21, 3",
        "00080d02 00000001, 21, 5"
    })
    void badContentsThatRsvpReportsKeepTheirBytesAndNameTheError(String hex, int code, int value) throws Exception {
        InvalidObject object = (InvalidObject) read(hex);
        assertThat(object.error()).isEqualTo(new RsvpError(code, value));
        assertThat(write(object)).isEqualTo(Octets.fromHex(hex));
    }

    @ParameterizedTest
    @CsvSource({
        "00000501, impossible",
        "00060501 00000000, impossible",
        "000c0501 00000000, impossible",
        "00040501, too short",
        "000c0501 00000000 00000000, longer than its fields",
        "00081501 01000000, sub-object's length",
        "0008c501 00010000, shorter than its header",
        "000ccf07 07000005 61626364, too short",
        "0008cf07 08000000, priority"
    })
    void otherFaultsAreMalformed(String hex, String reason) {
        assertThatThrownBy(() -> read(hex))
                .isInstanceOf(MalformedObjectException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aTlvDrawnWithAShortHeaderIsForwardedAsItCame() throws Exception {
        String hex = "0018c501 00010008 00010000 050c8000 01080000 c0000201";
        LspAttributes attributes = (LspAttributes) read(hex);
        assertThat(attributes.tlvs())
                .containsExactly(
                        AttributeFlags.of(15), new AttributeTlv.ShortForm(5, Octets.fromHex("8000 01080000 c0000201")));
        assertThat(write(attributes)).isEqualTo(Octets.fromHex(hex));
    }

    @Test
    void aTlvWithAHighTypeAndPaddingIsNotTakenForAShortOne() throws Exception {
        assertThat(read("000cc501 80040005 aa000000"))
                .isEqualTo(new LspAttributes(List.of(new AttributeTlv.Opaque(0x8004, Octets.fromHex("aa")))));
    }

    @Test
    void reservedFieldsAreIgnoredOnReceipt() throws Exception {
        assertThat(read("00080801 ffffffea")).isEqualTo(Style.FIXED_FILTER);
        assertThat(read("00081301 ffff0800")).isEqualTo(LabelRequest.IPV4);
    }

    @Test
    void aNameIsForwardedByteForByteAndShownWithoutItsPadding() throws Exception {
        String hex = "000ccf07 07000004 e9740000";
        SessionAttribute attribute = (SessionAttribute) read(hex);
        assertThat(attribute.name()).isEqualTo("\ufffdt");
        assertThat(write(attribute)).isEqualTo(Octets.fromHex(hex));
    }

    @Test
    void aReverseLspWithinAnotherIsNotOpened() throws Exception {
        assertThat(read("000ccb01 0008cb01 0004cb01"))
                .isEqualTo(new ReverseLsp(List.of(new UnknownObject(203, 1, Octets.fromHex("0004cb01")))));
    }

    @Test
    void eachHopLowersThePathMtuAndNeverRaisesIt() {
        Adspec adspec = Adspec.initial(9000).afterHop(1400).afterHop(1500);
        assertThat(adspec.pathMtu()).isEqualTo(1400);
        assertThat(adspec.hopCount()).isEqualTo(3);
    }

    @Test
    void generalParametersAreReadInAnyOrderAndWrittenInTheUsualOne() throws Exception {
        assertThat(read("00300d02 0000000a 01000008 0a000001 000005dc 08000001 00000000"
                        + "06000001 7f800000 04000001 00000001 05000000"))
                .isEqualTo(Adspec.initial(1500));
    }

    @Test
    void aValueThatDoesNotFitItsFieldIsRefusedNotCut() {
        IpAddress address = IpAddress.parse("192.0.2.1");
        assertThatThrownBy(() -> new Session(address, 65_536, address)).hasMessageContaining("tunnel ID 65536");
        assertThatThrownBy(() -> new SenderTemplate(address, -1)).hasMessageContaining("LSP ID");
        assertThatThrownBy(() -> new SessionAttribute(7, 0, 0, "é".repeat(128))).hasMessageContaining("name length");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "24|2|Bad strict node",
                "24|99|Routing Problem",
                "43|0|RTM_SET TLV Absent",
                "30|29|Unknown Attributes Bit 29",
                "14|269|Unknown object C-Type: SESSION, C-Type 13",
                "200|0|Error code 200"
            })
    void anErrorIsNamedAsPreciselyAsItsValueAllows(int code, int value, String text) {
        assertThat(new RsvpError(code, value).text()).isEqualTo(text);
    }
}
