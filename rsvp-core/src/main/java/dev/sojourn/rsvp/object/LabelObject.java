package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.mpls.Label;
import io.netty.buffer.ByteBuf;

/**
 * LABEL (RFC 3209 section 4.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |                  Label, right aligned                 |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record LabelObject(Label label) implements RsvpObject {
    @Override
    public int classNum() {
        return ObjectClass.LABEL.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 4;
    }

    @Override
    public void writeBody(ByteBuf out) {
        out.writeInt(label.value());
    }
}
