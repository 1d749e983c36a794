package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * MESSAGE_ID_ACK, C-Type 1, or MESSAGE_ID_NACK, C-Type 2 (RFC 2961 section 4.3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * | Flags: none |                  Epoch                  |
 * +-------------+-------------+-------------+-------------+
 * |                   Message_Identifier                  |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record MessageIdAck(boolean nack, int epoch, int id) implements RsvpObject {
    /** Checks that the epoch fits. */
    public MessageIdAck {
        Wire.unsigned(epoch, 24, "epoch");
    }

    static MessageIdAck read(int cType, WireReader in) throws MalformedObjectException {
        return new MessageIdAck(cType == 2, Wire.need(in, 8).skipBytes(1).readUnsignedMedium(), in.readInt());
    }

    @Override
    public int classNum() {
        return ObjectClass.MESSAGE_ID_ACK.number();
    }

    @Override
    public int cType() {
        return nack ? 2 : 1;
    }

    @Override
    public int bodyLength() {
        return 8;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeInt(epoch).writeInt(id);
    }
}
