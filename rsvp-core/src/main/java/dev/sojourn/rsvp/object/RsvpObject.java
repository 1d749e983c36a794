package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import io.netty.buffer.ByteBuf;

/**
 * One object of an RSVP message (RFC 2205 section 3.1.2).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |       Length (bytes)      |  Class-Num  |   C-Type    |
 * +-------------+-------------+-------------+-------------+
 * //                  (Object contents)                  //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface RsvpObject
        permits Adspec,
                Association,
                AttributesObject,
                Capability,
                Challenge,
                ErrorSpec,
                ExplicitRoute,
                FilterSpec,
                Flowspec,
                Hello,
                Integrity,
                InvalidObject,
                LabelObject,
                LabelRequest,
                MessageId,
                MessageIdAck,
                MessageIdList,
                PolicyData,
                RecordRoute,
                RecoveryLabel,
                RestartCap,
                ResvConfirm,
                ReverseLsp,
                RsvpHop,
                SenderTemplate,
                SenderTspec,
                Session,
                SessionAttribute,
                Style,
                TimeValues,
                UnknownObject {

    /** Octets in the object header. */
    int HEADER_LENGTH = 4;

    /** Returns the Class-Num. */
    int classNum();

    /** Returns the C-Type. */
    int cType();

    /** Returns the octets that the contents take, a multiple of four. */
    int bodyLength();

    /** Writes the contents without the object header. */
    void writeBody(WireWriter out);

    /** Returns the octets that the whole object takes. */
    default int length() {
        return HEADER_LENGTH + bodyLength();
    }

    /** Tells whether this object has the given class, whatever its C-Type. */
    default boolean is(ObjectClass objectClass) {
        return classNum() == objectClass.number();
    }

    /** Writes the header and the contents. */
    default void write(WireWriter out) {
        out.writeInt(Wire.u16(length(), "object length") << 16 | classNum() << 8 | cType());
        writeBody(out);
    }

    /** Appends the header and the contents to a buffer. */
    default void write(ByteBuf out) {
        WireWriter writer = new WireWriter(length());
        write(writer);
        out.writeBytes(writer.bytes());
    }

    /**
     * Reads the next object and moves past it.
     *
     * @throws MalformedObjectException if it is broken in a way that RSVP has no error code for
     */
    static RsvpObject read(WireReader in) throws MalformedObjectException {
        return ObjectReader.read(in, false);
    }

    /** As {@link #read(WireReader)}, from a buffer. */
    static RsvpObject read(ByteBuf in) throws MalformedObjectException {
        WireReader reader = WireReader.of(in);
        RsvpObject object = read(reader);
        in.skipBytes(reader.position());
        return object;
    }
}
