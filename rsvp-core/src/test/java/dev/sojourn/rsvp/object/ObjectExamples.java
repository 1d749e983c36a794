package dev.sojourn.rsvp.object;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One of each object, as bytes worked out from its RFC's figure and as the value that they mean. */
public final class ObjectExamples {
    private static final Ipv4Address A = Ipv4Address.parse("192.0.2.1");
    private static final Ipv4Address B = Ipv4Address.parse("192.0.2.2");
    private static final IpAddress C = IpAddress.parse("2001:db8::1");
    private static final String C_HEX = " 20010db8000000000000000000000001 ";
    private static final TokenBucket TEN_MEGABITS = TokenBucket.of(new Bandwidth(10_000_000), 1500);
    private static final String BUCKET_HEX = " 7f000005 49989680 447a0000 49989680 00000000 000005dc ";

    /** Bytes and value. */
    public record Example(String hex, RsvpObject object) {}

    private ObjectExamples() {}

    public static List<Example> all() {
        return Stream.of(base(), tunnels(), attributes(), betweenNeighbours())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Example> base() {
        return List.of(
                new Example("000c0301 c0000201 00000007", new RsvpHop(A, 7)),
                new Example("00180302" + C_HEX + "00000007", new RsvpHop(C, 7)),
                new Example(
                        "00180303 c0000201 00000000 0003000c c0000202 00000009",
                        new RsvpHop(A, 0, List.of(new InterfaceId.Unnumbered(B, 9)))),
                new Example("00080501 00007530", new TimeValues(30_000)),
                new Example(
                        "000c0601 c0000201 04180002",
                        new ErrorSpec(A, ErrorSpec.PATH_STATE_REMOVED, RsvpError.BAD_STRICT_NODE)),
                new Example("00180602" + C_HEX + "00010002", new ErrorSpec(C, 0, RsvpError.BANDWIDTH_UNAVAILABLE)),
                new Example(
                        "001c0603 c0000201 00180010 00010008 c0000202 00630008 aabbccdd",
                        new ErrorSpec(
                                A,
                                0,
                                RsvpError.UNKNOWN_INTERFACE_INDEX,
                                List.of(
                                        new InterfaceId.Address(B),
                                        new InterfaceId.Unknown(99, Octets.fromHex("aabbccdd"))))),
                new Example("00080801 0000000a", Style.FIXED_FILTER),
                new Example("00080801 00000012", Style.SHARED_EXPLICIT),
                new Example("00240902 00000007 05000006" + BUCKET_HEX, Flowspec.controlledLoad(TEN_MEGABITS)),
                new Example(
                        "00300902 0000000a 02000009" + BUCKET_HEX + "82000002 49989680 00000000",
                        new Flowspec(Flowspec.GUARANTEED, TEN_MEGABITS, Octets.fromHex("82000002 49989680 00000000"))),
                new Example("00240c02 00000007 01000006" + BUCKET_HEX, SenderTspec.of(TEN_MEGABITS)),
                new Example(
                        "00300d02 0000000a 01000008 04000001 00000001 06000001 7f800000"
                                + " 08000001 00000000 0a000001 000005dc 05000000",
                        Adspec.initial(1500)),
                new Example("00080e01 00080000", new PolicyData(Octets.fromHex("00080000"))),
                new Example("00080f01 c0000201", new ResvConfirm(A)),
                new Example("0008fe09 01020304", new UnknownObject(254, 9, Octets.fromHex("01020304"))));
    }

    private static List<Example> tunnels() {
        return List.of(
                new Example("00100107 c0000202 0000fffe c0000201", new Session(B, 0xfffe, A)),
                new Example("00280108" + C_HEX + "00000001" + C_HEX, new Session(C, 1, C)),
                new Example("000c0b07 c0000201 00000005", new SenderTemplate(A, 5)),
                new Example("00180a08" + C_HEX + "00000005", new FilterSpec(C, 5)),
                new Example("00081001 000186a0", new LabelObject(new Label(100_000))),
                new Example("00082201 000186a1", new RecoveryLabel(new Label(100_001))),
                new Example("00081301 000086dd", LabelRequest.IPV6),
                new Example(
                        "00341401 0108c0000201 2000 8214" + C_HEX + "4000 040c0000 c0000202 00000009 a004fde8 7004abcd",
                        new ExplicitRoute(List.of(
                                ExplicitHop.strict(A),
                                new ExplicitHop.Prefix(true, C, 64),
                                new ExplicitHop.Unnumbered(false, B, 9),
                                new ExplicitHop.AutonomousSystem(true, 65_000),
                                new ExplicitHop.Unknown(false, 0x70, Octets.fromHex("abcd"))))),
                new Example(
                        "00441501 0108c0000201 2020 03080101 00000010 0214" + C_HEX
                                + "8000 040c0100 c0000202 00000009 05080000 00010000 f9080000 0000000a",
                        new RecordRoute(List.of(
                                new RecordedItem.Address(A, RecordedItem.Address.NODE_ID),
                                new RecordedItem.RecordedLabel(new Label(16)),
                                new RecordedItem.Address(C),
                                new RecordedItem.Unnumbered(B, 9, 1),
                                new RecordedItem.Attributes(AttributeFlags.of(15)),
                                new RecordedItem.Unknown(249, Octets.fromHex("0000 0000000a"))))),
                new Example("0010cf07 07000606 74696d69 6e670000", new SessionAttribute(7, 0, 6, "timing")),
                new Example(
                        "0018cf01 00000001 00000002 00000004 03020003 72656400",
                        new SessionAttribute(3, 2, 0, "red").withAffinities(new SessionAttribute.Affinities(1, 2, 4))));
    }

    private static List<Example> attributes() {
        return List.of(
                new Example("000c4301 00010008 00000004", LspRequiredAttributes.EMPTY.withFlag(29, true)),
                new Example(
                        "0010c501 0001000c 00010000 80000000",
                        LspAttributes.EMPTY.withFlag(15, true).withFlag(32, true)),
                new Example(
                        "0014c501 00050010 80000000 01080000 c0000201",
                        new LspAttributes(
                                List.of(new AttributeTlv.Opaque(5, Octets.fromHex("80000000 01080000 c0000201"))))),
                new Example(
                        "000cc701 00040001 c0000201", new Association(Association.SINGLE_SIDED_BIDIRECTIONAL, 1, A)),
                new Example(
                        "0020c704 00030002" + C_HEX + "0000fde8 01020304",
                        new Association(
                                3, 2, C, Optional.of(new Association.Extended(65_000, Octets.fromHex("01020304"))))),
                new Example(
                        "0010cb01 000c1401 0108c0000201 2000",
                        new ReverseLsp(List.of(new ExplicitRoute(List.of(ExplicitHop.strict(A)))))));
    }

    private static List<Example> betweenNeighbours() {
        String digest = "00112233445566778899aabbccddeeff";
        return List.of(
                new Example("000c1601 00000001 00000000", new Hello(false, 1, 0)),
                new Example("000c1602 00000002 00000001", new Hello(true, 2, 1)),
                new Example("000c8301 ffffffff 0000ea60", new RestartCap(RestartCap.INDEFINITE, 60_000)),
                new Example("00088601 00000003", new Capability(3)),
                new Example(
                        "00240401 8000 0102030405ff 0000000000000009" + digest,
                        new Integrity(Integrity.HANDSHAKE, 0x0102030405ffL, 9, Octets.fromHex(digest))),
                new Example("00144001 0000 000000000001 1122334455667788", new Challenge(1, 0x1122334455667788L)),
                new Example("000c1701 01abcdef 00000005", new MessageId(MessageId.ACK_DESIRED, 0xabcdef, 5)),
                new Example("000c1801 00abcdef 00000005", new MessageIdAck(false, 0xabcdef, 5)),
                new Example("000c1802 00abcdef 00000006", new MessageIdAck(true, 0xabcdef, 6)),
                new Example(
                        "00101901 00abcdef 00000005 00000006",
                        new MessageIdList(0xabcdef, ImmutableIntArray.of(5, 6))));
    }
}
