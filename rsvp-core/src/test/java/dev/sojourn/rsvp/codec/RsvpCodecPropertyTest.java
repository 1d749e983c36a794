package dev.sojourn.rsvp.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.ObjectExamples;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.Session;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.TokenBucket;
import dev.sojourn.rsvp.object.UnknownObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class RsvpCodecPropertyTest {
    @Property(tries = 300)
    void whatIsEncodedDecodesToTheSameValue(@ForAll("messages") RsvpMessage message) {
        Octets bytes = RsvpCodec.encode(message);
        assertThat(bytes.length()).isEqualTo(message.length());
        assertThat(RsvpCodec.inspect(bytes.asByteBuf()).orElseThrow()).isEqualTo(message);
    }

    @Property(tries = 300)
    void anyFlippedBitIsNoticed(@ForAll("messages") RsvpMessage message, @ForAll @IntRange(max = 99_999) int bit) {
        ByteBuf bytes = Unpooled.wrappedBuffer(RsvpCodec.encode(message).toByteArray());
        int at = bit / 8 % bytes.readableBytes();
        bytes.setByte(at, bytes.getByte(at) ^ 1 << bit % 8);
        boolean checksumTurnedOff = bytes.getShort(RsvpCodec.CHECKSUM_OFFSET) == 0;
        assertThat(checksumTurnedOff || RsvpCodec.decode(bytes) instanceof DecodeError)
                .isTrue();
    }

    @Property(tries = 2000)
    void damageGivesAnErrorOrAMessageThatSurvivesEncoding(
            @ForAll("messages") RsvpMessage message,
            @ForAll @Size(min = 1, max = 4) List<@IntRange(max = 9_999_999) Integer> edits) {
        ByteBuf bytes = Unpooled.wrappedBuffer(RsvpCodec.encode(message).toByteArray());
        edits.forEach(edit -> bytes.setByte((edit >> 8) % bytes.readableBytes(), edit));
        switch (RsvpCodec.inspect(bytes)) {
            case DecodeError error -> assertThat(error.text()).isNotBlank();
            case DecodeResult.Decoded(RsvpMessage damaged) ->
                assertThat(RsvpCodec.inspect(RsvpCodec.encode(damaged).asByteBuf())
                                .orElseThrow())
                        .isEqualTo(damaged);
        }
    }

    @Provide
    Arbitrary<RsvpMessage> messages() {
        return Combinators.combine(
                        Arbitraries.of(MessageType.class).filter(type -> type != MessageType.BUNDLE),
                        bits(4),
                        bits(8),
                        objects().list().ofMaxSize(8))
                .as((type, flags, ttl, objects) -> type.create(new MessageHeader(flags, ttl), objects));
    }

    private static Arbitrary<RsvpObject> objects() {
        Arbitrary<RsvpObject> examples = Arbitraries.of(ObjectExamples.all()).map(ObjectExamples.Example::object);
        return Arbitraries.oneOf(
                examples,
                examples,
                examples,
                Combinators.combine(addresses(), bits(16)).as((address, id) -> new Session(address, id, address)),
                Combinators.combine(addresses(), bits(16)).as(SenderTemplate::new),
                Combinators.combine(addresses(), bits(8), bits(8), bits(16))
                        .as((node, flags, code, value) -> new ErrorSpec(node, flags, new RsvpError(code, value))),
                Arbitraries.longs()
                        .between(0, 1L << 50)
                        .map(rate -> SenderTspec.of(TokenBucket.of(new Bandwidth(rate), 1500))),
                Combinators.combine(
                                bits(3), bits(3), bits(8), Arbitraries.strings().ofMaxLength(60))
                        .as(SessionAttribute::new),
                hops().list().ofMaxSize(40).map(ExplicitRoute::new),
                recorded().list().ofMaxSize(40).map(RecordRoute::new),
                tlvs().list().ofMaxSize(4).map(LspAttributes::new),
                Combinators.combine(Arbitraries.integers().between(208, 255), bits(8), words(0))
                        .as(UnknownObject::new));
    }

    private static Arbitrary<ExplicitHop> hops() {
        Arbitrary<Boolean> loose = Arbitraries.of(true, false);
        return Arbitraries.oneOf(
                Combinators.combine(loose, addresses(), bits(5)).as(ExplicitHop.Prefix::new),
                Combinators.combine(loose, ipv4(), Arbitraries.integers()).as(ExplicitHop.Unnumbered::new),
                Combinators.combine(loose, Arbitraries.integers().between(33, 127), words(2))
                        .as(ExplicitHop.Unknown::new));
    }

    private static Arbitrary<RecordedItem> recorded() {
        return Arbitraries.oneOf(
                Combinators.combine(addresses(), bits(8)).as(RecordedItem.Address::new),
                Combinators.combine(bits(20).map(Label::new), bits(8)).as(RecordedItem.RecordedLabel::new),
                Combinators.combine(ipv4(), Arbitraries.integers(), bits(8)).as(RecordedItem.Unnumbered::new),
                Combinators.combine(Arbitraries.integers().between(6, 255), words(2))
                        .as(RecordedItem.Unknown::new));
    }

    private static Arbitrary<AttributeTlv> tlvs() {
        return Arbitraries.oneOf(
                bits(7).map(AttributeFlags::of),
                Combinators.combine(
                                Arbitraries.integers().between(2, 255), bits(2).flatMap(RsvpCodecPropertyTest::words))
                        .as(AttributeTlv.Opaque::new),
                words(2).map(value -> new AttributeTlv.ShortForm(5, value)));
    }

    private static Arbitrary<IpAddress> addresses() {
        return Arbitraries.oneOf(
                ipv4(),
                Combinators.combine(Arbitraries.longs(), Arbitraries.longs()).as(Ipv6Address::new));
    }

    private static Arbitrary<Ipv4Address> ipv4() {
        return Arbitraries.integers().map(Ipv4Address::new);
    }

    private static Arbitrary<Octets> words(int extraOctets) {
        return bits(2).flatMap(words -> Arbitraries.bytes().array(byte[].class).ofSize(4 * words + extraOctets))
                .map(Octets::copyOf);
    }

    private static Arbitrary<Integer> bits(int count) {
        return Arbitraries.integers().between(0, (1 << count) - 1);
    }
}
