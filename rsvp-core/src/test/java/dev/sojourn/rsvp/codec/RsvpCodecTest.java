package dev.sojourn.rsvp.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.Integrity;
import dev.sojourn.rsvp.object.InvalidObject;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.ObjectExamples;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.PolicyData;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.TimeValues;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rsvp.object.UnknownObject;
import dev.sojourn.testing.Hex;
import dev.sojourn.testing.Pcap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RsvpCodecTest {
    private static final String HELLO = "1014d8c7 01000014 000c1601 00000001 00000002";
    private static final IpAddress A = IpAddress.parse("192.0.2.1");
    private static final Session SESSION = new Session(IpAddress.parse("192.0.2.2"), 1, A);
    private static final RsvpHop HOP = new RsvpHop(A, 0);
    private static final TokenBucket BUCKET = TokenBucket.of(new Bandwidth(8000), 1500);
    private static final List<RsvpObject> PATH =
            List.of(SESSION, HOP, new TimeValues(30_000), new SenderTemplate(A, 1), SenderTspec.of(BUCKET));

    private static DecodeResult decode(String hex) {
        return RsvpCodec.decode(Hex.buffer(hex));
    }

    private static DecodeResult again(RsvpMessage message) {
        return RsvpCodec.decode(RsvpCodec.encode(message).asByteBuf());
    }

    private static PathMessage pathWith(int index, RsvpObject object) {
        List<RsvpObject> objects = new ArrayList<>(PATH);
        objects.set(index, object);
        return new PathMessage(objects);
    }

    @Test
    void theCommonHeaderHasItsLengthAndChecksum() {
        HelloMessage hello = new HelloMessage(new MessageHeader(0, 1), List.of(new Hello(false, 1, 2)));
        assertThat(RsvpCodec.encode(hello)).isEqualTo(Octets.fromHex(HELLO));
        assertThat(decode(HELLO).orElseThrow()).isEqualTo(hello);
    }

    @Test
    void aMessageMayLieAnywhereInItsBufferAndIsNotConsumed() {
        ByteBuf buffer = Unpooled.buffer().writeMedium(0xffffff).skipBytes(3);
        RsvpCodec.encode(new PathMessage(PATH), buffer);
        assertThat(RsvpCodec.decode(buffer).orElseThrow().objects()).isEqualTo(PATH);
        assertThat(buffer.readerIndex()).isEqualTo(3);
    }

    @Test
    void eachFaultOfTheHeaderHasItsOwnError() {
        assertThat(decode("10140000")).isEqualTo(new DecodeError.Truncated(8, 4));
        assertThat(decode(HELLO.replace("00000002", ""))).isEqualTo(new DecodeError.Truncated(20, 16));
        assertThat(decode(HELLO + "00000000")).isEqualTo(new DecodeError.BadLength(20, 24));
        assertThat(decode(HELLO.replace("1014", "2014"))).isEqualTo(new DecodeError.BadVersion(2));
        assertThat(decode(HELLO.replace("d8c7", "d8c8"))).isEqualTo(new DecodeError.BadChecksum(0xd8c8, 0xd8c7));
        assertThat(decode(HELLO.replace("14d8c7", "630000"))).isEqualTo(new DecodeError.UnknownMessageType(99));
        assertThat(decode("10140000 0100000c 00001601")).isInstanceOf(DecodeError.MalformedObject.class);
    }

    @Test
    void aChecksumOfZeroIsAcceptedButNeverSent() {
        assertThat(decode(HELLO.replace("d8c7", "0000"))).isEqualTo(decode(HELLO));
        HelloMessage sumsToZero = new HelloMessage(new MessageHeader(0, 1), List.of(new Hello(false, 1, 2 + 0xd8c7)));
        assertThat(RsvpCodec.encode(sumsToZero).toString()).startsWith("1014ffff");
        assertThat(again(sumsToZero).orElseThrow()).isEqualTo(sumsToZero);
    }

    @Test
    void reservedBitsOfAHelloAreIgnored() {
        assertThat(decode("1e140000 01ff0014 000c1601 00000001 00000002")
                        .orElseThrow()
                        .objects())
                .containsExactly(new Hello(false, 1, 2));
    }

    @Test
    void aMissingObjectIsAnErrorExceptForDisplay() {
        PathMessage path = new PathMessage(PATH.subList(0, 4));
        assertThat(again(path)).isEqualTo(new DecodeError.MissingObject(MessageType.PATH, ObjectClass.SENDER_TSPEC));
        assertThat(RsvpCodec.inspect(RsvpCodec.encode(path).asByteBuf()).orElseThrow())
                .isEqualTo(path);
    }

    @Test
    void anUnknownKindOfSessionIsRefusedWithAnErrorThatQuotesIt() {
        UnknownObject intServ = new UnknownObject(1, 1, Octets.fromHex("c0000202 11000400"));
        PathMessage path = (PathMessage) again(pathWith(0, intServ)).orElseThrow();
        ErrorSpec error = new ErrorSpec(A, 0, path.refusal().orElseThrow());

        assertThat(error.error()).isEqualTo(new RsvpError(14, 0x0101));
        assertThat(path.errorReply(error).objects()).containsExactly(intServ, error, PATH.get(3), PATH.get(4));
    }

    @Test
    void aMessageWhoseHopIsNotUnderstoodCannotBeAnswered() {
        DecodeError error = (DecodeError) again(pathWith(1, new UnknownObject(3, 9, Octets.EMPTY)));
        assertThat(error).isEqualTo(new DecodeError.UnknownCType(ObjectClass.RSVP_HOP, 9));
        assertThat(error.error()).isEqualTo(new RsvpError(14, 0x0309));
    }

    @Test
    void labelsAttributesAndRoutesBelongToTheFilterBeforeThem() {
        Flowspec flowspec = Flowspec.controlledLoad(BUCKET);
        LspAttributes attributes = LspAttributes.EMPTY.withFlag(15, true);
        List<RsvpObject> tail = List.of(
                flowspec,
                new FilterSpec(A, 1),
                new LabelObject(new Label(16)),
                RecordRoute.EMPTY,
                new FilterSpec(A, 2),
                attributes,
                new LabelObject(new Label(17)),
                LspAttributes.EMPTY);
        List<FlowDescriptor> flows = new ResvMessage(tail).flowDescriptors();

        assertThat(flows)
                .extracting(FlowDescriptor::flowspec)
                .containsExactly(Optional.of(flowspec), Optional.of(flowspec));
        assertThat(flows).extracting(flow -> flow.label().orElseThrow().value()).containsExactly(16, 17);
        assertThat(flows)
                .extracting(FlowDescriptor::attributes)
                .containsExactly(Optional.empty(), Optional.of(attributes));
        assertThat(flows).extracting(flow -> flow.recordRoute().isPresent()).containsExactly(true, false);
        assertThat(FlowDescriptor.flatten(flows)).isEqualTo(tail);
    }

    @Test
    void aBundleHoldsWholeMessagesAfterItsIntegrity() {
        Integrity integrity = new Integrity(0, 1, 2, Octets.copyOf(new byte[16]));
        BundleMessage bundle = new BundleMessage(
                new MessageHeader(1, 255),
                List.of(integrity),
                List.of(Octets.fromHex(HELLO), RsvpCodec.encode(new PathMessage(PATH))));
        assertThat(again(bundle).orElseThrow()).isEqualTo(bundle);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "110c0000 ff000008",
                "110c0000 ff000010 100c0000 ff000008",
                "110c0000 ff000010 10140000 ff000000",
                "110c0000 ff000010 10140000 ff00000c"
            })
    void aBundleThatIsEmptyNestedOrMisframedIsMalformed(String hex) {
        assertThat(decode(hex)).isInstanceOf(DecodeError.MalformedBundle.class);
    }

    @Test
    void aMessageTooLongForItsLengthFieldIsRefusedNotCut() {
        PolicyData big = new PolicyData(Octets.copyOf(new byte[40_000]));
        assertThatThrownBy(() -> RsvpCodec.encode(new PathMessage(List.of(big, big))))
                .hasMessageContaining("too long");
    }

    @Test
    void tsharkReadsEveryObjectAsItsOwnClassAndFindsNoFault(@TempDir Path folder) throws Exception {
        // tshark 4.0 reads the IPv6 sessions and senders of C-Type 8 into IPv4 fields, and then complains.
        List<RsvpObject> objects = ObjectExamples.all().stream()
                .map(ObjectExamples.Example::object)
                .filter(object -> object.cType() != 8)
                .toList();
        Path file = Files.write(
                folder.resolve("objects.pcap"),
                Pcap.of(
                        Pcap.RAW_IP,
                        objects.stream()
                                .map(object -> Pcap.ipv4(
                                        46,
                                        RsvpCodec.encode(new PathMessage(List.of(SESSION, object)))
                                                .toByteArray()))
                                .toList()));

        assertThat(Pcap.tshark(file, "-Tfields", "-ersvp.object", "-e_ws.malformed"))
                .containsExactlyElementsOf(objects.stream()
                        .map(object -> "1," + object.classNum() + "\t")
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"freertr-p2p.pcap, 11", "mpls-te.cap, 51", "rsvp-PATH-RESV.pcap, 9", "rsvp_session.pcap, 10"})
    void everyCapturedMessageEncodesBackToItsOwnBytes(String name, int count) throws IOException {
        assertThat(CapturedRsvp.packets(name)).hasSize(count).allSatisfy(packet -> {
            RsvpMessage message = RsvpCodec.decode(packet.payload()).orElseThrow();
            assertThat(RsvpCodec.encode(message))
                    .isEqualTo(Octets.readAll(packet.payload().slice()));
            assertThat(message.all(InvalidObject.class)).isEmpty();
        });
    }

    @Test
    void theCapturedHelloHasAWrongChecksum() throws IOException {
        assertThat(RsvpCodec.decode(
                        CapturedRsvp.packets("rsvp_cap.pcap").getFirst().payload()))
                .isEqualTo(new DecodeError.BadChecksum(0x7d4d, 0x7d62));
    }
}
