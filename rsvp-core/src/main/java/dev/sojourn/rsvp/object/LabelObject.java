package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.wire.WireWriter;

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
    public void writeBody(WireWriter out) {
        out.writeInt(label.value());
    }
}
