package dev.sojourn.rsvp.codec;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.internal.InternetChecksum;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import dev.sojourn.rsvp.message.BundleMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.MalformedObjectException;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Encodes and decodes RSVP messages (RFC 2205 section 3.1.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * | Vers, Flags |   Msg Type  |       RSVP Checksum       |
 * +-------------+-------------+-------------+-------------+
 * |   Send_TTL  |   Reserved  |        RSVP Length        |
 * +-------------+-------------+-------------+-------------+
 * //                       Objects                       //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public final class RsvpCodec {
    /** The IP protocol number of RSVP. */
    public static final int IP_PROTOCOL = 46;

    /** Where the checksum is, counted from the start of a message. */
    public static final int CHECKSUM_OFFSET = 2;

    /** The most octets that a message can have. */
    public static final int MAX_LENGTH = 0xffff;

    private static final int VERSION = 1;
    private static final int TYPE_OFFSET = 1;
    private static final int TTL_OFFSET = 4;
    private static final int LENGTH_OFFSET = 6;
    private static final int USUAL_OBJECT_COUNT = 16;

    private RsvpCodec() {}

    /**
     * Decodes the readable bytes as one message. The buffer's indexes do not move, and the result
     * keeps no reference to it.
     */
    public static DecodeResult decode(ByteBuf in) {
        DecodeResult result = parse(WireReader.of(in), true);
        return result instanceof DecodeResult.Decoded decoded ? checkGrammar(decoded) : result;
    }

    /**
     * Decodes for display: as {@link #decode}, but a wrong checksum or a missing object is let pass,
     * so the message's accessors may throw.
     */
    public static DecodeResult inspect(ByteBuf in) {
        return parse(WireReader.of(in), false);
    }

    /**
     * Appends a message, with its checksum.
     *
     * @throws IllegalArgumentException if it is longer than {@link #MAX_LENGTH}
     */
    public static void encode(RsvpMessage message, ByteBuf out) {
        out.writeBytes(toBytes(message));
    }

    /** Returns a message's bytes, with its checksum. */
    public static Octets encode(RsvpMessage message) {
        return Octets.copyOf(toBytes(message));
    }

    /** Sets the checksum of the encoded message at {@code start}, as after filling in a digest. */
    public static void updateChecksum(ByteBuf buffer, int start) {
        int length = buffer.getUnsignedShort(start + LENGTH_OFFSET);
        buffer.setShort(start + CHECKSUM_OFFSET, checksum(WireReader.of(buffer.slice(start, length))));
    }

    private static byte[] toBytes(RsvpMessage message) {
        int length = message.length();
        checkArgument(length <= MAX_LENGTH, "a message of %s octets is too long", length);
        WireWriter out = new WireWriter(length);
        out.writeByte(VERSION << 4 | message.header().flags())
                .writeByte(message.type().number());
        out.writeShort(0).writeByte(message.header().sendTtl()).writeByte(0).writeShort(length);
        message.encodedObjects().write(out);
        if (message instanceof BundleMessage bundle) {
            bundle.subMessages().forEach(subMessage -> subMessage.write(out));
        }
        byte[] bytes = out.bytes();
        int checksum = checksum(new WireReader(bytes));
        bytes[CHECKSUM_OFFSET] = (byte) (checksum >> 8);
        bytes[CHECKSUM_OFFSET + 1] = (byte) checksum;
        return bytes;
    }

    /** Never 0, which means "no checksum"; 0xffff is the same number in one's complement. */
    private static int checksum(WireReader message) {
        int checksum = InternetChecksum.finish(message.sumOfWords() - message.peekUnsignedShort(CHECKSUM_OFFSET));
        return checksum == 0 ? 0xffff : checksum;
    }

    private static DecodeResult parse(WireReader in, boolean verifyChecksum) {
        int available = in.readableBytes();
        if (available < MessageHeader.LENGTH) {
            return new DecodeError.Truncated(MessageHeader.LENGTH, available);
        }
        int first = in.peekUnsignedByte(0);
        if (first >> 4 != VERSION) {
            return new DecodeError.BadVersion(first >> 4);
        }
        int length = in.peekUnsignedShort(LENGTH_OFFSET);
        if (length > available) {
            return new DecodeError.Truncated(length, available);
        }
        if (length < available || length % 4 != 0) {
            return new DecodeError.BadLength(length, available);
        }
        int received = in.peekUnsignedShort(CHECKSUM_OFFSET);
        if (verifyChecksum && received != 0 && received != checksum(in)) {
            return new DecodeError.BadChecksum(received, checksum(in));
        }
        int number = in.peekUnsignedByte(TYPE_OFFSET);
        Optional<MessageType> type = MessageType.of(number);
        if (type.isEmpty()) {
            return new DecodeError.UnknownMessageType(number);
        }
        MessageHeader header = new MessageHeader(first & 0x0f, in.peekUnsignedByte(TTL_OFFSET));
        return parseBody(type.get(), header, in.skipBytes(MessageHeader.LENGTH));
    }

    private static DecodeResult parseBody(MessageType type, MessageHeader header, WireReader in) {
        boolean bundle = type == MessageType.BUNDLE;
        List<RsvpObject> objects = new ArrayList<>(USUAL_OBJECT_COUNT);
        while (in.isReadable() && (!bundle || (objects.isEmpty() && startsWithIntegrity(in)))) {
            int offset = in.position();
            try {
                objects.add(RsvpObject.read(in));
            } catch (MalformedObjectException e) {
                return new DecodeError.MalformedObject(offset, String.valueOf(e.getMessage()));
            }
        }
        return bundle ? parseBundle(header, objects, in) : new DecodeResult.Decoded(type.create(header, objects));
    }

    /** A sub-message begins with its version, where an INTEGRITY object's length begins with zero. */
    private static boolean startsWithIntegrity(WireReader in) {
        return in.peekUnsignedByte(0) == 0 && in.peekUnsignedByte(2) == ObjectClass.INTEGRITY.number();
    }

    private static DecodeResult parseBundle(MessageHeader header, List<RsvpObject> objects, WireReader in) {
        List<Octets> subMessages = new ArrayList<>();
        do {
            int offset = in.position();
            if (in.readableBytes() < MessageHeader.LENGTH) {
                return new DecodeError.MalformedBundle(offset, "its header is missing or cut short");
            }
            int length = in.peekUnsignedShort(LENGTH_OFFSET);
            if (length < MessageHeader.LENGTH || length > in.readableBytes()) {
                return new DecodeError.MalformedBundle(offset, "its length of " + length + " is impossible");
            }
            if (in.peekUnsignedByte(TYPE_OFFSET) == MessageType.BUNDLE.number()) {
                // RFC 2961 section 3.2.
                return new DecodeError.MalformedBundle(offset, "a Bundle may not hold another");
            }
            subMessages.add(Octets.read(in, length));
        } while (in.isReadable());
        return new DecodeResult.Decoded(new BundleMessage(header, objects, subMessages));
    }

    private static DecodeResult checkGrammar(DecodeResult.Decoded decoded) {
        RsvpMessage message = decoded.message();
        for (ObjectClass required : message.type().requiredClasses()) {
            Optional<RsvpObject> object = message.find(required);
            if (object.isEmpty()) {
                return new DecodeError.MissingObject(message.type(), required);
            }
            // A refusal needs a session to be about and a hop to go to.
            boolean answerable = message instanceof SessionMessage && required != ObjectClass.RSVP_HOP;
            if (!answerable && object.get() instanceof UnknownObject unknown) {
                return new DecodeError.UnknownCType(required, unknown.cType());
            }
        }
        return decoded;
    }
}
