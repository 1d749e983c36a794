package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * RECOVERY_LABEL: the label that a restarted node had given out, laid out as {@link LabelObject}
 * (RFC 3473 section 9.5.1).
 */
public record RecoveryLabel(Label label) implements RsvpObject {
    @Override
    public int classNum() {
        return ObjectClass.RECOVERY_LABEL.number();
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
