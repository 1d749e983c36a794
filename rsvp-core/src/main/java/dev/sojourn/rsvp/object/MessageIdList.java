package dev.sojourn.rsvp.object;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * MESSAGE_ID_LIST: the states that an Srefresh refreshes (RFC 2961 section 5.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * | Flags: none |                  Epoch                  |
 * +-------------+-------------+-------------+-------------+
 * //                 Message_Identifiers                 //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record MessageIdList(int epoch, ImmutableIntArray ids) implements RsvpObject {
    /** Checks that the epoch fits. */
    public MessageIdList {
        Wire.unsigned(epoch, 24, "epoch");
    }

    static MessageIdList read(WireReader in) throws MalformedObjectException {
        int epoch = Wire.need(in, 4).skipBytes(1).readUnsignedMedium();
        ImmutableIntArray.Builder ids = ImmutableIntArray.builder(in.readableBytes() / 4);
        while (in.isReadable()) {
            ids.add(in.readInt());
        }
        return new MessageIdList(epoch, ids.build());
    }

    @Override
    public int classNum() {
        return ObjectClass.MESSAGE_ID_LIST.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 4 + 4 * ids.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeInt(epoch);
        ids.forEach(out::writeInt);
    }
}
