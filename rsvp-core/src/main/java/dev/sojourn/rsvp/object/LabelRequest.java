package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * LABEL_REQUEST without a label range (RFC 3209 section 4.2.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |          Reserved         |           L3PID           |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * @param l3pid the Ethertype of what the LSP carries
 */
public record LabelRequest(int l3pid) implements RsvpObject {
    /** For an LSP that carries IPv4. */
    public static final LabelRequest IPV4 = new LabelRequest(0x0800);

    /** For an LSP that carries IPv6. */
    public static final LabelRequest IPV6 = new LabelRequest(0x86dd);

    /** Checks that the field fits. */
    public LabelRequest {
        Wire.u16(l3pid, "L3PID");
    }

    static LabelRequest read(WireReader in) throws MalformedObjectException {
        return new LabelRequest(Wire.need(in, 4).skipBytes(2).readUnsignedShort());
    }

    @Override
    public int classNum() {
        return ObjectClass.LABEL_REQUEST.number();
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
        out.writeInt(l3pid);
    }
}
