package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * MESSAGE_ID (RFC 2961 section 4.2).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |    Flags    |                  Epoch                  |
 * +-------------+-------------+-------------+-------------+
 * |                   Message_Identifier                  |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record MessageId(int flags, int epoch, int id) implements RsvpObject {
    /** The sender wants an acknowledgement. */
    public static final int ACK_DESIRED = 0x01;

    /** Checks that the fields fit. */
    public MessageId {
        Wire.u8(flags, "flags");
        Wire.unsigned(epoch, 24, "epoch");
    }

    static MessageId read(WireReader in) throws MalformedObjectException {
        return new MessageId(Wire.need(in, 8).readUnsignedByte(), in.readUnsignedMedium(), in.readInt());
    }

    /** Tells whether the sender wants an acknowledgement. */
    public boolean ackDesired() {
        return (flags & ACK_DESIRED) != 0;
    }

    @Override
    public int classNum() {
        return ObjectClass.MESSAGE_ID.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 8;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeByte(flags).writeMedium(epoch).writeInt(id);
    }
}
