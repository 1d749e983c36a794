package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * HELLO: C-Type 1 is a request, 2 an acknowledgement (RFC 3209 section 5.2).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |                      Src_Instance                     |
 * +-------------+-------------+-------------+-------------+
 * |                      Dst_Instance                     |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Hello(boolean ack, int srcInstance, int dstInstance) implements RsvpObject {
    static Hello read(int cType, WireReader in) throws MalformedObjectException {
        return new Hello(cType == 2, Wire.need(in, 8).readInt(), in.readInt());
    }

    @Override
    public int classNum() {
        return ObjectClass.HELLO.number();
    }

    @Override
    public int cType() {
        return ack ? 2 : 1;
    }

    @Override
    public int bodyLength() {
        return 8;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeInt(srcInstance).writeInt(dstInstance);
    }
}
